// Builds the manual, the reference and the playground into `dist`, for the path `BASE`.

import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { fileURLToPath } from 'node:url'
import { brokenLinks } from './links.mjs'
import { BASE, stagePages, stageReference } from './pages.mjs'

process.chdir(fileURLToPath(new URL('.', import.meta.url)))

function run(command) {
  if (spawnSync(command, { stdio: 'inherit', shell: true }).status !== 0) process.exit(1)
}

const lock = fs.readFileSync('package-lock.json', 'utf8')
const INSTALLED = 'node_modules/.installed'
if (!fs.existsSync(INSTALLED) || fs.readFileSync(INSTALLED, 'utf8') !== lock) {
  run('npm ci --loglevel=error')
  fs.writeFileSync(INSTALLED, lock)
}

stagePages()
run('node node_modules/typedoc/bin/typedoc')
stageReference()
run('node node_modules/vitepress/bin/vitepress.js build')

const LINKS =
  '<nav><a href="../">Manual</a> · <a href="../docs/tutorial.html">Tutorial</a> · <a href="../docs/migrating.html">Moving a file</a></nav>'
const PLAYGROUND = 'dist/playground/index.html'
fs.cpSync('../../packages/playground/dist/site', 'dist/playground', { recursive: true })
fs.writeFileSync(
  PLAYGROUND,
  fs.readFileSync(PLAYGROUND, 'utf8').replace('<!-- The site puts its links here. -->', LINKS),
)

const broken = brokenLinks('dist', BASE)
for (const { page, link } of broken) console.error(`${page}: the link ${link} leads nowhere.`)
process.exitCode = broken.length ? 1 : 0
