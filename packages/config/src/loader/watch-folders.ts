import { type FSWatcher, lstatSync, readlinkSync, watch } from 'node:fs'
import { basename, dirname, join, parse, sep } from 'node:path'

const MAX_LINKS = 40

/**
 * The folder entries that decide what an absolute path holds: each link on the way, the file, and
 * its folder. Where the way breaks off, the entry that is missing stands for the file.
 */
function entriesOf(path: string): string[] {
  const entries: string[] = []
  const stepsOf = (text: string): string[] => text.slice(parse(text).root.length).split(sep)
  const steps = stepsOf(path)
  let reached = parse(path).root
  try {
    for (let step = steps.shift(); step !== undefined; step = steps.shift()) {
      reached = join(reached, step)
      if (!lstatSync(reached, { bigint: true }).isSymbolicLink() || entries.length > MAX_LINKS)
        continue
      entries.push(reached)
      const target = readlinkSync(reached)
      steps.unshift(...stepsOf(target))
      reached = parse(target).root || dirname(reached)
    }
  } catch {
    // It may come back.
  }
  return [...entries, reached, dirname(reached)]
}

/**
 * Calls `onEvent` when one of the files may have changed. It watches folders, since a watch on a
 * file ends with its first replacement, and must be set up anew after each change.
 */
export function watchFolders(files: Iterable<string>, onEvent: () => void): FSWatcher[] {
  const folders = new Map<string, Set<string>>()
  for (const entry of [...files].flatMap(entriesOf))
    folders.set(
      dirname(entry),
      (folders.get(dirname(entry)) ?? new Set<string>()).add(basename(entry)),
    )
  return [...folders].flatMap(([folder, names]) => {
    try {
      return watch(folder, (_, name) => {
        if (!name || names.has(name) || name === basename(folder)) onEvent()
      }).on('error', onEvent)
    } catch {
      // The system has no watch to spare, or the folder is private. Polling finds the change.
      return []
    }
  })
}
