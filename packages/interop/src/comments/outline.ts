import type { Path } from '@cfg/core'
import { columnAt, spanAt } from '@cfg/core/internal'
import { indentAt, type Span, startsLine } from '@cfg/core/internal-kit'

/** An entry as it stands in a text, from its key or dash to the end of its value. */
export interface Spot extends Span {
  path: Path
  /** A `row` is a collection whose parts cannot have lines of their own. */
  kind: 'scalar' | 'block' | 'brackets' | 'row'
  /** `Outline` fills this in. */
  holder?: Spot | undefined
  /** A comment may end its first line. */
  takesEnd?: boolean
  /** It is a YAML document, which is no deeper than what it holds. */
  isDocument?: boolean
  /** For a YAML block scalar: its text in quotes, if a blank line after it would be data. */
  block?: { start: number; quoted: string | undefined } | undefined
}

/** The spots that are written for one path, and for those below it. */
export interface Branch {
  own?: Spot
  first: Spot
  last: Spot
  /** It is only a part of the row `first`. */
  isInRow?: boolean
  children?: Map<Path[number], Branch>
}

const BLANK_LINE = /\n(?=([^\S\n]*\n))/g

/** Where the entries, comments and blank lines of a text are, whatever its format. */
export class Outline {
  /** With LF for a lone CR. */
  readonly text: string
  /** In the order of the text. */
  readonly spots: Spot[]
  /** What has no line but that of a row. */
  readonly parts: [path: Path, row: Spot][] = []
  #root: Branch | undefined
  readonly #opened = new Map<Spot, Path>()

  constructor(
    saved: string,
    readonly top: Spot,
    spots: Spot[],
    readonly comments: readonly Span[],
    /** A level of indentation, if the text shows none. */
    readonly usualUnit: string,
  ) {
    this.text = saved.replace(/\r(?!\n)/g, '\n')
    this.spots = spots.sort((a, b) => a.start - b.start)
    let holder = top
    for (const spot of spots) {
      while (holder !== top && holder.end < spot.end) holder = this.holderOf(holder)
      spot.holder = holder
      holder = spot
    }
  }

  get root(): Branch {
    if (this.#root) return this.#root
    this.#root = { own: this.top, first: this.top, last: this.top }
    for (const spot of this.spots) this.#register(spot.path, spot).own ??= spot
    for (const [path, row] of this.parts) this.#register(path, row).isInRow = true
    return this.#root
  }

  holderOf(spot: Spot): Spot {
    return spot.holder ?? this.top
  }

  /** The outermost path that begins with a spot: `tool` for TOML's first `[tool.ruff]`. */
  openedBy(spot: Spot): Path {
    const skipsLevels = spot.path.length > this.holderOf(spot).path.length + 1
    return (skipsLevels && this.root && this.#opened.get(spot)) || spot.path
  }

  columnOf(spot: Spot): number {
    return spot.isDocument ? -1 : columnAt(this.text, spot.start)
  }

  get unit(): string {
    const { text } = this
    for (const spot of this.spots) {
      const holder = this.holderOf(spot)
      if (holder.isDocument || (holder === this.top && holder.kind !== 'brackets')) continue
      const width = startsLine(text, spot.start) ? this.columnOf(spot) - this.columnOf(holder) : 0
      if (width > 0) return indentAt(text, spot.start).includes('\t') ? '\t' : ' '.repeat(width)
    }
    return this.usualUnit
  }

  /** The blank lines that are no part of a value or a comment, each with its line end. */
  get blanks(): Span[] {
    const scalars = [this.top, ...this.spots].filter(({ kind }) => kind === 'scalar')
    return [...`\n${this.text}`.matchAll(BLANK_LINE)].flatMap(({ 1: line = '', index: start }) =>
      spanAt(scalars, start - 1) || spanAt(this.comments, start)
        ? []
        : { start, end: start + line.length },
    )
  }

  #register(path: Path, spot: Spot): Branch {
    let branch = this.root
    for (let level = 0; level < path.length; level++) {
      const step = path[level] as Path[number]
      branch.children ??= new Map()
      let child = branch.children.get(step)
      if (!child) {
        child = { first: spot, last: spot }
        branch.children.set(step, child)
        if (level < spot.path.length - 1 && !this.#opened.has(spot))
          this.#opened.set(spot, path.slice(0, level + 1))
      } else if (spot.end > child.last.end) child.last = spot
      branch = child
    }
    return branch
  }
}
