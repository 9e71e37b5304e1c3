import { cpus } from 'node:os'
import { basename } from 'node:path'
import { formats } from '@cfg/all'
import { checking } from './checking.js'
import { cold } from './cold.js'
import { common } from './common.js'
import { diagnosing } from './diagnosing.js'
import { editor } from './editor.js'
import { edits } from './edits.js'
import { features } from './features.js'
import { growth, loaderGrowth } from './growth.js'
import { printTable } from './measure.js'
import { migrating } from './migrating.js'
import { memory, node, RUNTIME, startUp } from './processes.js'
import { parseSize } from './sizes.js'
import { speed } from './speed.js'

function size(): void {
  const own = Object.keys(formats).map((name) => [name, `${parseSize(`@cfg/${name}`)}`])
  printTable('A bundle of parse alone, minified and gzipped', {
    bytes: { ...Object.fromEntries(own), 'smol-toml': `${parseSize('smol-toml', 'bench')}` },
  })
}

const PARTS: Record<string, () => unknown> = {
  cold,
  speed: () => speed(false),
  features,
  edits,
  common,
  editor,
  diagnose: diagnosing,
  migrate: migrating,
  check: checking,
  memory,
  size,
  start: startUp,
  growth,
}
const CHOICES: typeof PARTS = { ...PARTS, quick: () => speed(true), loader: loaderGrowth }

const wanted = process.argv.slice(2)
if (wanted.every((name) => name in CHOICES)) {
  console.log(
    `${basename(RUNTIME)} ${node(['--version']).trim()}, ${cpus().length} cores of ${cpus()[0]?.model}`,
  )
  for (const name of wanted.length ? wanted : Object.keys(PARTS)) await CHOICES[name]?.()
} else {
  console.error(`The parts are ${Object.keys(CHOICES).join(', ')}.`)
  process.exitCode = 2
}
