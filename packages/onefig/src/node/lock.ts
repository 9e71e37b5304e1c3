import fs from 'node:fs'
import { join } from 'node:path'
import { CfgError } from '@cfg/core'
import {
  attempt,
  isRunning,
  onFile,
  processInfo,
  sweep,
  withLockSync,
} from '@cfg/core/internal-node'
import { makeFolder, newOwner } from './access.js'
import { PRIVATE_FOLDER } from './state.js'
import { readJson } from './stored.js'

/** The scripts whose commands are running above this process, by the id of their onefig. */
export const outerRuns = (): Record<string, string> =>
  Object(readJson(Buffer.from(process.env.ONEFIG_RUNS ?? '')))

/** Whether this process descends from that onefig, for when sudo has dropped the variable. */
function isAbove(holder: number): boolean {
  let pid = process.ppid
  while (pid > 1 && pid !== holder) pid = processInfo(pid)?.parent ?? 0
  return pid === holder && isOnefig(holder)
}

const isOnefig = (pid: number): boolean =>
  /onefig/.test(attempt(() => fs.readFileSync(`/proc/${pid}/cmdline`, 'utf8')) ?? '')

export interface Lock {
  /** The lock was that of a killed process. */
  wasAbandoned: boolean
  release(): void
}

/** A command of the holder's may call onefig, which then takes a lock one level down. */
function take(root: string, name: string): Lock {
  const lock = join(root, name)
  const holder = fs.existsSync(lock) ? Number(fs.readFileSync(lock, 'utf8')) : undefined
  if (holder !== undefined && holder !== process.pid && isRunning(holder)) {
    if (holder in outerRuns() || isAbove(holder)) return take(root, `lock.${holder}`)
    const reason = `another onefig (process ${holder}) is at work.`
    throw new CfgError({
      code: 'conflict',
      reason,
      source: lock,
      hint: 'If it is not, delete this file.',
    })
  }
  const release = (): void => fs.rmSync(lock, { force: true })
  release()
  try {
    fs.writeFileSync(lock, `${process.pid}`, { mode: 0o600, flag: 'wx' })
  } catch (error) {
    // A full disk takes the name but no content, and must not stop a rollback from making room.
    if (!fs.existsSync(lock)) throw error
  }
  const { uid, gid = -1 } = newOwner(lock)
  if (uid !== undefined) fs.lchownSync(lock, uid, gid)
  return { wasAbandoned: holder !== undefined, release }
}

/** Takes the state folder for this process, or throws `conflict`. */
export function lockState(root: string): Lock {
  return onFile(root, () => {
    makeFolder(join(root, 'runs'), PRIVATE_FOLDER)
    fs.chmodSync(root, PRIVATE_FOLDER)
    sweep(root)
    return withLockSync(join(root, 'lock'), () => take(root, 'lock'))
  })
}

export function whileLocked<T>(root: string, work: (lock: Lock) => T): T {
  const lock = lockState(root)
  try {
    return work(lock)
  } finally {
    lock.release()
  }
}
