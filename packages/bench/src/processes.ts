import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { formats } from '@cfg/all'
import { datasets } from './data.js'
import { printTable, race, ratio } from './measure.js'

/** The program that runs each contestant's own process, such as another Node, or Bun. */
export const RUNTIME: string = process.env.CFG_RUNTIME ?? process.execPath

/** An empty environment: settings such as NODE_EXTRA_CA_CERTS slow every start, hiding ours. */
export const node = (args: string[]): string =>
  execFileSync(RUNTIME, args, { env: {}, encoding: 'utf8', maxBuffer: 2 ** 28 })

export const CFG: string = createRequire(import.meta.url)
  .resolve('@cfg/cli/package.json')
  .replace('package.json', 'dist/bin.cjs')

const MEASURES = {
  peak: 'peak of the process',
  rise: 'rise of the peak',
  held: 'heap that the result holds',
}

type Memory = Record<keyof typeof MEASURES, number>

export function memoryOf(name: string, text: string, job = 'parse'): Memory {
  const probe = fileURLToPath(new URL('probe.js', import.meta.url))
  const folder = mkdtempSync(join(tmpdir(), 'cfg-bench-'))
  try {
    writeFileSync(join(folder, name), text)
    return JSON.parse(node(['--expose-gc', probe, name, join(folder, name), job]))
  } finally {
    rmSync(folder, { recursive: true })
  }
}

export function memory(): void {
  const rows: Record<string, Record<string, string>> = {}
  const texts: Record<string, string[]> = {}
  for (const megabytes of [1, 10]) {
    for (const { formats: names, data } of datasets('records', megabytes * 1e6)) {
      const base = memoryOf('JSON', JSON.stringify(data, null, 2))
      for (const name of names) {
        const text = formats[name].stringify(data)
        texts[name] = [...(texts[name] ?? []), text]
        const own = memoryOf(name, text)
        for (const [key, label] of Object.entries(MEASURES) as [keyof Memory, string][]) {
          const row = `${label}, ${megabytes} MB`
          rows[row] = { ...rows[row], [name]: ratio(own[key], base[key]) }
        }
      }
    }
  }
  printTable('Memory of parse on records, times JSON.parse', rows)

  const growth = ['parse', 'stringify', 'decode', 'format', 'parseDocument'].map((job) => {
    const cells = Object.entries(texts).map(([name, sized]) => {
      const [small, large] = sized.map((text) => memoryOf(name, text, job).rise)
      return [name, ratio(large, small)]
    })
    return [job, Object.fromEntries(cells)]
  })
  printTable('Rise of the peak for ten times the records', Object.fromEntries(growth))
}

export function startUp(): void {
  const file = fileURLToPath(new URL('../../nestedtext/example/app.nt', import.meta.url))
  const times = race(
    { node: () => void node(['-e', '0']), get: () => node([CFG, 'get', file, 'server.port']) },
    41,
  )
  printTable('Whole process', { 'cfg get': { 'times node -e 0': ratio(times.get, times.node) } })
}
