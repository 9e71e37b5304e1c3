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

/** Each format races JSON on its own dataset, and so does smol-toml. `others` run on the first. */
function compare(
  sets: Dataset[],
  rounds: number,
  others: string[],
): Record<keyof Library, Record<string, string>> {
  const cells = { parse: {}, stringify: {} } as Record<keyof Library, Record<string, string>>
  const peerCells = structuredClone(cells)
  const folder = mkdtempSync(join(tmpdir(), 'cfg-bench-'))
  const file = join(folder, 'data.json')
  const duel = (name: string): Ratios => JSON.parse(node([DUEL, name, `${rounds}`, file]))
  for (const [index, { formats: names, data }] of sets.entries()) {
    writeFileSync(file, JSON.stringify(data))
    const toml = duel('smol-toml')
    const enter = (row: typeof cells, name: string, ratios: Ratios): void => {
      for (const job of ['parse', 'stringify'] as const) {
        const isBehind = row === cells && ratios[job] >= toml[job]
        row[job][name] = ratio(ratios[job], 1) + (isBehind ? '*' : '')
      }
    }
    for (const name of names) enter(cells, name, duel(name))
    if (index) continue
    enter(peerCells, 'smol-toml', toml)
    for (const name of others) enter(peerCells, name, duel(name))
  }
  rmSync(folder, { recursive: true })
  return {
    parse: { ...cells.parse, ...peerCells.parse },
    stringify: { ...cells.stringify, ...peerCells.stringify },
  }
}

/** `quick` takes 1 MB alone, and leaves out the YAML libraries. */
export function speed(quick: boolean): void {
  const parse: Rows = {}
  const stringify: Rows = {}
  const others = quick ? [] : ['js-yaml', 'yaml']
  const add = (row: string, sets: Dataset[], rounds: number): void => {
    ;({ parse: parse[row], stringify: stringify[row] } = compare(sets, rounds, others))
  }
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
    parse['tests.nt, as it is'] = { nestedtext: ratio(times.own, times.json) }
  } else console.log('\ntests.nt is left out: set NESTEDTEXT_SUITE to its folder.')

  printTable('parse, times JSON.parse (* is slower than smol-toml on the same data)', parse)
  printTable('stringify, times indented JSON.stringify', stringify)
}
