import { type FormatName, formats, nestedtext, onefig } from '@cfg/all'
import { type Layer, loadConfigSync } from '@cfg/all/node'
import { z } from 'zod'
import { awkwardDocuments } from './awkward.js'
import { asRead } from './data.js'
import { attempt, type Jobs, jobsOn } from './jobs.js'
import { printTable, race } from './measure.js'

const numbers = z.array(z.number())
const nested: z.ZodType = z.lazy(() =>
  z.union([z.number(), z.array(nested), z.object({ left: nested }), z.object({ right: nested })]),
)

function specialJobs(count: number): Jobs {
  const issues = asRead('- many\n'.repeat(count / 4))
  const unions = asRead(`-\n  ${'{right: '.repeat(8)}1${'}'.repeat(8)}\n`.repeat(count / 40))
  // Every script imports the ten before it.
  const script = (at: number): string =>
    Array.from({ length: Math.min(at, 10) }, (_, back) => `import "${at - back - 1}"\n`).join('')
  const resolve: onefig.Resolve = (source) => ({
    source,
    input: `${script(+source)}k${source} = 1`,
  })
  const main = Array.from({ length: count / 40 }, (_, at) => `import "${at}"\n`).join('')
  const keys = Array.from({ length: count }, (_, at) => [`k${at}`, 'v'])
  const siblings = asRead(JSON.stringify(Object.fromEntries(keys)))
  return {
    'JSON.parse on siblings': () => JSON.parse(siblings),
    'schema issues': () => nestedtext.decode(issues, numbers),
    'nested unions': () => nestedtext.decode(unions, nested),
    'imports that fan in': () => onefig.parse(main, { resolve }),
  }
}

/** An application with `count` keys in all, and as many variables. */
function loaderJobs(count: number): Jobs {
  const keys = Array.from({ length: count }, (_, at) => `setting${at}`)
  const each = <T>(entry: (key: string) => [string, T]): Record<string, T> =>
    Object.fromEntries(keys.map(entry))
  const schema = z.object({
    ...each((key) => [key, z.string().optional()]),
    queues: z.record(z.string(), z.string()).optional(),
  })
  const loading = (layer: Layer) => (): unknown =>
    loadConfigSync({ schema, layers: [layer] }).explain()
  return {
    'keys and variables': loading({
      env: 'APP',
      vars: each((key) => [`APP_${key.toUpperCase()}`, 'v']),
    }),
    'variables into a record': loading({
      env: 'APP',
      vars: each((key) => [`APP_QUEUES__${key.toUpperCase()}`, 'v']),
    }),
    'unknown variables': loading({
      env: 'APP',
      vars: each((key) => [`APP_${key.toUpperCase()}_HOST`, 'v']),
    }),
    'misspelt keys': loading({ data: each((key) => [key.replace('ti', 'it'), 'v']) }),
  }
}

/** Jobs quicker than this on the large input measure the allocator, not the code. */
const LEAST_MS = 2

/**
 * How many times longer each job takes on the large input. The small job runs ten times and keeps
 * its results, so that the collector has as much to move in both.
 */
export function growthOf(small: Jobs, large: Jobs): [job: string, factor: number][] {
  return Object.entries(small).flatMap(([job, work]): [string, number][] => {
    const tenSmall = (): unknown => Array.from({ length: 10 }, () => attempt(work))
    const times = race({ tenSmall, large: () => [attempt(large[job] as Jobs[0])] }, 3)
    const time = Number(times.large)
    return time < LEAST_MS ? [] : [[job, (10 * time) / Number(times.tenSmall)]]
  })
}

export function loaderGrowth(): void {
  const factors = growthOf(loaderJobs(500), loaderJobs(5000))
  printTable('Time of the loader for ten times the input', {
    times: Object.fromEntries(factors.map(([job, factor]) => [job, factor.toFixed(0)])),
  })
}

export function growth(): void {
  loaderGrowth()
  const rows: Record<string, Record<string, string>> = {}
  for (const name of Object.keys(formats) as FormatName[]) {
    const large = awkwardDocuments(name, 200_000)
    for (const [shape, small] of Object.entries(awkwardDocuments(name, 20_000))) {
      const factors = growthOf(jobsOn(name, small), jobsOn(name, large[shape] as string))
      const [worst] = factors.sort((a, b) => b[1] - a[1])
      rows[shape] = {
        ...rows[shape],
        [name]: worst ? `${worst[1].toFixed(0)} ${worst[0]}` : 'quick',
      }
    }
  }
  printTable('Time for ten times the input: the worst of five jobs', rows)
  const special = growthOf(specialJobs(20_000), specialJobs(200_000))
  printTable('Time for ten times the input', {
    times: Object.fromEntries(special.map(([job, factor]) => [job, factor.toFixed(0)])),
  })
}
