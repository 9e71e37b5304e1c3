// A process in which two libraries race, so that no third one's garbage is charged to them.

import { deepStrictEqual } from 'node:assert'
import { readFileSync } from 'node:fs'
import { asRead } from './data.js'
import { race } from './measure.js'

export interface Library {
  parse(text: string): unknown
  stringify(data: object): string
}

const PEERS: Record<string, () => Promise<Library>> = {
  json: async () => ({ parse: JSON.parse, stringify: (data) => JSON.stringify(data, null, 2) }),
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

const [name = '', baseName = '', rounds, file = ''] = process.argv.slice(2)
const data = JSON.parse(readFileSync(file, 'utf8'))

async function jobsOf(name: string): Promise<Record<keyof Library, () => unknown>> {
  const library: Library = await (PEERS[name]?.() ?? import(`@cfg/${name}`))
  const text = asRead(library.stringify(data))
  deepStrictEqual(structuredClone(library.parse(text)), data, `${name} reads other data`)
  return { parse: () => library.parse(text), stringify: () => library.stringify(data) }
}

const [base, own] = [await jobsOf(baseName), await jobsOf(name)]

function ratioOf(job: keyof Library): number {
  const times = race({ base: base[job], own: own[job] }, Number(rounds))
  return Number(times.own) / Number(times.base)
}

console.log(JSON.stringify({ parse: ratioOf('parse'), stringify: ratioOf('stringify') }))
