// A save makes a claim and a temporary file beside its target. Their names say which process made
// them, so that the next save in that folder can clear away what a killed one left.

import fs from 'node:fs'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { isConfined } from './confinement.js'
import { errnoOf } from './read.js'

const LEFTOVER = /^\.cfg-(\d+)-(?:(\d*)-(\w+)-)?\w+\.(?:tmp|\w+\.lock)$/

/** A process in another container or on another host cannot be asked, so its files expire. */
const FOREIGN_LIFE_MS = 10_000

/** The result of `work`, or `undefined` if the system refuses it. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work()
  } catch (error) {
    if (errnoOf(error)) return undefined
    throw error
  }
}

/** A short stand-in for text, fit for a file name. */
export function digest(text: string): string {
  let hash = 0
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 16777619)
  }
  return (hash >>> 0).toString(36)
}

/** What Linux knows of a process. Its start tells it from a later one with the same id. */
export function processInfo(
  pid: number,
): { isDead: boolean; parent: number; start: string } | undefined {
  const stat = attempt(() => fs.readFileSync(`/proc/${pid}/stat`, 'latin1'))
  const fields = stat?.slice(stat.lastIndexOf(')') + 2).split(' ')
  if (!fields) return undefined
  return { isDead: /[ZX]/.test(`${fields[0]}`), parent: Number(fields[1]), start: `${fields[19]}` }
}

export function isRunning(pid: number, start?: string): boolean {
  const info = processInfo(pid)
  if (info) return !info.isDead && (!start || start === info.start)
  try {
    return pid > 0 && process.kill(pid, 0)
  } catch (error) {
    return errnoOf(error) === 'EPERM'
  }
}

let self: { start: string; place: string } | undefined

function identity(): NonNullable<typeof self> {
  // A confined process cannot ask after others, so to it and to them, each is in another place.
  if (isConfined()) self ??= { start: '', place: digest(`${Math.random()}`) }
  self ??= {
    start: processInfo(process.pid)?.start ?? '',
    place: digest(hostname() + attempt(() => fs.readlinkSync('/proc/self/ns/pid'))),
  }
  return self
}

/** A name that no other process will ever use. */
export function leftoverName(suffix: string): string {
  const { start, place } = identity()
  return `.cfg-${process.pid}-${start}-${place}-${Math.random().toString(36).slice(2)}.${suffix}`
}

function isAbandoned(folder: string, [name, pid, start, place]: RegExpExecArray): boolean {
  if (place === identity().place) return !isConfined() && !isRunning(Number(pid), start)
  const changed = attempt(() => fs.lstatSync(join(folder, name)).mtimeMs) ?? 0
  return Math.abs(Date.now() - changed) > FOREIGN_LIFE_MS
}

/** Removes what dead processes left in `folder`, and returns the names that living ones have. */
export function sweep(folder: string): string[] {
  return fs.readdirSync(folder).filter((name) => {
    const match = name.startsWith('.cfg-') && LEFTOVER.exec(name)
    if (!match) return false
    if (!isAbandoned(folder, match)) return true
    attempt(() => fs.unlinkSync(join(folder, name)))
    return false
  })
}
