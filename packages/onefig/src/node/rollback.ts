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
  sweep,
  withLockSync,
} from '@cfg/core/internal-node'
import { backupOf, Journal, type RecordedFile, type Run, type StateOptions } from './journal.js'
import { sha256 } from './stored.js'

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

const hashOf = (content: Uint8Array): string => sha256(content).toString('hex')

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

/** Undoes whatever part of a run was done. If this is interrupted, it can be repeated. */
export function undo(run: Run, force: boolean): RolledBack {
  const pending = run.files
    .map((file, index) => ({ file, index, now: currentHash(file.path) }))
    .filter(({ file, now }) => now !== file.before?.sha256)
  const edited = pending.filter(({ file, now }) => now !== undefined && now !== file.after)
  if (edited.length && !force) throw new CfgError(edited.map(({ file }) => editedSince(file)))
  const backups = pending.map(({ file, index }) => file.before && readBackup(run, index))

  const done: RolledBack = { restored: [], removed: [] }
  for (const { temporary } of run.files) {
    if (fs.existsSync(temporary)) onFile(temporary, () => fs.rmSync(temporary))
  }
  for (const folder of new Set(run.files.map(({ path }) => dirname(path))))
    attempt(() => sweep(folder))
  for (const [position, { file }] of pending.entries()) {
    const backup = backups[position]
    onFile(file.path, () => {
      if (!backup) return fs.unlinkSync(file.path)
      fs.mkdirSync(dirname(file.path), { recursive: true })
      withLockSync(file.path, () => putFile(file.path, backup, file.before, file.temporary))
    })
    done[backup ? 'restored' : 'removed'].push(file.path)
  }
  for (const folder of run.folders.toReversed()) {
    try {
      fs.rmdirSync(folder)
    } catch {
      // It was never made, or it holds something that the run did not put there.
    }
  }
  return done
}

/** Restores what the last run replaced, and removes what it created. Again goes one run further. */
export function rollback(options: RollbackOptions = {}): RolledBack {
  const journal = new Journal(options)
  return journal.locked(() => {
    const run = journal.last()
    if (!run) throw new CfgError({ code: 'not-found', reason: 'there is no run to roll back.' })
    const done = undo(run, options.force ?? false)
    journal.forget(run.folder)
    return done
  })
}
