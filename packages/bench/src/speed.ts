import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { nestedtext } from '@cfg/all'
import { asRead, type Dataset, datasets } from './data.js'
import type { Library } from './duel.js'
import { printTable, race, ratio } from './measure.js'
import { node } from './processes.js'

type Rows = Record<string, Record<string, string>>
type Ratios = Record<keyof Library, number>

const DUEL = fileURLToPath(new URL('duel.js', import.meta.url))

export const SIZES: Record<string, [bytes: number, rounds: number]> = {
  '2 KB': [2e3, 21],
  '1 MB': [1e6, 21],
  '10 MB': [1e7, 5],
}

const JOBS = ['parse', 'stringify'] as const
const BASES = { json: 'JSON', 'smol-toml': 'smol-toml' }

type Tables = Record<string, Rows>

const titleOf = (job: string, base: string): string => `${job}, times ${base}`

/** Adds a row to each table. Each format races both bases on its own dataset. `peers` run on the first. */
function compare(
  tables: Tables,
  row: string,
  sets: Dataset[],
  rounds: number,
  peers: string[],
): void {
  const folder = mkdtempSync(join(tmpdir(), 'cfg-bench-'))
  const fileOf = (index: number): string => join(folder, `${index}.json`)
  function duel(name: string, base: keyof typeof BASES, index: number): void {
    const ratios: Ratios = JSON.parse(node([DUEL, name, base, `${rounds}`, fileOf(index)]))
    for (const job of JOBS) {
      const title = titleOf(job, BASES[base])
      const cells = { ...tables[title]?.[row], [name]: ratio(ratios[job], 1) }
      tables[title] = { ...tables[title], [row]: cells }
    }
  }
  for (const [index, { formats, data }] of sets.entries()) {
    writeFileSync(fileOf(index), JSON.stringify(data))
    for (const name of formats) {
      duel(name, 'json', index)
      duel(name, 'smol-toml', index)
    }
  }
  for (const name of peers) duel(name, 'json', 0)
  rmSync(folder, { recursive: true })
}

/** `quick` takes 1 MB alone, and leaves out the YAML libraries. */
export function speed(quick: boolean): void {
  const tables: Tables = {}
  const peers = quick ? ['smol-toml'] : ['smol-toml', 'js-yaml', 'yaml']
  const add = (row: string, sets: Dataset[], rounds: number): void =>
    compare(tables, row, sets, rounds, peers)
  for (const shape of ['records', 'keyed', 'text'] as const) {
    for (const [size, [bytes, rounds]] of Object.entries(SIZES)) {
      if (!quick || size === '1 MB') add(`${shape}, ${size}`, datasets(shape, bytes), rounds)
    }
  }

  const suite = process.env.NESTEDTEXT_SUITE
  if (suite) {
    const text = readFileSync(join(suite, 'tests.nt'), 'utf8')
    const data = nestedtext.parse(text) as object
    add('tests.nt, rewritten', [{ formats: ['nestedtext', 'onefig'], data }], 21)
    const json = asRead(JSON.stringify(data, null, 2))
    const times = race({ json: () => JSON.parse(json), own: () => nestedtext.parse(text) }, 21)
    const parse = tables[titleOf('parse', BASES.json)] as Rows
    parse['tests.nt, as it is'] = { nestedtext: ratio(times.own, times.json) }
  } else console.log('\ntests.nt is left out: set NESTEDTEXT_SUITE to its folder.')

  for (const [title, rows] of Object.entries(tables)) printTable(title, rows)
}
