import fs from 'node:fs'
import { homedir } from 'node:os'
import { dirname, sep } from 'node:path'
import { type Access, attempt, realTarget } from '@cfg/core/internal-node'

const GROUP = 0o070
const OTHERS = 0o007
const SET_GID = 0o2000
/** proc and sysfs */
const KERNEL_FILE_SYSTEMS = [0x9fa0, 0x62656572]

export const isInside = (path: string, folder: string): boolean =>
  (path + sep).startsWith(folder.endsWith(sep) ? folder : folder + sep)

/** Who gets what is new at `path`: under sudo, the owner of the home folder that it is in. */
export function newOwner(path: string, home: string = homedir()): Access {
  if (process.geteuid?.() !== 0) return {}
  const owner = attempt((): Access => {
    const { uid, gid } = fs.statSync(home)
    return uid && isInside(realTarget(path), realTarget(home)) ? { uid, gid } : {}
  })
  return owner ?? {}
}

/** Makes a folder, and any that are missing above it. */
export function makeFolder(path: string, mode: number, home?: string): void {
  if (fs.existsSync(path)) return
  makeFolder(dirname(path), mode, home)
  fs.mkdirSync(path, { mode, recursive: true })
  const { uid, gid = -1 } = newOwner(path, home)
  if (uid !== undefined) fs.lchownSync(path, uid, gid)
}

/** The group that a new file at `path` gets. */
export function newGroup(path: string, home?: string): number | undefined {
  let folder = dirname(path)
  while (!fs.existsSync(folder)) folder = dirname(folder)
  const { mode, gid } = fs.statSync(folder)
  return newOwner(path, home).gid ?? (mode & SET_GID ? gid : process.getegid?.())
}

/** The rights of the group and of others, for each of the two that `mode` does not give `right`. */
export const lacking = (mode: number, right: 4 | 1): number =>
  (mode & (right << 3) ? 0 : GROUP) | (mode & right ? 0 : OTHERS)

/** The rights that a file of the group `gid` must not give, if it holds what `source` holds. */
export function withheld(
  source: Access & { mode: number },
  gid: number | undefined,
  right: 4 | 1 = 4,
): number {
  const barred = lacking(source.mode, right)
  // Another group's members are mere others to the source.
  const isOtherGroup = source.gid !== undefined && source.gid !== gid
  return isOtherGroup && barred ? GROUP | OTHERS : barred
}

/** The mode of a copy: its source's if it is new. A replaced one gains no reader. */
export function copyMode(source: number, old: number | undefined, barred: number): number {
  // Who may run a new copy, but not read it, learns nothing.
  if (old === undefined) return source & ~(barred & 0o066)
  const kept = old & ~0o111 & ~(barred & ~lacking(old, 4))
  return kept | (source & 0o111 & (((kept & 0o444) >> 2) | old))
}

/** Who may read all of these files, unless everybody may. */
export function readersOf(sources: fs.Stats[]): { readers?: number; gid?: number } {
  const closed = sources.filter(({ mode }) => lacking(mode, 4))
  const gid = closed[0]?.gid
  const readers = closed.reduce((all, one) => all & one.mode & (one.gid === gid ? 0o044 : 0), 0o044)
  return gid === undefined ? {} : { readers, gid }
}

/** Throws what writing to `path` would meet, or with `isRemoval` what removing it would. */
export function checkWritable(path: string, isRemoval: boolean): void {
  let folder = dirname(path)
  while (!fs.existsSync(folder)) folder = dirname(folder)
  const mayWrite = (): boolean =>
    attempt(() => fs.accessSync(path, fs.constants.W_OK) ?? true) ?? false
  // A file that cannot be replaced is written in place.
  if (!isRemoval && mayWrite()) return
  fs.accessSync(folder, fs.constants.W_OK | fs.constants.X_OK)
  // These take no new files, whatever their modes say.
  if (KERNEL_FILE_SYSTEMS.includes(fs.statfsSync(folder).type))
    throw Object.assign(new Error('no file can be made here.'), { code: 'EACCES' })
}
