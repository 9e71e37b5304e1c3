import fs from 'node:fs'
import { dirname } from 'node:path'
import { CfgError, type Issue } from '@cfg/core'
import {
  attempt,
  errnoOf,
  fileError,
  onFile,
  putFile,
  readBytesSync,
  realTarget,
  sweep,
  withLockSync,
} from '@cfg/core/internal-node'
import { makeFolder } from './access.js'
import { backupOf, Journal, type RecordedFile, type Run, undoingOf } from './journal.js'
import { updateLedger } from './ledger.js'
import { whileLocked } from './lock.js'
import { readClaims, readUndoing, replaceClaims, type Undoing } from './shared/claims.js'
import { unshare } from './shared/sharing.js'
import type { StateOptions } from './state.js'
import { hashOf } from './stored.js'

/** Options of `rollback`. */
export interface RollbackOptions extends StateOptions {
  /** Also overwrites or removes files that were edited since the run. */
  force?: boolean | undefined
}

/** What a rollback did, by absolute path. */
export interface RolledBack {
  restored: string[]
  removed: string[]
}

/** With what has to stay, in the files that are shared with their applications. */
export interface Undone extends RolledBack {
  warnings: Issue[]
}

/** The hash of what is at `path` now: `undefined` for nothing, and `''` for what is not a file. */
function currentHash(path: string): string | undefined {
  try {
    return fs.lstatSync(path).isFile() ? hashOf(fs.readFileSync(path)) : ''
  } catch (error) {
    if (errnoOf(error) === 'ENOENT' || errnoOf(error) === 'ENOTDIR') return undefined
    throw fileError(error, path)
  }
}

function readBackup(run: Run, index: number): Buffer {
  const source = backupOf(run, index)
  const backup = fs.existsSync(source) ? readBytesSync(source, Infinity) : undefined
  if (backup && hashOf(backup) === run.files[index]?.before?.sha256) return backup
  throw new CfgError({ code: 'bad-record', reason: 'this backup is missing or damaged.', source })
}

function editedSince({ path }: RecordedFile): Issue {
  const hint = 'Save a copy if you want it, and roll back with --force.'
  return { code: 'conflict', reason: 'this file was edited since the run.', source: path, hint }
}

/** A file that undoing a run changes. With no backup, it is removed. */
export interface Reversal {
  file: RecordedFile
  backup: Buffer | undefined
  /** It is a shared file that others have written to since, and keeps the mode that it has. */
  isMerged?: boolean
}

const undoingFor = (run: Run, index: number): Undoing | undefined =>
  run.files[index]?.isShared && readUndoing(undoingOf(run, index))

/** Takes the run's keys out of a shared file that has changed since. It is never refused, since it takes nothing else. */
function byKeys(
  file: RecordedFile,
  { format, changes = [] }: Undoing,
  warnings: Issue[],
): Reversal[] {
  if (!fs.existsSync(file.path)) return []
  const path = realTarget(file.path)
  const now = readBytesSync(path, Infinity)
  const { content, kept } = unshare(path, format, now, changes, !file.before && path === file.path)
  for (const key of kept)
    warnings.push({
      code: 'conflict',
      reason: `${key} was changed since the run, and stays.`,
      source: path,
    })
  return content?.equals(now) ? [] : [{ file: { ...file, path }, backup: content, isMerged: true }]
}

/** What is left to undo of a run. It refuses a file that was edited since, unless forced. */
export function reversalsOf(
  run: Run,
  force: boolean,
  warnings: Issue[],
  written = Infinity,
): Reversal[] {
  const hasNewMode = ({ path, mode, before }: RecordedFile): boolean =>
    !!before && mode !== before.mode && mode === (fs.statSync(path).mode & 0o7777)
  const all = run.files
    .map((file, index) => ({
      file,
      index,
      now: currentHash(file.path),
      undoing: undoingFor(run, index),
    }))
    .filter(({ file, now }) => now !== file.before?.sha256 || hasNewMode(file))
    .filter(({ index, undoing }) => index < written || !undoing)
  const merged = all.filter(({ file, now, undoing }) => undoing?.changes && now !== file.after)
  const pending = all.filter((one) => !merged.includes(one))
  const edited = pending.filter(
    ({ file, now }) => now !== undefined && now !== file.after && now !== file.before?.sha256,
  )
  if (edited.length && !force) throw new CfgError(edited.map(({ file }) => editedSince(file)))
  return [
    ...pending.map(({ file, index }) => ({ file, backup: file.before && readBackup(run, index) })),
    ...merged.flatMap(({ file, undoing }) => byKeys(file, undoing as Undoing, warnings)),
  ]
}

/**
 * Undoes whatever part of a run was done, and forgets it. If interrupted, it can be repeated.
 * `written` is how many of its files it may have reached.
 */
export function undo(journal: Journal, run: Run, force: boolean, written?: number): Undone {
  // Litter goes even if the rest is refused. Removing also comes first, to make room on a full disk.
  for (const { temporary } of run.files) attempt(() => fs.rmSync(temporary))
  for (const folder of new Set(run.files.map(({ path }) => dirname(path))))
    attempt(() => sweep(folder))
  const warnings: Issue[] = []
  const reversals = reversalsOf(run, force, warnings, written)
  const removed = reversals.flatMap(({ file, backup }) => (backup ? [] : file.path))
  for (const path of removed) onFile(path, () => fs.unlinkSync(path))
  // A folder stays if it holds something that the run did not put there.
  for (const folder of run.folders.toReversed()) attempt(() => fs.rmdirSync(folder))

  // Going backwards needs no more room than the run itself had.
  for (const { file, backup, isMerged } of reversals.toReversed()) {
    if (!backup) continue
    onFile(file.path, () => {
      makeFolder(dirname(file.path), 0o777)
      withLockSync(file.path, () =>
        putFile(
          file.path,
          backup,
          isMerged ? {} : file.before,
          isMerged ? undefined : file.temporary,
        ),
      )
    })
  }
  const shared = readClaims(journal.root)
  for (const [index, { path }] of run.files.entries())
    replaceClaims(
      journal.root,
      shared.get(attempt(() => realTarget(path)) ?? path),
      undoingFor(run, index)?.earlier,
    )
  updateLedger(journal.root, ({ files }) => {
    for (const { path, known, after, isShared } of run.files) {
      if (known && (files[path] || !after || isShared)) files[path] = known
      else delete files[path]
    }
  })
  journal.forget(run.folder)
  return {
    restored: reversals.flatMap(({ file, backup }) => (backup ? file.path : [])),
    removed,
    warnings,
  }
}

export function lastRun(journal: Journal): Run {
  const run = journal.last()
  if (run) return run
  throw new CfgError({ code: 'not-found', reason: 'there is no run to roll back.' })
}

/**
 * Restores what the last run replaced, and removes what it created. Again goes one run further.
 *
 * @throws A `CfgError` if there is no run, or a file has changed since and `force` is off.
 * @example
 * const { restored, removed } = rollback()
 */
export function rollback(options: RollbackOptions = {}): RolledBack {
  const journal = new Journal(options)
  return whileLocked(journal.root, () => {
    journal.clearUnrecorded()
    const { restored, removed } = undo(journal, lastRun(journal), options.force ?? false)
    return { restored, removed }
  })
}
