// What onefig remembers of a shared file. The format is described in docs/stored-formats.md.

import fs from 'node:fs'
import { join } from 'node:path'
import { attempt, onFile, realTarget } from '@cfg/core/internal-node'
import { makeFolder } from '../access.js'
import type { SharedFormat } from '../plan.js'
import { PRIVATE_FOLDER, readStored, remove, storedText, writeBackup } from '../state.js'
import {
  fields,
  hashOf,
  isSharedFormat,
  isText,
  isTrue,
  listOf,
  optional,
  tableOf,
} from '../stored.js'
import type { Keys } from './text.js'

const VERSION = 1

/** One key that onefig has set, or one table that it has made. Values are as `SharedText` stores them. */
export interface Claim {
  keys: Keys
  value: string
  /** What it had before onefig, if anything. */
  before?: string | undefined
  isTable?: true | undefined
  /** For each script that has set it, whether its last run still did. */
  scripts: Record<string, boolean>
}

export interface Claims {
  path: string
  format: SharedFormat
  /** The file was not there before onefig. */
  isMade?: true | undefined
  /** The file's SHA-256, as long as nobody else has written to it. */
  whole?: string | undefined
  claims: Claim[]
}

/** One change that a run made. `undefined` is a key that is not there. */
export interface KeyChange {
  keys: Keys
  before?: string | undefined
  after?: string | undefined
}

/** What a record needs to undo a run key by key. With no `changes`, the run replaced the whole file. */
export interface Undoing {
  format: SharedFormat
  changes?: KeyChange[] | undefined
  /** As they were before the run. */
  earlier?: Claims | undefined
}

const isString = (value: unknown): boolean => typeof value === 'string'
const isClaims = fields({
  path: isText,
  format: isSharedFormat,
  isMade: optional(isTrue),
  whole: optional(isText),
  claims: listOf(
    fields({
      keys: listOf(isString),
      value: isText,
      before: optional(isText),
      isTable: optional(isTrue),
      scripts: tableOf((flag) => typeof flag === 'boolean'),
    }),
  ),
})
const isUndoing = fields({
  format: isSharedFormat,
  changes: optional(
    listOf(fields({ keys: listOf(isString), before: optional(isText), after: optional(isText) })),
  ),
  earlier: optional(isClaims),
})

export const undoingText = (undoing: Undoing): string => storedText(VERSION, undoing)

export const readUndoing = (file: string): Undoing =>
  readStored(file, VERSION, isUndoing, 'Move its folder away to go on.')

const folderIn = (root: string): string => join(root, 'shared')
const fileFor = (root: string, path: string): string =>
  join(folderIn(root), `${hashOf(path).slice(0, 24)}.json`)

/** By where each file is now. Those of root's own files may be closed to us, as those files are. */
export function readClaims(root: string): Map<string, Claims> {
  const advice = 'Remove it to go on. onefig then forgets which keys of that file it has set.'
  const names = attempt(() => fs.readdirSync(folderIn(root))) ?? []
  const all = names
    .map((name) => join(folderIn(root), name))
    .filter(
      (file) =>
        /[\da-f]{24}\.json$/.test(file) &&
        attempt(() => fs.accessSync(file, fs.constants.R_OK) ?? true),
    )
    .map((file) => readStored<Claims>(file, VERSION, isClaims, advice))
  return new Map(
    all.map((claims) => [attempt(() => realTarget(claims.path)) ?? claims.path, claims]),
  )
}

/** Stores `fresh` in place of `old`. They hold values of the file, so they are as closed as its backups. */
export function replaceClaims(
  root: string,
  old: Claims | undefined,
  fresh: Claims | undefined,
): void {
  if (fresh && JSON.stringify({ ...old, version: undefined }) !== JSON.stringify(fresh)) {
    const file = fileFor(root, fresh.path)
    onFile(file, () => makeFolder(folderIn(root), PRIVATE_FOLDER))
    writeBackup(
      file,
      storedText(VERSION, fresh),
      attempt(() => fs.statSync(fresh.path)),
    )
  }
  if (old && old.path !== fresh?.path) remove(fileFor(root, old.path))
}
