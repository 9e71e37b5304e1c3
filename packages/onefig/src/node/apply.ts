import fs from 'node:fs'
import { homedir } from 'node:os'
import { dirname, isAbsolute, sep } from 'node:path'
import { CfgError } from '@cfg/core'
import {
  onFile,
  putFile,
  readBytesSync,
  realTarget,
  temporaryBeside,
  withLockSync,
} from '@cfg/core/internal-node'
import type { Command } from '../types.js'
import { unpack } from './bundle.js'
import { Journal, type RecordedFile, type Run, type StateOptions } from './journal.js'
import {
  byDestination,
  errorAt,
  MAX_CONTENT,
  onBehalfOf,
  type Plan,
  type PlannedFile,
  type PlannedFolder,
} from './plan.js'
import { undo } from './rollback.js'
import { sha256 } from './stored.js'

/** Options of `apply`. */
export interface ApplyOptions extends StateOptions {
  /** What relative paths start from. Default: the working folder. */
  cwd?: string | undefined
  /** What a leading `~` stands for. Default: the home folder. */
  home?: string | undefined
  /** Works out the changes without making them. */
  dryRun?: boolean | undefined
}

/** A file whose content changes. */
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

interface Write {
  file: PlannedFile
  backup: Buffer | undefined
  recorded: RecordedFile
}

function destinationOf(entry: PlannedFile | PlannedFolder, options: ApplyOptions): string {
  const { path } = entry
  // Joined as text: tidying `..` away would ignore linked folders.
  let full = isAbsolute(path) ? path : (options.cwd ?? '.') + sep + path
  if (/^~($|\/)/.test(path)) full = (options.home ?? homedir()) + path.slice(1)
  return onBehalfOf(entry, 'write', () => onFile(path, () => realTarget(full)))
}

function writeFor(path: string, file: PlannedFile): Write | undefined {
  const stats = onFile(path, () => fs.statSync(path, { throwIfNoEntry: false }))
  if (stats && !stats.isFile()) {
    const kind = stats.isDirectory() ? 'a folder' : 'not a plain file'
    throw errorAt(file, 'io', `cannot write ${file.path}: it is ${kind}.`)
  }
  const backup = stats && readBytesSync(path, MAX_CONTENT)
  if (backup?.equals(file.content)) return undefined
  const before = stats &&
    backup && {
      sha256: sha256(backup).toString('hex'),
      mode: stats.mode & 0o7777,
      uid: stats.uid,
      gid: stats.gid,
    }
  const after = sha256(file.content).toString('hex')
  return { file, backup, recorded: { path, temporary: temporaryBeside(path), after, before } }
}

function writesOf(plan: Plan, options: ApplyOptions): Write[] {
  const destinations = byDestination(plan.files, (file) => destinationOf(file, options))
  return [...destinations].flatMap(
    ([path, file]) => onBehalfOf(file, 'replace', () => writeFor(path, file)) ?? [],
  )
}

/** The folders to make, parents first, with their modes. */
function missingFolders(plan: Plan, writes: Write[], options: ApplyOptions): Map<string, number> {
  const missing = new Map<string, number>()
  const need = (folder: string): void => {
    if (missing.has(folder) || fs.existsSync(folder)) return
    need(dirname(folder))
    missing.set(folder, 0o777)
  }
  for (const folder of plan.folders) {
    const path = destinationOf(folder, options)
    need(path)
    // Its owner must be able to fill it.
    if (missing.has(path)) missing.set(path, folder.mode | 0o700)
  }
  for (const { recorded } of writes) need(dirname(recorded.path))
  return missing
}

/** Puts back what a failed run wrote, and returns the error to report. */
function recover(journal: Journal, run: Run, failure: unknown): unknown {
  try {
    undo(run, false)
    journal.forget(run.folder)
  } catch (cause) {
    const reason = `the run failed (${(failure as Error).message}), and so did putting the files back.`
    const hint = 'Mend the cause, and run onefig rollback.'
    return new CfgError({ code: 'io', reason, hint }, { cause })
  }
  if (!(failure instanceof CfgError)) return failure
  const issues = failure.issues.map((issue) => ({ ...issue, hint: 'Every file is as it was.' }))
  return new CfgError(issues, { cause: failure.cause })
}

function writeAll(journal: Journal, plan: Plan, options: ApplyOptions): Write[] {
  const writes = writesOf(plan, options)
  const folders = missingFolders(plan, writes, options)
  if (!writes.length && !folders.size) return writes
  const run = journal.begin(
    { files: writes.map((write) => write.recorded), folders: [...folders.keys()] },
    writes.map((write) => write.backup),
  )
  try {
    for (const [folder, mode] of folders) onFile(folder, () => fs.mkdirSync(folder, mode))
    for (const { file, recorded } of writes) {
      const { path, before, temporary } = recorded
      const owner = before ?? (file.mode === undefined ? undefined : { mode: file.mode })
      onBehalfOf(file, 'write', () =>
        onFile(file.path, () =>
          withLockSync(path, () => putFile(path, file.content, owner, temporary)),
        ),
      )
    }
  } catch (error) {
    throw recover(journal, run, error)
  }
  journal.prune()
  return writes
}

export function applyPlan(plan: Plan, options: ApplyOptions): Applied {
  const journal = new Journal(options)
  const writes = options.dryRun
    ? writesOf(plan, options)
    : journal.locked(() => writeAll(journal, plan, options))
  return {
    changes: writes.map(({ file, backup }) => ({
      path: file.path,
      before: backup,
      after: file.content,
    })),
    commands: plan.commands,
  }
}

/** Writes a bundle's files, all or none, and records the run for `rollback`. It runs no command. */
export function apply(bundle: Uint8Array, options: ApplyOptions = {}): Applied {
  return applyPlan(unpack(Buffer.from(bundle.buffer, bundle.byteOffset, bundle.length)), options)
}
