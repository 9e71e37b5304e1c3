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

const DUEL = fileURLToPath(new URL('duel.js', import.meta.url))

export const SIZES: Record<string, [bytes: number, rounds: number]> = {
  '2 KB': [2e3, 21],
  '1 MB': [1e6, 21],
  '10 MB': [1e7, 5],
}

/** Each format races JSON on its own dataset. The peers run on the first. */
function compare(
  sets: Dataset[],
  rounds: number,
  peers: string[],
): Record<keyof Library, Record<string, string>> {
  const cells = { parse: {}, stringify: {} } as Record<keyof Library, Record<string, string>>
  const folder = mkdtempSync(join(tmpdir(), 'cfg-bench-'))
  for (const { formats: names, data } of [...sets, { ...(sets[0] as Dataset), formats: peers }]) {
    writeFileSync(join(folder, 'data.json'), JSON.stringify(data))
    for (const name of names) {
      const ratios = JSON.parse(node([DUEL, name, `${rounds}`, join(folder, 'data.json')]))
      for (const job of ['parse', 'stringify'] as const) cells[job][name] = ratio(ratios[job], 1)
    }
  }
  rmSync(folder, { recursive: true })
  return cells
}

/** `quick` takes 1 MB alone, and leaves out the YAML libraries. */
export function speed(quick: boolean): void {
  const parse: Rows = {}
  const stringify: Rows = {}
  const add = (row: string, sets: Dataset[], rounds: number): void => {
    ;({ parse: parse[row], stringify: stringify[row] } = compare(sets, rounds, [
      'smol-toml',
      ...(quick ? [] : ['js-yaml', 'yaml']),
    ]))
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

  printTable('parse, times JSON.parse', parse)
  printTable('stringify, times indented JSON.stringify', stringify)
}
