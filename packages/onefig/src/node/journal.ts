// The record's format is described in docs/onefig.md. Version 1 must stay readable for good.

import fs from 'node:fs'
import { homedir } from 'node:os'
import { isAbsolute, join } from 'node:path'
import { CfgError } from '@cfg/core'
import { errnoOf, onFile, putFile, readBytesSync } from '@cfg/core/internal-node'
import { fields, isCount, isText, listOf, optional, readJson } from './stored.js'

const VERSION = 1
const KEPT_RUNS = 20
const PRIVATE_FILE = { mode: 0o600 }
const PRIVATE_FOLDER = 0o700

/** Where backups are kept. */
export interface StateOptions {
  /** Default: `onefig` under `XDG_STATE_HOME`, or under `~/.local/state`. */
  stateDir?: string | undefined
}

/** A file that a run writes. Its backup, if it had one, is named by its index. */
export interface RecordedFile {
  /** Absolute, with no link in it. */
  path: string
  /** Where the new content is written first. A killed run may leave it behind. */
  temporary: string
  /** The SHA-256 of the new content. */
  after: string
  before?: { sha256: string; mode: number; uid: number; gid: number } | undefined
}

export interface RunRecord {
  files: RecordedFile[]
  /** The folders that the run makes, parents first. */
  folders: string[]
}

/** A run's folder in the journal, with its record. */
export interface Run extends RunRecord {
  folder: string
}

const isRecord = fields({
  files: listOf(
    fields({
      path: isText,
      temporary: isText,
      after: isText,
      before: optional(fields({ sha256: isText, mode: isCount, uid: isCount, gid: isCount })),
    }),
  ),
  folders: listOf(isText),
})

export const backupOf = (run: Run, index: number): string => join(run.folder, `${index}.backup`)

const recordIn = (folder: string): string => join(folder, 'record.json')

export function defaultStateDir(): string {
  const { XDG_STATE_HOME: state = '' } = process.env
  return join(isAbsolute(state) ? state : join(homedir(), '.local/state'), 'onefig')
}

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0)
  } catch (error) {
    return errnoOf(error) === 'EPERM'
  }
}

/** The records and backups of the last runs. */
export class Journal {
  readonly #root: string

  constructor({ stateDir }: StateOptions) {
    this.#root = stateDir ?? defaultStateDir()
  }

  /** Runs `work` while no other process may. The lock of a killed process is taken over. */
  locked<T>(work: () => T): T {
    const lock = join(this.#root, 'lock')
    onFile(this.#root, () => {
      fs.mkdirSync(join(this.#root, 'runs'), { recursive: true, mode: PRIVATE_FOLDER })
      fs.chmodSync(this.#root, PRIVATE_FOLDER)
      const holder = fs.existsSync(lock) ? Number(fs.readFileSync(lock, 'utf8')) : undefined
      if (holder !== undefined && holder !== process.pid && isRunning(holder)) {
        const reason = `another onefig (process ${holder}) is at work.`
        throw new CfgError({
          code: 'conflict',
          reason,
          source: lock,
          hint: 'If it is not, delete this file.',
        })
      }
      if (holder !== undefined) fs.rmSync(lock, { force: true })
      fs.writeFileSync(lock, `${process.pid}`, { ...PRIVATE_FILE, flag: 'wx' })
    })
    try {
      return work()
    } finally {
      fs.rmSync(lock, { force: true })
    }
  }

  /** Stores the backups and then the record, so that a run with a record can always be undone. */
  begin(record: RunRecord, backups: (Buffer | undefined)[]): Run {
    const number = (this.#numbers().at(-1) ?? 0) + 1
    const run = { ...record, folder: this.#folderOf(number) }
    onFile(run.folder, () => {
      fs.mkdirSync(run.folder, PRIVATE_FOLDER)
      for (const [index, backup] of backups.entries()) {
        if (backup) putFile(backupOf(run, index), backup, PRIVATE_FILE)
      }
      const json = JSON.stringify({ version: VERSION, ...record }, null, 2)
      putFile(recordIn(run.folder), `${json}\n`, PRIVATE_FILE)
    })
    return run
  }

  last(): Run | undefined {
    const number = this.#numbers().at(-1)
    if (number === undefined) return undefined
    const folder = this.#folderOf(number)
    const source = recordIn(folder)
    const record = readJson(readBytesSync(source))
    const { version } = Object(record) as { version?: unknown }
    if (version === VERSION && isRecord(record)) return { ...(record as RunRecord), folder }
    const isLater = typeof version === 'number' && version > VERSION
    throw new CfgError({
      code: 'bad-record',
      reason: isLater ? `this record has format version ${version}.` : 'this record is damaged.',
      source,
      hint: isLater
        ? 'Upgrade onefig.'
        : 'Its backups are beside it. Move its folder away to go on.',
    })
  }

  /** The record goes first: without it, what is left is cleared away later. */
  forget(folder: string): void {
    onFile(folder, () => {
      fs.rmSync(recordIn(folder), { force: true })
      fs.rmSync(folder, { recursive: true, force: true })
    })
  }

  prune(): void {
    for (const number of this.#numbers().slice(0, -KEPT_RUNS)) this.forget(this.#folderOf(number))
  }

  #folderOf(number: number): string {
    return join(this.#root, 'runs', `${number}`)
  }

  /** The recorded runs, oldest first. A run that was killed before its record changed nothing. */
  #numbers(): number[] {
    const names = onFile(this.#root, () => fs.readdirSync(join(this.#root, 'runs')))
    const numbers = names.filter((name) => /^[1-9]\d*$/.test(name)).map(Number)
    return numbers
      .filter((number) => {
        const folder = this.#folderOf(number)
        const isRecorded = fs.existsSync(recordIn(folder))
        if (!isRecorded) this.forget(folder)
        return isRecorded
      })
      .sort((a, b) => a - b)
  }
}
