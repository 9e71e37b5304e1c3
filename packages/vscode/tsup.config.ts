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
  // VS Code lets the page load pictures only from the web, so the walkthrough shows ours.
  fs.copyFileSync('../../docs/images/editor.png', join(outDir, 'editor.png'))
  const pointer =
    'For a picture, run **Welcome: Open Walkthrough** and choose **Get started with cfg**.'
  const page = fs.readFileSync('README.md', 'utf8')
  fs.writeFileSync(join(outDir, 'README.md'), page.replace(/^!\[.*/m, pointer))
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
