// Runs before and after a package is packed, so that the packed README has absolute links.

import fs from 'node:fs'
import { basename } from 'node:path'
import { HOME, packedReadme } from './repository.mjs'

const KEPT = 'node_modules/README.md'

// A pack that was stopped has left its copy too.
if (fs.existsSync(KEPT)) fs.renameSync(KEPT, 'README.md')
if (HOME && process.argv[2] === 'before') {
  fs.mkdirSync('node_modules', { recursive: true })
  fs.copyFileSync('README.md', KEPT)
  fs.writeFileSync(
    'README.md',
    packedReadme(fs.readFileSync(KEPT, 'utf8'), basename(process.cwd())),
  )
}
