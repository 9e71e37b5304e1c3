import { realpathSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Input } from '@cfg/core'
import { readBytesSync } from '@cfg/core/internal-node'

/** What a file held, or `undefined` if it could not be read. */
export interface Sighting {
  content: Input | undefined
  /** Where its links led. That decides which files it imports. */
  target: string | undefined
  maxSize: number | undefined
}

export function targetOf(path: string): string | undefined {
  try {
    return realpathSync.native(path)
  } catch {
    return undefined
  }
}

/** Whether it is a pipe or a device, which gives its content only once. */
export function isStream(path: string): boolean {
  try {
    const stats = statSync(path, { bigint: true })
    return !stats.isFile() && !stats.isDirectory()
  } catch {
    return false
  }
}

/** Reads the files of one load. */
export class Inputs {
  /** Those that could be read, by absolute path. */
  readonly files: Set<string> = new Set()

  /** The path by which to open a file. */
  locate(path: string): string {
    return path
  }

  read(path: string, maxSize?: number, patience?: number): Input {
    const content = readBytesSync(this.locate(path), maxSize, patience)
    this.files.add(resolve(this.locate(path)))
    return content
  }

  /** Hears of a file that was read by other means, as an import is, or that was looked for in vain. */
  note(path: string, content: Input | undefined, _maxSize?: number): void {
    if (content !== undefined) this.files.add(resolve(this.locate(path)))
  }
}

/** Remembers what each file held, so that a watcher can tell when that is out of date. */
export class RememberedInputs extends Inputs {
  /** By absolute path. */
  readonly seen: Map<string, Sighting> = new Map()
  readonly #folder: string
  readonly #earlier: Map<string, Sighting> | undefined

  constructor(earlier?: RememberedInputs) {
    super()
    this.#folder = earlier ? earlier.#folder : process.cwd()
    this.#earlier = earlier?.seen
  }

  /** A relative path goes on meaning the same file if the program changes its folder. */
  override locate(path: string): string {
    return process.cwd() === this.#folder ? path : resolve(this.#folder, path)
  }

  override read(path: string, maxSize?: number, patience?: number): Input {
    const absolute = resolve(this.#folder, path)
    const sighting: Sighting = { content: undefined, target: targetOf(absolute), maxSize }
    this.seen.set(absolute, sighting)
    const kept = isStream(absolute) ? this.#earlier?.get(absolute)?.content : undefined
    sighting.content = kept ?? super.read(path, maxSize, patience)
    this.files.add(absolute)
    return sighting.content
  }

  override note(path: string, content: Input | undefined, maxSize?: number): void {
    const absolute = resolve(this.#folder, path)
    super.note(absolute, content)
    this.seen.set(absolute, { content, target: targetOf(absolute), maxSize })
  }
}
