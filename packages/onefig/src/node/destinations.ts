import { dirname } from 'node:path'
import type { CfgError, Path } from '@cfg/core'
import { formatPath } from '@cfg/core/internal'
import { formatPlace } from '@cfg/core/internal-kit'
import { errorAt, type PlannedFile, type SharedFormat } from './plan.js'
import { isSameValue, readTable, type Table, writeTable } from './shared/text.js'

function conflict(
  later: PlannedFile,
  earlier: PlannedFile,
  problem: string,
  hint = 'Give one of them another path.',
): CfgError {
  return errorAt(later, 'conflict', `${problem}, here and at ${formatPlace(earlier)}.`, {
    hint,
    related: { source: earlier.source, location: earlier.location },
  })
}

/** Two tables that are merged into one file, as one. */
function joined(earlier: PlannedFile, later: PlannedFile, format: SharedFormat): PlannedFile {
  function join(into: Table, from: Table, path: Path): Table {
    for (const [key, value] of from) {
      const other = into.get(key)
      if (other instanceof Map && value instanceof Map) join(other, value, [...path, key])
      else if (other === undefined) into.set(key, value)
      else if (!isSameValue(other, value))
        throw conflict(
          later,
          earlier,
          `${formatPath([...path, key])} of ${later.path} gets two different values`,
          'Set it in one of them.',
        )
    }
    return into
  }
  const table = join(readTable(format, earlier.content), readTable(format, later.content), [])
  const closed = [earlier, later].filter(({ readers }) => readers !== undefined)
  const access = closed[1]
    ? { readers: 0, gid: earlier.gid }
    : { readers: closed[0]?.readers, gid: closed[0]?.gid }
  return { ...earlier, ...access, content: Buffer.from(writeTable(format, table)) }
}

/** The files by where they land, each once. Two contents for one place are an error. */
export function byDestination(
  files: PlannedFile[],
  destinationOf: (file: PlannedFile) => string,
): Map<string, PlannedFile> {
  const destinations = new Map<string, PlannedFile>()
  for (const file of files) {
    const destination = destinationOf(file)
    const earlier = destinations.get(destination)
    if (!earlier) destinations.set(destination, file)
    else if (file.merge && file.merge === earlier.merge)
      destinations.set(destination, joined(earlier, file, file.merge))
    else if (file.merge !== earlier.merge || !earlier.content.equals(file.content)) {
      throw conflict(file, earlier, `${file.path} gets two different contents`)
    }
  }
  for (const [destination, file] of destinations) {
    for (let path = destination; path !== dirname(path); path = dirname(path)) {
      const blocker = destinations.get(dirname(path))
      if (blocker) throw conflict(file, blocker, `${blocker.path} is both a file and a folder`)
    }
  }
  return destinations
}
