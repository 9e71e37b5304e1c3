import fs from 'node:fs'
import { homedir } from 'node:os'
import { isAbsolute, join } from 'node:path'
import { CfgError } from '@cfg/core'
import { onFile, putFile, readBytesSync } from '@cfg/core/internal-node'
import { newOwner } from './access.js'
import { type Check, readJson } from './stored.js'

export const PRIVATE_FOLDER = 0o700

/** Where backups are kept. */
export interface StateOptions {
  /** Default: `onefig` under `XDG_STATE_HOME`, or under `~/.local/state`. */
  stateDir?: string | undefined
}

export function defaultStateDir(): string {
  const { XDG_STATE_HOME: state = '' } = process.env
  return join(isAbsolute(state) ? state : join(homedir(), '.local/state'), 'onefig')
}

export function writePrivate(path: string, content: Uint8Array | string): void {
  onFile(path, () => putFile(path, content, { mode: 0o600, ...newOwner(path) }))
}

/** Writes what came from a file of this mode and owner. */
export function writeBackup(
  path: string,
  backup: Buffer | string,
  { mode = 0o004, uid }: { mode?: number; uid?: number } = {},
): void {
  // Under sudo, what the home's owner could not read stays root's.
  if (mode & 0o004 || uid === newOwner(path).uid) writePrivate(path, backup)
  else onFile(path, () => putFile(path, backup, { mode: 0o600 }))
}

export const storedText = (version: number, data: object): string =>
  `${JSON.stringify({ version, ...data }, null, 2)}\n`

export const writeStored = (path: string, version: number, data: object): void =>
  writePrivate(path, storedText(version, data))

/** Reads a stored file of any version up to `latest`. `advice` is for a damaged one. */
export function readStored<T>(source: string, latest: number, isValid: Check, advice: string): T {
  const data = readJson(readBytesSync(source))
  const { version } = Object(data) as { version?: unknown }
  const isLater = typeof version === 'number' && version > latest
  if (Number.isInteger(version) && Number(version) > 0 && !isLater && isValid(data))
    return data as T
  throw new CfgError({
    code: 'bad-record',
    reason: isLater ? `this record has format version ${version}.` : 'this record is damaged.',
    source,
    hint: isLater ? 'Upgrade onefig.' : advice,
  })
}

export const remove = (path: string): void =>
  onFile(path, () => fs.rmSync(path, { recursive: true, force: true }))
