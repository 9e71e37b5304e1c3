import fs from 'node:fs'
import { dirname, join } from 'node:path'
import { command, SELF_CONTAINED } from '../build/src/index'
import server from '../language-server/package.json'
import { jsonFiles } from './src/manifest'

const outDir = 'dist/extension'
const shared = { ...SELF_CONTAINED, outDir, minify: true, keepNames: true }
const web = {
  ...shared,
  platform: 'browser',
  target: 'es2022',
  outExtension: () => ({ js: '.js' }),
}

async function writeFiles(): Promise<void> {
  for (const [name, data] of Object.entries(jsonFiles(server.version))) {
    fs.mkdirSync(dirname(join(outDir, name)), { recursive: true })
    fs.writeFileSync(join(outDir, name), `${JSON.stringify(data, null, 2)}\n`)
  }
  // The picture travels inside the page, which has no address to load it from.
  const picture = fs.readFileSync('../../docs/images/editor.png', 'base64')
  const page = fs.readFileSync('README.md', 'utf8')
  fs.writeFileSync(
    join(outDir, 'README.md'),
    page.replace(/\(\S*editor\.png\)/, `(data:image/png;base64,${picture})`),
  )
  fs.copyFileSync('../language-server/LICENSE', join(outDir, 'LICENSE'))
}

export default [
  {
    ...command({ desktop: 'src/desktop.ts', server: 'src/server.ts' }),
    ...shared,
    onSuccess: writeFiles,
  },
  { ...web, entry: ['src/web.ts'], format: 'cjs' },
  { ...web, entry: ['src/worker.ts'], format: 'iife' },
]
