import type { FSWatcher } from 'node:fs'
import { readBytesSync } from '@cfg/core/internal-node'
import { isStream, type Sighting, targetOf } from './inputs.js'
import { watchFolders } from './watch-folders.js'

/** How long files must stay as they are, so that a burst of saves counts once. */
const SETTLE_MS = 100
/** A file that is empty or gone is most often half way through a save. */
const SETTLE_EMPTY_MS = 600
/** Network and container mounts may send no events. */
const POLL_MS = 2000

type Sightings = Map<string, Sighting>

function lookAgain(path: string, earlier: Sighting): Sighting {
  if (isStream(path)) return earlier
  const sighting = { ...earlier, target: targetOf(path), content: undefined }
  try {
    return { ...sighting, content: readBytesSync(path, earlier.maxSize) }
  } catch {
    return sighting
  }
}

function isAlike(one: Sighting, other: Sighting | undefined): boolean {
  if (one.target !== other?.target) return false
  const [bytes, others] = [one.content, other?.content] as (Uint8Array | undefined)[]
  return bytes && others ? !Buffer.compare(bytes, others) : bytes === others
}

const changed = (now: Sightings, before: Sightings | undefined): Sighting[] =>
  [...now].flatMap(([path, sighting]) => (isAlike(sighting, before?.get(path)) ? [] : sighting))

/** Says when files hold something other than was last read, and have stopped changing. */
export class FileWatch {
  #read: Sightings = new Map()
  /** What the files held at the last look, and since when. */
  #pending: { sightings: Sightings; since: number } | undefined
  #watchers: FSWatcher[] = []
  #timer: NodeJS.Timeout | undefined
  #isIdle = false

  /** After a call of `onSettled`, nothing happens until the next `follow`. */
  constructor(readonly onSettled: () => void) {}

  follow(read: Sightings): void {
    this.#read = read
    this.#pending = undefined
    this.#lookIn(0)
  }

  stop(): void {
    clearTimeout(this.#timer)
    for (const watcher of this.#watchers.splice(0)) watcher.close()
    this.#isIdle = false
  }

  #lookIn(delay: number): void {
    clearTimeout(this.#timer)
    this.#isIdle = delay === POLL_MS
    this.#timer = setTimeout(() => this.#look(), delay)
  }

  #look(): void {
    // Watching begins before reading, so that no change falls between the two.
    this.stop()
    this.#watchers = watchFolders(this.#read.keys(), () => {
      if (this.#isIdle) this.#lookIn(SETTLE_MS / 4)
    })
    const sightings: Sightings = new Map(
      [...this.#read].map(([path, earlier]) => [path, lookAgain(path, earlier)]),
    )
    const news = changed(sightings, this.#read)
    if (!news.length) {
      this.#pending = undefined
      this.#lookIn(POLL_MS)
      return
    }
    const now = performance.now()
    if (!this.#pending || changed(sightings, this.#pending.sightings).length)
      this.#pending = { sightings, since: now }
    const wait = news.some(({ content }) => !content?.length) ? SETTLE_EMPTY_MS : SETTLE_MS
    if (now - this.#pending.since < wait) this.#lookIn(SETTLE_MS / 4)
    else this.onSettled()
  }
}
