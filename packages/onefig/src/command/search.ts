import fs from 'node:fs'
import { join } from 'node:path'
import { defaultStateDir } from '../node/state.js'

const CONFIG_NAME =
  /^(config|\.\w+rc|\.\w*config|\.\w*profile)$|\.(cfg|conf|config|ini|json|keytree|lqf|mico|nf|nix|nt|scfg|sml|toml|ya?ml)$/i

/** Folders that are full of files with such names, none of them the user's settings. */
const SKIPPED = new Set(['.cache', '.git', 'node_modules'])

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs
      .readdirSync(folder, { withFileTypes: true })
      .sort((a, b) => (a.name < b.name ? -1 : 1))
  } catch {
    return []
  }
}

function isReadableFile(path: string): boolean {
  try {
    fs.accessSync(path, fs.constants.R_OK)
    return fs.statSync(path).isFile()
  } catch {
    return false
  }
}

/** Links to folders are not followed, and what may not be read is passed over. */
export function* configFilesIn(folder: string): Iterable<string> {
  for (const entry of entriesOf(folder)) {
    const path = join(folder, entry.name)
    if (entry.isDirectory()) {
      if (!SKIPPED.has(entry.name) && path !== defaultStateDir()) yield* configFilesIn(path)
    } else if (CONFIG_NAME.test(entry.name) && isReadableFile(path)) yield path
  }
}
