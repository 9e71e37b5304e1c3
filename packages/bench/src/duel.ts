// A process in which JSON races one other library, so that no third one's garbage is charged to them.

import { deepStrictEqual } from 'node:assert'
import { readFileSync } from 'node:fs'
import { asRead } from './data.js'
import { race } from './measure.js'

export interface Library {
  parse(text: string): unknown
  stringify(data: object): string
}

const PEERS: Record<string, () => Promise<Library>> = {
  'smol-toml': () => import('smol-toml'),
  'js-yaml': () =>
    import('js-yaml').then(({ load, dump }) => ({
      parse: (text) => load(text, { maxDepth: 1000 }),
      stringify: (data) => dump(data),
    })),
  // Its check for repeated keys is quadratic, and would flatter us.
  yaml: () =>
    import('yaml').then(({ parse, stringify }) => ({
      parse: (text) => parse(text, { uniqueKeys: false }),
      stringify: (data) => stringify(data),
    })),
}

const [name = '', rounds, file = ''] = process.argv.slice(2)
const library: Library = await (PEERS[name]?.() ?? import(`@cfg/${name}`))
const data = JSON.parse(readFileSync(file, 'utf8'))
const [json, text] = [asRead(JSON.stringify(data, null, 2)), asRead(library.stringify(data))]
deepStrictEqual(structuredClone(library.parse(text)), data, `${name} reads other data`)

function ratioOf(base: () => unknown, own: () => unknown): number {
  const times = race({ base, own }, Number(rounds))
  return Number(times.own) / Number(times.base)
}

const parse = ratioOf(
  () => JSON.parse(json),
  () => library.parse(text),
)
const stringify = ratioOf(
  () => JSON.stringify(data, null, 2),
  () => library.stringify(data),
)
console.log(JSON.stringify({ parse, stringify }))
