// The record's format is described in docs/stored-formats.md. Versions 1 to 3 must stay readable.

import fs from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { CfgError } from '@cfg/core'
import { attempt, onFile } from '@cfg/core/internal-node'
import { makeFolder } from './access.js'
import { type Undoing, undoingText } from './shared/claims.js'
import {
  defaultStateDir,
  PRIVATE_FOLDER,
  readStored,
  remove,
  type StateOptions,
  writeBackup,
  writePrivate,
  writeStored,
} from './state.js'
import { fields, hashOf, isCount, isText, isTrue, listOf, optional } from './stored.js'

const VERSION = 3
const KEPT_RUNS = 20

/** A file that a run writes or removes. Its backup, if it had one, is named by its index. */
export interface RecordedFile {
  /** Absolute, with no link in it. */
  path: string
  /** Where the new content is written first. A killed run may leave it behind. */
  temporary: string
  /** The SHA-256 of the new content. A file that is removed has none. */
  after?: string | undefined
  /** The new mode, if the run sets one. */
  mode?: number | undefined
  before?: { sha256: string; mode: number; uid: number; gid: number } | undefined
  /** What the ledger had for this file. */
  known?: string | undefined
  /** It is or was shared with its application, and has an `Undoing` beside its backup. */
  isShared?: true | undefined
}

export interface RunRecord {
  /** Version 1 has none, and nor has the run of a program's bytes. */
  script?: string | undefined
  time: string
  files: RecordedFile[]
  /** The folders that the run makes, parents first. */
  folders: string[]
}

/** A run's folder in the journal, with its record. */
export interface Run extends RunRecord {
  folder: string
}

const isRecord = fields({
  script: optional(isText),
  time: optional(isText),
  files: listOf(
    fields({
      path: isText,
      temporary: isText,
      after: optional(isText),
      mode: optional(isCount),
      before: optional(fields({ sha256: isText, mode: isCount, uid: isCount, gid: isCount })),
      known: optional(isText),
      isShared: optional(isTrue),
    }),
  ),
  folders: listOf(isText),
})

export const backupOf = (run: Run, index: number): string => join(run.folder, `${index}.backup`)

export const undoingOf = (run: Run, index: number): string => join(run.folder, `${index}.keys`)

const recordIn = (folder: string): string => join(folder, 'record.json')
const markOf = (run: Run): string => join(run.folder, 'unfinished')

export const isUnfinished = (run: Run): boolean => fs.existsSync(markOf(run))
export const finish = (run: Run): void => remove(markOf(run))

/** A run as a message names it. */
export const nameOf = ({ script, time }: Run): string =>
  `the run of ${script ?? 'an unrecorded script'} at ${time}`

export const timeOf = (date: Date): string => date.toISOString().replace(/\.\d+/, '')

function readRun(folder: string): Run {
  const source = recordIn(folder)
  const advice = 'Its backups are beside it. Move its folder away to go on.'
  const record = readStored<RunRecord>(source, VERSION, isRecord, advice)
  return { ...record, time: record.time ?? timeOf(fs.statSync(source).mtime), folder }
}

/** The records and backups of the last runs. Only what changes them needs the lock. */
export class Journal {
  readonly root: string

  constructor({ stateDir }: StateOptions) {
    this.root = stateDir ?? defaultStateDir()
  }

  /** Stores the backups and then the record, so that a run with a record can always be undone. */
  begin(
    record: RunRecord,
    backups: (Buffer | undefined)[],
    undoings: (Undoing | undefined)[],
  ): Run {
    const number = (this.#numbers().at(-1) ?? 0) + 1
    const run = { ...record, folder: this.#folderOf(number) }
    try {
      onFile(run.folder, () => makeFolder(run.folder, PRIVATE_FOLDER))
      writePrivate(markOf(run), '')
      for (const [index, backup] of backups.entries())
        if (backup) writeBackup(backupOf(run, index), backup, run.files[index]?.before)
      for (const [index, undoing] of undoings.entries())
        if (undoing)
          writeBackup(undoingOf(run, index), undoingText(undoing), run.files[index]?.before)
      writeStored(recordIn(run.folder), VERSION, record)
    } catch (error) {
      this.forget(run.folder)
      throw error
    }
    return run
  }

  last(): Run | undefined {
    const folder = this.#recorded().at(-1)
    return folder === undefined ? undefined : readRun(folder)
  }

  /** The runs, newest first. A damaged record stands as its error. */
  all(): (Run | CfgError)[] {
    return this.#recorded()
      .reverse()
      .map((folder) => {
        try {
          return readRun(folder)
        } catch (error) {
          if (error instanceof CfgError) return error
          throw error
        }
      })
  }

  /** The record goes first: without it, what is left is cleared away later. */
  forget(folder: string): void {
    remove(recordIn(folder))
    remove(folder)
  }

  /** Removes the runs that were killed before their record, and so changed nothing. */
  clearUnrecorded(): void {
    const recorded = this.#recorded()
    for (const folder of this.#folders()) if (!recorded.includes(folder)) remove(folder)
  }

  /** Where the content that `path` had before onefig is kept. */
  originalOf(path: string, content: Buffer): string {
    return join(
      this.root,
      'originals',
      `${hashOf(path + hashOf(content)).slice(0, 12)}-${basename(path).slice(-60)}`,
    )
  }

  /** No run's end removes it. */
  keepOriginal(path: string, content: Buffer, access: { mode: number; uid: number }): void {
    const kept = this.originalOf(path, content)
    onFile(kept, () => makeFolder(dirname(kept), PRIVATE_FOLDER))
    if (!fs.existsSync(kept)) writeBackup(kept, content, access)
  }

  /** Forgets the oldest runs. Those of earlier releases may have the only copy of an original. */
  forgetOld(): void {
    for (const folder of this.#recorded().slice(0, -KEPT_RUNS)) {
      const run = this.all().find(
        (one): one is Run => !(one instanceof CfgError) && one.folder === folder,
      )
      for (const [index, { path, before, known, isShared }] of run?.files.entries() ?? []) {
        const backup =
          before &&
          !known &&
          !isShared &&
          attempt(() => fs.readFileSync(backupOf(run as Run, index)))
        if (backup) this.keepOriginal(path, backup, before)
      }
      this.forget(folder)
    }
  }

  #folderOf(number: number): string {
    return join(this.root, 'runs', `${number}`)
  }

  #numbers(): number[] {
    const runs = join(this.root, 'runs')
    const names = fs.existsSync(runs) ? onFile(runs, () => fs.readdirSync(runs)) : []
    return names
      .filter((name) => /^[1-9]\d*$/.test(name))
      .map(Number)
      .sort((a, b) => a - b)
  }

  #folders(): string[] {
    return this.#numbers().map((number) => this.#folderOf(number))
  }

  /** Oldest first. */
  #recorded(): string[] {
    return this.#folders().filter((folder) => fs.existsSync(recordIn(folder)))
  }
}
