import type { Stats } from 'node:fs'
import { dirname } from 'node:path'
import { CfgError, type ErrorCode, type Issue } from '@cfg/core'
import { formatPlace } from '@cfg/core/internal-kit'
import type { Command, Statement } from '../types.js'

/** The most that the files of one script may add up to, and so the most that a bundle unpacks to. */
export const MAX_CONTENT = 2 ** 28

/** A target or an included file. Its path is as the script wrote it. */
export interface PlannedFile extends Statement {
  path: string
  content: Buffer
  /** The mode of a copy's source. A target has none. */
  mode?: number | undefined
  /** Of a target whose values come from private scripts: the rights to read that they all give. */
  readers?: number | undefined
  /** The group of those sources, which a bundle does not keep. */
  gid?: number | undefined
}

/** An included folder. */
export interface PlannedFolder extends Statement {
  path: string
  mode: number
}

/** Everything that a run does: a script once it is rendered, or a bundle once it is unpacked. */
export interface Plan {
  files: PlannedFile[]
  folders: PlannedFolder[]
  commands: Command[]
}

/** A plan, with what is known of where it came from. */
export interface LoadedPlan extends Plan {
  /** The script or bundle, by its absolute path. A program's bytes have none. */
  script?: string
  /** Every file and folder that was read for it. */
  inputs: { path: string; stats: Stats }[]
  warnings: Issue[]
}

export function errorAt(
  { source, location }: Statement,
  code: ErrorCode,
  reason: string,
  more?: Partial<Issue>,
): CfgError {
  return new CfgError({ code, reason, source, location, ...more })
}

/** Runs file work for a statement, and reports its failure there. */
export function onBehalfOf<T>(statement: Statement, action: string, work: () => T): T {
  try {
    return work()
  } catch (cause) {
    if (!(cause instanceof CfgError) || cause.location) throw cause
    const { source, location } = statement
    const reason = `cannot ${action} ${cause.source}: ${cause.reason}`
    throw new CfgError({ code: cause.code, reason, source, location }, { cause })
  }
}

function conflict(later: PlannedFile, earlier: PlannedFile, problem: string): CfgError {
  return errorAt(later, 'conflict', `${problem}, here and at ${formatPlace(earlier)}.`, {
    hint: 'Give one of them another path.',
    related: { source: earlier.source, location: earlier.location },
  })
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
    else if (!earlier.content.equals(file.content)) {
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
