import fs from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { errnoOf, onFile } from './read.js'

export interface Ownership {
  mode: number
  uid?: number
  gid?: number
}

/** Where a write to `file` lands: through every link, even one to a file that is not there yet. */
export function realTarget(file: string): string {
  try {
    return fs.realpathSync.native(file)
  } catch (error) {
    if (errnoOf(error) !== 'ENOENT' || dirname(file) === file) throw error
  }
  const folder = realTarget(dirname(file))
  const target = join(folder, basename(file))
  const isLink = fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()
  return isLink ? realTarget(resolve(folder, fs.readlinkSync(target))) : target
}

export function temporaryBeside(file: string): string {
  return join(dirname(file), `.cfg-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`)
}

/** Puts `content` at `target` in one step, so that no reader ever sees half of it. */
export function replaceFile(
  target: string,
  content: Uint8Array | string,
  owner: Ownership | undefined,
  temporary: string = temporaryBeside(target),
): void {
  // Private until it has its mode, since the file that it replaces may hold secrets.
  const handle = fs.openSync(temporary, 'wx', owner ? 0o600 : 0o666)
  try {
    try {
      fs.writeFileSync(handle, content)
      if (owner) {
        const made = fs.fstatSync(handle)
        const { uid = made.uid, gid = made.gid } = owner
        if (uid !== made.uid || gid !== made.gid) fs.fchownSync(handle, uid, gid)
        fs.fchmodSync(handle, owner.mode & 0o7777)
      }
      fs.fsyncSync(handle)
    } finally {
      fs.closeSync(handle)
    }
    fs.renameSync(temporary, target)
  } catch (error) {
    fs.rmSync(temporary, { force: true })
    throw error
  }
}

/** Writes atomically, through a symlink, keeping the mode and owner of a file that exists. */
export function writeBytes(file: string, content: Uint8Array | string): void {
  onFile(file, () => {
    const existing = fs.statSync(file, { throwIfNoEntry: false })
    // A device or a pipe can only be written to, never replaced.
    if (existing && !existing.isFile()) return fs.writeFileSync(file, content)
    if (existing) fs.accessSync(file, fs.constants.W_OK)
    replaceFile(realTarget(file), content, existing)
  })
}
