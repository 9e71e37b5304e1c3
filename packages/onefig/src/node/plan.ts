import type { Stats } from 'node:fs'
import { CfgError, type ErrorCode, type Issue } from '@cfg/core'
import type { Command, Statement } from '../types.js'

/** The most that the files of one script may add up to, and so the most that a bundle unpacks to. */
export const MAX_CONTENT = 2 ** 28

export type SharedFormat = 'json' | 'toml' | 'yaml'

/** A target or an included file. Its path is as the script wrote it. */
export interface PlannedFile extends Statement {
  path: string
  content: Buffer
  /** Of a file that is shared with its application: the format. Only the keys of `content` are set. */
  merge?: SharedFormat | undefined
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
