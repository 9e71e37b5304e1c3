import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { formats } from '@cfg/all'
import { datasets } from './data.js'
import { printTable, race, ratio } from './measure.js'

/** An empty environment: settings such as NODE_EXTRA_CA_CERTS slow every start, hiding ours. */
const node = (args: string[]): string =>
  execFileSync(process.execPath, args, { env: {}, encoding: 'utf8' })

export function memory(): void {
  const probe = fileURLToPath(new URL('probe.js', import.meta.url))
  const folder = mkdtempSync(join(tmpdir(), 'cfg-bench-'))
  function measure(name: string, text: string): { peak: number; held: number } {
    writeFileSync(join(folder, name), text)
    return JSON.parse(node(['--expose-gc', probe, name, join(folder, name)]))
  }

  const rows: Record<string, Record<string, string>> = {}
  for (const size of ['1 MB', '10 MB']) {
    const peak: Record<string, string> = {}
    const held: Record<string, string> = {}
    for (const { formats: names, data } of datasets('records', Number.parseInt(size, 10) * 1e6)) {
      const base = measure('JSON', JSON.stringify(data, null, 2))
      for (const name of names) {
        const own = measure(name, formats[name].stringify(data))
        peak[name] = ratio(own.peak, base.peak)
        held[name] = ratio(own.held, base.held)
      }
    }
    rows[`peak of the process, ${size}`] = peak
    rows[`heap that the result holds, ${size}`] = held
  }
  rmSync(folder, { recursive: true })
  printTable('Memory of parse on records, times JSON.parse', rows)
}

export function startUp(): void {
  const manifest = createRequire(import.meta.url).resolve('@cfg/cli/package.json')
  const bin = manifest.replace('package.json', 'dist/bin.cjs')
  const file = fileURLToPath(new URL('../../nestedtext/example/app.nt', import.meta.url))
  const times = race(
    { node: () => void node(['-e', '0']), get: () => node([bin, 'get', file, 'server.port']) },
    41,
  )
  printTable('Whole process', { 'cfg get': { 'times node -e 0': ratio(times.get, times.node) } })
}
