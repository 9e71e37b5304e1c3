import { existsSync } from 'node:fs'
import { CfgError } from '../base/errors/error.js'
import { withLock } from './lock.js'
import { readBytesSync } from './read.js'
import { plainTarget } from './target.js'
import { type Access, writeBytes } from './write.js'

/** Writes a file, in turn with every other cfg process that saves it. */
export function saveBytes(
  file: string,
  content: Uint8Array | string,
  access?: Access,
): Promise<void> {
  return withLock(file, () => writeBytes(file, content, access))
}

/** Writes a file that was read as `before`, or was not there, unless that has changed. Hold its lock. */
export function writeEdited(file: string, before: Uint8Array | undefined, after: Uint8Array): void {
  const isStale = before
    ? plainTarget(file) && !readBytesSync(file, Number.POSITIVE_INFINITY).equals(before)
    : existsSync(file)
  if (isStale) {
    const reason = 'the file changed while it was being edited.'
    throw new CfgError({ code: 'conflict', reason, source: file, hint: 'Make the edit again.' })
  }
  writeBytes(file, after)
}
