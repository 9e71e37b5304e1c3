// Runs the `cfg` command of this checkout. One bundle of the source takes a moment, where building
// its packages takes most of a minute.

import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

const inPackages = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url))
const bundle = new URL('../../node_modules/.cache/cfg.cjs', import.meta.url)

const fromSource = {
  name: 'from-source',
  setup({ onResolve }) {
    onResolve({ filter: /^@cfg\// }, ({ path }) => {
      const [, name, entry = 'index'] = path.split('/')
      return { path: inPackages(`${name}/src/${entry}.ts`) }
    })
  },
}

await build({
  entryPoints: [inPackages('cli/src/bin.ts')],
  outfile: fileURLToPath(bundle),
  bundle: true,
  platform: 'node',
  // jsonc-parser's main file is UMD, whose own requires a bundler cannot follow.
  mainFields: ['module', 'main'],
  plugins: [fromSource],
})
await import(bundle)
