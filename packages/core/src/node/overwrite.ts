import fs from 'node:fs'
import { CfgError } from '../base/errors/error.js'
import { errnoOf } from './read.js'

/** Node's permission model has no way to allow this. */
export function flush(handle: number): void {
  try {
    fs.fsyncSync(handle)
  } catch (error) {
    if (errnoOf(error) !== 'ERR_ACCESS_DENIED') throw error
  }
}

/** Writes into the file itself, and puts its content back if that fails. It is not atomic. */
export function overwrite(target: string, content: Uint8Array, mode?: number): void {
  const handle = fs.openSync(target, 'r+')
  try {
    const old = fs.readFileSync(handle)
    const oldMode = fs.fstatSync(handle).mode & 0o7777
    const changesMode = mode !== undefined && mode !== oldMode
    /** How much of the old content is gone. */
    let lost = 0
    const write = (bytes: Uint8Array, start: number, end: number): void => {
      for (let at = start; at < end; ) {
        at += fs.writeSync(handle, bytes, at, end - at, at)
        if (bytes === content && start === 0) lost = Math.min(at, old.length)
      }
    }

    if (changesMode) fs.fchmodSync(handle, mode)
    try {
      // What lengthens the file goes first, so a full disk shows before anything is overwritten.
      write(content, old.length, content.length)
      write(content, 0, Math.min(old.length, content.length))
      flush(handle)
      fs.ftruncateSync(handle, content.length)
    } catch (failure) {
      try {
        fs.ftruncateSync(handle, old.length)
        write(old, 0, lost)
        if (changesMode) fs.fchmodSync(handle, oldMode)
      } catch (cause) {
        const reason = 'the write failed half way, and so did putting the old content back.'
        throw new CfgError({ code: 'io', reason, source: target }, { cause })
      }
      throw failure
    }
  } finally {
    fs.closeSync(handle)
  }
}
