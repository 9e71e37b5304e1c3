import { deepStrictEqual } from 'node:assert'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { formats, nestedtext } from '@cfg/all'
import * as jsYaml from 'js-yaml'
import * as toml from 'smol-toml'
import * as yaml from 'yaml'
import { asRead, type Dataset, datasets } from './data.js'
import { type Contestants, printTable, race, ratio } from './measure.js'

interface Library {
  parse(text: string): unknown
  stringify(data: object): string
}

type Rows = Record<string, Record<string, string>>

const JSON_PEER: Library = { parse: JSON.parse, stringify: (data) => JSON.stringify(data, null, 2) }
const YAML_PEERS: Record<string, Library> = {
  'js-yaml': {
    parse: (text) => jsYaml.load(text, { maxDepth: 1000 }),
    stringify: (data) => jsYaml.dump(data),
  },
  // Its check for repeated keys is quadratic, and would flatter us.
  yaml: {
    parse: (text) => yaml.parse(text, { uniqueKeys: false }),
    stringify: (data) => yaml.stringify(data),
  },
}

export const SIZES: Record<string, [bytes: number, rounds: number]> = {
  '2 KB': [2e3, 21],
  '1 MB': [1e6, 21],
  '10 MB': [1e7, 5],
}

/** Each format is compared with the peers on its own dataset. YAML runs on the first alone. */
function compare(
  sets: Dataset[],
  rounds: number,
  withYaml: boolean,
): Record<keyof Library, Record<string, string>> {
  const cells = { parse: {}, stringify: {} } as Record<keyof Library, Record<string, string>>
  const peerCells = structuredClone(cells)
  for (const [index, { formats: names, data }] of sets.entries()) {
    const peers = { 'smol-toml': toml, ...(index || !withYaml ? {} : YAML_PEERS) }
    const own = Object.fromEntries(names.map((name) => [name, formats[name]]))
    const work: Record<keyof Library, Contestants> = { parse: {}, stringify: {} }
    for (const [name, library] of Object.entries<Library>({ JSON: JSON_PEER, ...own, ...peers })) {
      const text = asRead(library.stringify(data))
      deepStrictEqual(structuredClone(library.parse(text)), data, `${name} reads other data`)
      work.parse[name] = () => library.parse(text)
      work.stringify[name] = () => library.stringify(data)
    }
    for (const job of ['parse', 'stringify'] as const) {
      const times = race(work[job], rounds)
      const toJson = (name: string): string => ratio(times[name], times.JSON)
      for (const name of names) {
        const isBehind = (times[name] as number) >= (times['smol-toml'] as number)
        cells[job][name] = toJson(name) + (isBehind ? '*' : '')
      }
      if (!index) for (const name of Object.keys(peers)) peerCells[job][name] = toJson(name)
    }
  }
  return {
    parse: { ...cells.parse, ...peerCells.parse },
    stringify: { ...cells.stringify, ...peerCells.stringify },
  }
}

/** `quick` leaves out what takes longest: the YAML libraries. */
export function speed(quick: boolean): void {
  const parse: Rows = {}
  const stringify: Rows = {}
  const add = (row: string, sets: Dataset[], rounds: number): void => {
    ;({ parse: parse[row], stringify: stringify[row] } = compare(sets, rounds, !quick))
  }
  for (const shape of ['records', 'keyed', 'text'] as const) {
    for (const [size, [bytes, rounds]] of Object.entries(SIZES)) {
      add(`${shape}, ${size}`, datasets(shape, bytes), rounds)
    }
  }

  const suite = process.env.NESTEDTEXT_SUITE
  if (suite) {
    const text = readFileSync(join(suite, 'tests.nt'), 'utf8')
    const data = nestedtext.parse(text) as object
    add('tests.nt, rewritten', [{ formats: ['nestedtext', 'onefig'], data }], 21)
    const json = asRead(JSON_PEER.stringify(data))
    const times = race({ json: () => JSON.parse(json), own: () => nestedtext.parse(text) }, 21)
    parse['tests.nt, as it is'] = { nestedtext: ratio(times.own, times.json) }
  } else console.log('\ntests.nt is left out: set NESTEDTEXT_SUITE to its folder.')

  printTable('parse, times JSON.parse (* is slower than smol-toml on the same data)', parse)
  printTable('stringify, times indented JSON.stringify', stringify)
}
