import { execFileSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import { formats } from '@cfg/all'
import { datasets } from './data.js'
import { printTable, race, ratio } from './measure.js'

/** An empty environment: settings such as NODE_EXTRA_CA_CERTS slow every start, hiding ours. */
const node = (args: string[], input = ''): string =>
  execFileSync(process.execPath, args, { input, env: {}, encoding: 'utf8' })

export function memory(): void {
  const probe = fileURLToPath(new URL('probe.js', import.meta.url))
  const flags = ['--expose-gc', '--min-semi-space-size=256', '--max-semi-space-size=256']
  const allocated = (name: string, text: string): number =>
    Number(node([...flags, probe, name], text))
  const rows: Record<string, Record<string, string>> = {}
  for (const shape of ['records', 'text'] as const) {
    const cells = datasets(shape, 1e6).flatMap(({ formats: names, data }) => {
      const base = allocated('JSON', JSON.stringify(data, null, 2))
      return names.map((name) => [
        name,
        ratio(allocated(name, formats[name].stringify(data)), base),
      ])
    })
    rows[`${shape}, 1 MB`] = Object.fromEntries(cells)
  }
  printTable('Heap allocated by a first parse, garbage included, times JSON.parse', rows)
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
