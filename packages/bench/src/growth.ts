import { CfgError, type FormatName, formats, nestedtext, onefig } from '@cfg/all'
import { z } from 'zod'
import { awkwardDocuments } from './awkward.js'
import { asRead } from './data.js'
import { printTable, race } from './measure.js'

type Jobs = Record<string, () => unknown>

const OPTIONS = { onDuplicate: 'last' } as const
const ANYTHING = z.json()

/** Some awkward documents are errors in some formats. Reporting those must scale too. */
function attempt(work: () => unknown): unknown {
  try {
    return work()
  } catch (error) {
    if (error instanceof CfgError) return error.report()
    throw error
  }
}

function jobsOn(name: FormatName, document: string): Jobs {
  const text = asRead(document)
  const { parse, stringify, decode, format, parseDocument } = formats[name]
  const data = attempt(() => parse(text, OPTIONS))
  return {
    parse: () => parse(text, OPTIONS),
    stringify: () => stringify(data),
    decode: () => decode(text, ANYTHING, OPTIONS),
    format: () => format(text, OPTIONS) || undefined,
    parseDocument: () => parseDocument(text, OPTIONS),
  }
}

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
  return {
    'schema issues': () => nestedtext.decode(issues, numbers),
    'nested unions': () => nestedtext.decode(unions, nested),
    'imports that fan in': () => onefig.parse(main, { resolve }),
  }
}

/** How many times longer each job takes on the large input. */
function growthOf(small: Jobs, large: Jobs): [job: string, factor: number][] {
  return Object.entries(small).map(([job, work]) => {
    const contestants = { small: () => attempt(work), large: () => attempt(large[job] as Jobs[0]) }
    const times = race(contestants, 3)
    return [job, Number(times.large) / Number(times.small)]
  })
}

export function growth(): void {
  const rows: Record<string, Record<string, string>> = {}
  for (const name of Object.keys(formats) as FormatName[]) {
    const large = awkwardDocuments(name, 200_000)
    for (const [shape, small] of Object.entries(awkwardDocuments(name, 20_000))) {
      const factors = growthOf(jobsOn(name, small), jobsOn(name, large[shape] as string))
      const [job, factor] = factors.reduce((worst, next) => (next[1] > worst[1] ? next : worst))
      rows[shape] = { ...rows[shape], [name]: `${factor.toFixed(0)} ${job}` }
    }
  }
  printTable('Time for ten times the input: the worst of five jobs', rows)
  const special = growthOf(specialJobs(20_000), specialJobs(200_000))
  printTable('Time for ten times the input', {
    times: Object.fromEntries(special.map(([job, factor]) => [job, factor.toFixed(0)])),
  })
}
