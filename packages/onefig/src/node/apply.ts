import type { Command } from '../types.js'
import { unpack } from './bundle.js'
import { Journal } from './journal.js'
import { whileLocked } from './lock.js'
import type { StateOptions } from './state.js'
import { changesIn, type Survey, survey } from './survey.js'
import { settleKilled, writeAll } from './write.js'

/** Options of `apply`. */
export interface ApplyOptions extends StateOptions {
  /** What relative paths start from. Default: the working folder. */
  cwd?: string | undefined
  /** What a leading `~` stands for. Default: the home folder. */
  home?: string | undefined
  /** Works out the changes without making them. */
  dryRun?: boolean | undefined
}

/** A file whose content or mode changes. */
export interface Change {
  /** As the script wrote it. */
  path: string
  /** `undefined` for a new file. */
  before: Uint8Array | undefined
  after: Uint8Array
}

/** What `apply` did, and what is left for the caller. */
export interface Applied {
  changes: Change[]
  /** The script's commands, which `apply` never runs. */
  commands: Command[]
}

/**
 * Writes a bundle's files, all or none, and records the run for `rollback`. It runs no command.
 *
 * @throws A `CfgError` if the bundle is damaged, or a file cannot be written.
 * @example
 * const { changes } = apply(compile('machine.nf'))
 */
export function apply(bundle: Uint8Array, options: ApplyOptions = {}): Applied {
  const bytes = Buffer.from(bundle.buffer, bundle.byteOffset, bundle.length)
  const plan = { ...unpack(bytes), inputs: [], warnings: [] }
  const journal = new Journal(options)
  const look = (): Survey => survey(plan, journal, options)

  function write(): Survey {
    let found = look()
    if (found.unfinished) {
      settleKilled(journal, found.unfinished)
      found = look()
    }
    writeAll(journal, plan, found, options.home)
    return found
  }
  const changes = changesIn(options.dryRun ? look() : whileLocked(journal.root, write))
  return {
    changes: changes.map(({ file, old, content }) => ({
      path: file.path,
      before: old?.content,
      after: content,
    })),
    commands: plan.commands,
  }
}
