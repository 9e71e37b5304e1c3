// Node has no file locks. A process puts a claim beside the file and then looks for others: if it
// sees none, the file is its own. Every claim has a new name, so removing a dead one is no race.

import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { CfgError } from '../base/errors/error.js'
import { attempt, digest, leftoverName, sweep } from './leftovers.js'
import { pause } from './read.js'
import { plainTarget } from './target.js'

const PATIENCE_MS = 60_000

type Release = () => void

const NOTHING_HELD: Release = () => {}

/** The files that this thread has locked. Work under a lock may save the same file. */
const held: Set<string> = /* @__PURE__ */ new Set()

/** The last of this thread's waiters for each file, so that its saves land in their order. */
const queues: Map<string, Promise<unknown>> = /* @__PURE__ */ new Map()

/** `false` if another process has a claim, and `undefined` if the folder takes none. */
function claimIn(folder: string, key: string): Release | false | undefined {
  const suffix = `${digest(key)}.lock`
  const name = leftoverName(suffix)
  const release = (): void => attempt(() => fs.unlinkSync(join(folder, name)))
  const names = attempt(() => {
    fs.closeSync(fs.openSync(join(folder, name), 'wx', 0o600))
    return sweep(folder)
  })
  if (names?.every((other) => other === name || !other.endsWith(`.${suffix}`))) return release
  release()
  return names && false
}

function claim(target: string | undefined): Release | false {
  if (target === undefined || held.has(target)) return NOTHING_HELD
  const release =
    claimIn(dirname(target), basename(target)) ??
    attempt(() => claimIn(tmpdir(), target)) ??
    NOTHING_HELD
  if (!release) return false
  held.add(target)
  return () => {
    held.delete(target)
    release()
  }
}

function holding<T>(release: Release, work: () => T): T {
  try {
    return work()
  } finally {
    release()
  }
}

/** How long to wait before each further try. Chance keeps rivals from meeting again. */
function* delays(file: string): Generator<number, never> {
  const deadline = Date.now() + PATIENCE_MS
  for (let most = 4; Date.now() < deadline; most = Math.min(most * 2, 64)) {
    yield 1 + Math.random() * most
  }
  const reason = 'another process has been saving this file for a minute.'
  throw new CfgError({ code: 'conflict', reason, source: file, hint: 'Try again when it is done.' })
}

/** Runs `work` while no other cfg process saves `file`. The lock ends when `work` returns. */
export function withLockSync<T>(file: string, work: () => T): T {
  const target = plainTarget(file)
  for (const waits = delays(file); ; pause(waits.next().value)) {
    const release = claim(target)
    if (release) return holding(release, work)
  }
}

/** `withLockSync`, but it waits without blocking. With no rival, `work` runs at once. */
export async function withLock<T>(file: string, work: () => T): Promise<T> {
  const target = plainTarget(file)
  const key = target ?? file
  const earlier = held.has(key) ? undefined : queues.get(key)
  const atOnce = !earlier && claim(target)
  if (atOnce) return holding(atOnce, work)

  async function inTurn(): Promise<T> {
    await earlier?.catch(() => {})
    for (const waits = delays(file); ; ) {
      const release = claim(target)
      if (release) return holding(release, work)
      const delay = waits.next().value
      await new Promise((resume) => setTimeout(resume, delay))
    }
  }
  const turn = inTurn()
  queues.set(key, turn)
  return turn.finally(() => queues.get(key) === turn && queues.delete(key))
}
