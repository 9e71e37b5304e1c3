/** More keys than this are not field names that will come again. */
export const MOST_KEYS = 512

/** One string, where `+` would make a rope that every use has to walk again. */
export const joined = (first: string, second: string): string => [first, second].join('')

/**
 * The starts of lines, each made once. Joining the pieces is most of a writer's time, so a line
 * has few: its head holds the line break before it, its indentation and its key.
 */
export class Heads {
  readonly #levels = new Map<string, Level>()

  constructor(
    /** One level of indentation. */
    readonly unit: string,
    /** A key as it is written, up to its value. It may refuse the key. */
    readonly spell: (key: string) => string,
  ) {}

  /** `margin` is a line break and the indentation after it. */
  at(margin: string): Level {
    let level = this.#levels.get(margin)
    if (!level) {
      level = new Level(margin, joined(margin, this.unit), this.spell)
      this.#levels.set(margin, level)
    }
    return level
  }
}

class Level {
  readonly #known = new Map<string, string>()

  constructor(
    readonly margin: string,
    /** The margin one level deeper. */
    readonly inner: string,
    readonly spell: (key: string) => string,
  ) {}

  head(key: string): string {
    let head = this.#known.get(key)
    if (head !== undefined) return head
    if (this.#known.size >= MOST_KEYS) return this.margin + this.spell(key)
    head = joined(this.margin, this.spell(key))
    this.#known.set(key, head)
    return head
  }
}

const ANYTHING = /(?:)/
const SMALL_BLOCK = 16_384

/**
 * Joins a small block's rope now, which any search does. Otherwise every piece of a large document
 * lives until its end, and the collector copies them all.
 */
export function compact(lines: string): string {
  // A bundler would drop a search whose result is not used.
  return lines.length >= SMALL_BLOCK || ANYTHING.test(lines) ? lines : ''
}

const BATCH = 4096

/** Gathers the lines of a collection, and joins them a batch at a time. */
export class Lines {
  #joined = ''
  #batch = ''

  add(lines: string): void {
    this.#batch += lines
    if (this.#batch.length < BATCH) return
    this.#joined += compact(this.#batch)
    this.#batch = ''
  }

  get text(): string {
    return this.#joined + this.#batch
  }
}

/** Moves the line break at the start of a writer's lines to their end. */
export const wholeLines = (lines: string): string => `${lines}\n`.slice(1)
