import fs from 'node:fs'
import { build } from 'esbuild'
import { SELF_CONTAINED } from '../build/src/index'
import { keepingLicences } from '../build/src/licences'

const worker = await build({
  entryPoints: ['src/worker.ts'],
  bundle: true,
  minify: true,
  write: false,
  plugins: [keepingLicences],
})

export default [
  { entry: ['src/serve.ts'], format: 'esm', target: 'node20', removeNodeProtocol: false },
  {
    ...SELF_CONTAINED,
    entry: ['src/page.ts', 'src/page.css'],
    outDir: 'dist/site',
    // A page from a file may load no module.
    format: 'iife',
    outExtension: () => ({ js: '.js' }),
    platform: 'browser',
    target: 'es2022',
    minify: true,
    define: { WORKER_CODE: JSON.stringify(worker.outputFiles[0]?.text) },
    async onSuccess(): Promise<void> {
      fs.copyFileSync('src/index.html', 'dist/site/index.html')
    },
  },
]
