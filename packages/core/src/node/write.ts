import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { dirname, join } from 'node:path'
import { isConfined } from './confinement.js'
import { writeDescriptor } from './descriptor.js'
import { leftoverName } from './leftovers.js'
import { flush, overwrite } from './overwrite.js'
import { errnoOf, onFile, pause } from './read.js'
import { descriptorOf, realTarget } from './target.js'

/** What a written file gets. Whatever is left out stays as it was, or is the system's default. */
export interface Access {
  mode?: number | undefined
  uid?: number | undefined
  gid?: number | undefined
}

/** How a mount point, a closed folder or another user's file refuses to be replaced. */
const IRREPLACEABLE = /^(EACCES|EPERM|EROFS|EBUSY|EXDEV|EINVAL)$/

export const temporaryBeside = (file: string): string => join(dirname(file), leftoverName('tmp'))

/** Node cannot see ACLs, and shows their mask as the group's rights, but GNU cp can copy them. */
function copyAcl(original: string, handle: number): boolean {
  const args = ['--attributes-only', '--preserve=mode', '--', original, '/dev/fd/3']
  const { status } = spawnSync('cp', args, {
    env: { PATH: '/usr/bin:/bin:/run/current-system/sw/bin' },
    stdio: ['ignore', 'ignore', 'ignore', handle],
  })
  return status === 0
}

/** The mode comes with the ACL. A wider one goes to an empty stand-in, never to the content. */
function copyNarrowedAcl(original: string, handle: number, mode: number): boolean {
  const standIn = temporaryBeside(original)
  const empty = fs.openSync(standIn, 'wx', 0o600)
  try {
    if (!copyAcl(original, empty)) return false
    fs.fchmodSync(empty, mode)
    return copyAcl(standIn, handle)
  } finally {
    fs.closeSync(empty)
    fs.rmSync(standIn)
  }
}

/** Gives the open file the ACL of `original`, and says whether `mode` is now safe to set. */
function carryAcl(original: string, oldMode: number, handle: number, mode: number): boolean {
  if (process.platform === 'win32' || isConfined()) return true
  const isCopied =
    oldMode & ~mode & 0o077 ? copyNarrowedAcl(original, handle, mode) : copyAcl(original, handle)
  // Where the group has no more rights than everybody, a mask gives nobody anything new.
  return isCopied || !((oldMode >> 3) & ~oldMode & 0o7)
}

/** On Windows, a virus scanner or indexer may hold either file for a moment. */
function renamePatiently(from: string, to: string): void {
  for (let delay = 10; ; delay *= 2) {
    try {
      fs.renameSync(from, to)
      return
    } catch (error) {
      const mayPass =
        process.platform === 'win32' && /^(EPERM|EBUSY|EACCES)$/.test(`${errnoOf(error)}`)
      if (!mayPass || delay > 2000) throw error
      pause(delay)
    }
  }
}

/** Renames a new file over `target`, unless that would give somebody new rights. */
function replace(
  target: string,
  content: Uint8Array,
  { mode, uid = -1, gid = -1 }: Access,
  old: fs.Stats | undefined,
  temporary: string,
): boolean {
  // Private until it has its mode, since the file that it replaces may hold secrets.
  const handle = fs.openSync(temporary, 'wx', mode === undefined ? 0o666 : 0o600)
  try {
    try {
      const made = fs.fstatSync(handle)
      if ((uid >= 0 && uid !== made.uid) || (gid >= 0 && gid !== made.gid)) {
        // Permissions are granted by path, and so refuse these calls on a descriptor.
        if (isConfined()) fs.chownSync(temporary, uid, gid)
        else fs.fchownSync(handle, uid, gid)
      }
      fs.writeFileSync(handle, content)
      if (mode !== undefined) {
        if (old && !carryAcl(target, old.mode, handle, mode)) return false
        if (isConfined()) fs.chmodSync(temporary, mode)
        else fs.fchmodSync(handle, mode)
      }
      flush(handle)
    } finally {
      fs.closeSync(handle)
    }
    renamePatiently(temporary, target)
    return true
  } finally {
    fs.rmSync(temporary, { force: true })
  }
}

/** Puts `content` at a real path: in one step where the file can be replaced, else in place. */
export function putFile(
  target: string,
  content: Uint8Array | string,
  access: Access = {},
  temporary: string = temporaryBeside(target),
): void {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content
  const found = fs.lstatSync(target, { throwIfNoEntry: false })
  const old = found?.isFile() ? found : undefined
  const { mode = old && old.mode & 0o7777, uid = old?.uid, gid = old?.gid } = access
  try {
    if (replace(target, bytes, { mode, uid, gid }, old, temporary)) return
  } catch (error) {
    if (!old || !IRREPLACEABLE.test(`${errnoOf(error)}`)) throw error
  }
  overwrite(target, bytes, mode)
}

/** Writes to whatever `file` names. For a plain file, hold its lock. */
export function writeBytes(file: string, content: Uint8Array | string, access?: Access): void {
  onFile(file, () => {
    const descriptor = descriptorOf(file)
    if (descriptor?.isOwn) return writeDescriptor(descriptor.number, content)
    const existing = fs.statSync(file, { throwIfNoEntry: false })
    if (descriptor || existing?.isFile() === false) return fs.appendFileSync(file, content)
    // Deno's `access` asks who the user is.
    if (existing && isConfined()) fs.closeSync(fs.openSync(file, 'r+'))
    else if (existing) fs.accessSync(file, fs.constants.W_OK)
    putFile(realTarget(file), content, access)
  })
}
