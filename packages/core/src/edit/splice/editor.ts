import type { Node } from '../../base/read/node.js'
import { lineStart } from '../../base/text/lines.js'
import type { Path } from '../../base/types/public.js'
import { Writing } from '../../base/write/writing.js'
import type { WholeText } from '../parsed/file-style.js'
import type { ParsedText } from '../parsed/parsed-text.js'
import { type Splice, splice } from './splices.js'

/** A new entry: its key or index, and its value. */
export type Addition = readonly [step: string | number, value: unknown]

/**
 * How a format spells a change. Core has found the entry, looks after the comments, and checks
 * afterwards that the text reads as it should. Values come as `Map`s, arrays and scalars. The first
 * node of each method is the last of `edit.trail`.
 */
export interface Editor {
  /** `node` may be the root. */
  replace(edit: Edit, node: Node, value: unknown): Splice[]
  /** Adds entries before the one written as `next`, or else at the end. */
  add(edit: Edit, parent: Node, additions: readonly Addition[], next?: Node): Splice[]
  remove(edit: Edit, parent: Node, children: readonly Node[]): Splice[]
  rename(edit: Edit, node: Node, key: string): Splice[]
  /** Gives an entry a line of its own, so that a comment can go above it. */
  unfold?(edit: Edit, node: Node): Splice[]
  /** Gives a table that is only the start of a dotted key an entry of its own, to hold a comment. */
  detach?(edit: Edit, node: Node): Splice[]
  /** Puts `children` in that order, where core's own way, `reorder`, does not serve. */
  reorder?(edit: Edit, parent: Node, children: readonly Node[]): Splice[]
  /** Writes out what an alias or a `<<` entry stands for. A value to write may then be a `Node`. */
  expand?(edit: Edit, node: Node): Splice[]
  /** See `Writing.adopt`. */
  adopt?(value: object): unknown
  /** Whether a collection is replaced as a whole when it gains, loses or moves a child. */
  isAtom?(text: string, node: Node): boolean
  /** Whether a list can hold these items as it is written. If not, it is replaced as a whole. */
  canHold?(list: Node, items: readonly unknown[]): boolean
  /** Whether an edit wrote a last value that reads otherwise to some without a line end after it. */
  needsLineEnd?(after: ParsedText, before: ParsedText): boolean
  /** Whether a change to `child` can reach text that is far from it. */
  reachesFar?(parent: Node, child: Node | undefined): boolean
  /** Whether, with these read options, a key depends on more of the document than an excerpt has. */
  needsWhole?(options: never): boolean
  /** Whether nothing may follow this text on its line. */
  endsLine?(text: string): boolean
}

/** More siblings than this say nothing new about a file's style. */
const MODELS = 64

/** One change to a document, with the means to spell it as splices. */
export class Edit {
  /** The reader's text: see `Reading.text`. */
  readonly text: string
  /** A writer that stands at `path`. */
  readonly writing: Writing
  /** Its splices only make room, and it must be spelled again after them. */
  isPreparing = false
  readonly #prepared: Set<Node>

  constructor(
    readonly parsed: ParsedText,
    /** The nodes from the root down to the place of the change. */
    readonly trail: readonly Node[],
    readonly path: Path,
    /** The collections that other edits of this parsed respell already. */
    prepared: Set<Node>,
  ) {
    this.text = parsed.text
    this.writing = new Writing(parsed.options, path)
    this.#prepared = prepared
  }

  get root(): Node {
    return this.parsed.root
  }

  /** What `find` says of the whole document. */
  fileStyle<T>(find: (outline: WholeText) => T): T {
    return this.parsed.style.of(find)
  }

  /** Respells `holder` first, with the same data, to make room for this edit. */
  prepare(holder: Node, respell: () => Splice[]): Splice[] {
    this.isPreparing = true
    if (this.#prepared.has(holder)) return []
    this.#prepared.add(holder)
    return respell()
  }

  /** Writes each addition, with the writer at its path. */
  spell<T>(
    additions: readonly Addition[],
    write: (value: unknown, step: string | number) => T,
  ): T[] {
    return additions.map(([step, value]) => {
      this.writing.enter(step)
      const text = write(value, step)
      this.writing.leave()
      return text
    })
  }

  /** The entries written in `holder` around `next`, or else the last ones. */
  siblings(holder: Node, next?: Node): Node[] {
    const { children } = this.parsed.entryOf(holder)
    const end = next ? this.parsed.entryOf(next).index + 1 : children.length
    return children.slice(Math.max(0, end - MODELS), end).map(({ node }) => node)
  }

  /** An entry and the two beside it: all that a scalar's style goes by, however it is set. */
  neighbours(node: Node): Node[] {
    const { holder, index } = this.parsed.entryOf(node)
    const near = [index, index - 1, index + 1].map((at) => holder?.children[at]?.node ?? [])
    return near.flat()
  }

  /** Replaces the whole lines that hold `start..end`. */
  replaceLines(start: number, end: number, lines = ''): Splice {
    return splice(lineStart(this.text, start), this.parsed.afterLine(end), lines)
  }

  /** Removes the whole lines of an entry. */
  erase(entry: Node): Splice {
    return this.replaceLines(entry.entry, entry.end)
  }

  /** Adds lines directly after the one that holds `offset`. */
  belowLine(offset: number, lines: string): Splice {
    const at = this.parsed.afterLine(offset)
    return splice(at, at, lines)
  }

  /** Adds lines before `next`, or else after `last`, or else at the end. Both keep their comments. */
  insertLines(lines: string, next?: Node, last?: Node): Splice {
    const { parsed } = this
    let at = parsed.saved.length
    if (next) at = parsed.startOfLines(parsed.entryOf(next))
    else if (last) at = parsed.endOfLines(parsed.entryOf(last))
    return splice(at, at, lines)
  }
}

/** Removes every top-level entry and appends `lines`, so that comments between entries stay. */
export function replaceDocument(edit: Edit, lines: string): Splice[] {
  return [...edit.parsed.top.children.map(({ node }) => edit.erase(node)), edit.insertLines(lines)]
}
