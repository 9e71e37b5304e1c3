import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { CfgError } from '@cfg/core'
import { onFile } from '@cfg/core/internal-node'

function statOf(path: string): ReturnType<typeof statSync> {
  try {
    return statSync(path)
  } catch {
    // Reading it will say what is wrong.
    return undefined
  }
}

function* filesIn(folder: string, wanted: (file: string) => boolean): Iterable<string> {
  const entries = onFile(folder, () => readdirSync(folder, { withFileTypes: true }))
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name)
    // Links to folders are not followed, since they can go in a circle.
    if (!entry.isDirectory()) {
      if (wanted(path) && statOf(path)?.isFile() !== false) yield path
    } else if (entry.name !== 'node_modules' && !entry.name.startsWith('.')) {
      try {
        yield* filesIn(path, wanted)
      } catch {
        yield path
      }
    }
  }
}

/** Each path that is a file, and the wanted files in each that is a folder. */
export function expand(paths: string[], wanted: (file: string) => boolean): string[] {
  const files = paths.flatMap((path) =>
    statOf(path)?.isDirectory() ? [...filesIn(path, wanted)] : [path],
  )
  if (files.length) return [...new Set(files)]
  const reason = 'there are no config files in here.'
  throw new CfgError({ code: 'not-found', reason, source: paths.join(', ') })
}
