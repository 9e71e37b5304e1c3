import { deepStrictEqual } from 'node:assert'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { formats } from '@cfg/all'
import * as toml from 'smol-toml'
import * as yaml from 'yaml'
import { type Dataset, datasets } from './data.js'
import { median, printTable, ratio } from './measure.js'
import { node } from './processes.js'

const ROUNDS = 41

/** A program that reads its config once. `work` is an expression, with `file` and `text` at hand. */
interface Program {
  file: string
  text: string
  data: object
  work: string
  /** Runs before the clock starts. */
  before?: string
}

/** Its harness imports nothing, since that would warm Node's loader for the rest. */
const sourceOf = ({ text, work, before = '' }: Program, file: string): string => `${before}
const file = ${JSON.stringify(file)}, text = ${JSON.stringify(text)}
const start = process.hrtime.bigint()
const data = ${work}
const time = Number(process.hrtime.bigint() - start) / 1e6
console.log(JSON.stringify({ time, data }))`

/** zod is loaded before the clock starts. Its first use is counted. */
const SCHEMA = `import { z } from 'zod'
const make = () => z.object({ items: z.array(z.object({ name: z.string(), host: z.string(), port: z.number(),
  enabled: z.boolean(), region: z.string(), description: z.string(), tags: z.array(z.string()) })) })
const schema = make()`

/** Takes zod's first use out too, by using it on another schema. */
const USED_SCHEMA = `${SCHEMA}
z.toJSONSchema(make())
make().safeParse({ items: [{ tags: [] }] })`

const DEEP = 'a/b/c/d/e'
const FIVE_DOWN = `file.replace(/[^/]*$/, '${DEEP}')`

function programs(): Record<string, Program> {
  const sets = datasets('records', 2e3)
  const [{ data }, typed] = [sets[0] as Dataset, (sets.at(-1) as Dataset).data]
  const parsing = (name: string, call: string, text: string, data: object): [string, Program] => [
    name,
    { file: 'text', text, data, work: `(await import('${name}')).${call}(text)` },
  ]
  const own = { file: 'app.nt', text: formats.nestedtext.stringify(data) }
  const searching = (file: string, text: string): Omit<Program, 'work'> => ({
    file,
    text,
    data: typed,
    before: SCHEMA,
  })
  const umbrella = "(await import('@cfg/all/node'))"
  const loading = {
    ...own,
    data: typed,
    work: `${umbrella}.loadConfigSync({ schema, layers: [file] }).value`,
  }
  return {
    ...Object.fromEntries([
      parsing('smol-toml', 'parse', toml.stringify(data), data),
      parsing('js-yaml', 'load', yaml.stringify(data), data),
      ...sets.flatMap(({ formats: names, data }) =>
        names.map((name) => parsing(`@cfg/${name}`, 'parse', formats[name].stringify(data), data)),
      ),
    ]),
    loadFileSync: { ...own, data, work: `${umbrella}.loadFileSync(file)` },
    cosmiconfig: {
      file: 'app.yaml',
      text: yaml.stringify(typed),
      data: typed,
      before: SCHEMA,
      work: "(await import('cosmiconfig')).cosmiconfigSync('app').load(file).config",
    },
    loadConfigSync: { ...loading, before: SCHEMA },
    'loadConfigSync, on the YAML': {
      file: 'app.yaml',
      text: yaml.stringify(typed),
      data: typed,
      before: SCHEMA,
      work: `(await import('@cfg/config')).loadConfigSync({ schema, formats: [await import('@cfg/yaml')], layers: [file] }).value`,
    },
    'loadConfigSync, with search': {
      ...searching('app.config.nt', own.text),
      work: `${umbrella}.loadConfigSync({ schema, layers: [{ search: 'app', from: ${FIVE_DOWN} }] }).value`,
    },
    'loadConfigSync, with search for YAML': {
      ...searching('.peerrc.yaml', yaml.stringify(typed)),
      work: `(await import('@cfg/config')).loadConfigSync({ schema, formats: [await import('@cfg/yaml')], layers: [{ search: 'peer', from: ${FIVE_DOWN} }] }).value`,
    },
    "cosmiconfig's search": {
      ...searching('.peerrc.yaml', yaml.stringify(typed)),
      work: `(await import('cosmiconfig')).cosmiconfigSync('peer', { searchStrategy: 'global' }).search(${FIVE_DOWN}).config`,
    },
    'loadConfigSync, with zod used before': { ...loading, before: USED_SCHEMA },
  }
}

/** The median milliseconds of each program, each run in a new process, by turns. */
export function timesOf(all: Record<string, Program>): Record<string, number> {
  // Packages are found by name only from within this one.
  const folder = mkdtempSync(fileURLToPath(new URL('cold-', import.meta.url)))
  try {
    mkdirSync(join(folder, DEEP), { recursive: true })
    const entries = Object.entries(all).map(([name, program], index) => {
      const [script, file] = [join(folder, `${index}.mjs`), join(folder, program.file)]
      writeFileSync(file, program.text)
      writeFileSync(script, sourceOf(program, file))
      return { name, script, expected: program.data, samples: [] as number[] }
    })
    for (let round = 0; round < ROUNDS; round++) {
      for (const { name, script, expected, samples } of entries) {
        const { time, data } = JSON.parse(node([script]))
        deepStrictEqual(data, expected, `${name} reads other data`)
        samples.push(time)
      }
    }
    return Object.fromEntries(entries.map(({ name, samples }) => [name, median(samples)]))
  } finally {
    rmSync(folder, { recursive: true })
  }
}

export function cold(): void {
  const times = timesOf(programs())
  const faster = Math.min(times['smol-toml'] as number, times['js-yaml'] as number)
  const rows = Object.entries(times).map(([name, time]) => [
    name,
    {
      ms: time.toFixed(1),
      ...(/config/i.test(name)
        ? {
            'times cosmiconfig': ratio(
              time,
              times[name.includes('search') ? "cosmiconfig's search" : 'cosmiconfig'],
            ),
          }
        : { 'times the faster peer': ratio(time, faster) }),
    },
  ])
  printTable('Cold start: import by name, and read 2 KB', Object.fromEntries(rows))
}
