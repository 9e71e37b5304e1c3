import type { Node } from '../read/node.js'
import type { Reading } from '../read/reading.js'
import { entriesIn } from '../read/tree.js'
import { firstEol, lineEnd, lineStart, skipBlanks, withEol } from '../text/lines.js'
import type { Path } from '../types.js'
import type { Writing } from '../write/writing.js'

/** Replaces `start..end` with `text`, whose line ends are LF. */
export interface Splice {
  start: number
  end: number
  text: string
}

/**
 * How a format spells a change. Core has found the entry, and checks afterwards that the text
 * reads as it should. Values come as `Map`s, arrays and scalars.
 */
export interface Editor {
  /** `node` is the last of `edit.trail`, and may be the root. */
  replace(edit: Edit, node: Node, value: unknown): Splice[]
  /** `parent` is the last of `edit.trail`. A number for `step` appends to a list. */
  add(edit: Edit, parent: Node, step: string | number, value: unknown): Splice[]
  /** `node` is the last of `edit.trail`, and `parent` the one before. */
  remove(edit: Edit, node: Node, parent: Node): Splice[]
}

export const splice = (start: number, end: number, text = ''): Splice => ({ start, end, text })

/** One change to a document, with the means to spell it as splices. */
export class Edit {
  /** The reader's text: see `Reading.text`. */
  readonly text: string
  /** The text as saved, ending in a line break even if the file does not. */
  readonly #saved: string
  readonly #unterminated: boolean

  constructor(
    readonly reading: Reading,
    /** The nodes from the root down to the place of the change. */
    readonly trail: readonly Node[],
    /** The path of the entry that changes. */
    readonly path: Path,
    /** What each node of the trail should hold afterwards. Unchanged children are still nodes. */
    readonly updated: readonly unknown[],
    /** A writer that stands at `path`. */
    readonly writing: Writing,
  ) {
    const { text } = reading.source
    this.text = reading.text
    this.#unterminated = text !== '' && !'\r\n'.includes(text.slice(-1))
    this.#saved = this.#unterminated ? text + firstEol(text) : text
  }

  get root(): Node {
    return this.trail[0] as Node
  }

  /** The start of the line after the one that holds `offset`. */
  afterLine(offset: number): number {
    const end = lineEnd(this.text, offset)
    return Math.min(end + (this.#saved.startsWith('\r\n', end) ? 2 : 1), this.#saved.length)
  }

  /** Replaces the whole lines that hold `start..end`. */
  replaceLines(start: number, end: number, lines = ''): Splice {
    return splice(lineStart(this.text, start), this.afterLine(end), lines)
  }

  /** Removes the whole lines of an entry. */
  erase(entry: Node): Splice {
    return this.replaceLines(entry.entry, entry.end)
  }

  /** Adds lines after the one that holds `offset`, and after any deeper comments below it. */
  insertAfter(offset: number, lines: string): Splice {
    const { text } = this
    const depth = skipBlanks(lines, 0)
    let at = this.afterLine(offset)
    for (let first = skipBlanks(text, at); first - at > depth; first = skipBlanks(text, at)) {
      if (text[first] !== '#' && !text.startsWith('//', first)) break
      at = this.afterLine(first)
    }
    return splice(at, at, lines)
  }

  append(lines: string): Splice {
    return splice(this.#saved.length, this.#saved.length, lines)
  }

  /** The text after the splices. Removals may overlap. */
  apply(splices: readonly Splice[]): string {
    const saved = this.#saved
    let result = ''
    let cursor = 0
    for (const { start, end, text } of [...splices].sort(
      (a, b) => a.start - b.start || a.end - b.end,
    )) {
      result += saved.slice(cursor, Math.max(cursor, start))
      result += text.includes('\n') ? withEol(text, this.#eolNear(start)) : text
      cursor = Math.max(cursor, end)
    }
    result += saved.slice(cursor)
    if (!this.#unterminated || !/[\r\n]/.test(result.slice(-1))) return result
    return result.slice(0, result.endsWith('\r\n') ? -2 : -1)
  }

  #eolNear(offset: number): string {
    const previous = lineStart(this.text, offset)
    if (!previous) return firstEol(this.#saved)
    return this.#saved.startsWith('\r\n', previous - 2) ? '\r\n' : this.#saved.charAt(previous - 1)
  }
}

/** Removes every top-level entry and appends `lines`, so that comments between entries stay. */
export function replaceDocument(
  edit: Edit,
  lines: string,
  erase: (entry: Node) => Splice | Splice[],
): Splice[] {
  return [...entriesIn(edit.root).flatMap(erase), edit.append(lines)]
}

/** Gives the repeats of a key new values one by one, so that the lines between them stay. */
export function replaceRepeats(
  edit: Edit,
  entries: readonly Node[],
  values: readonly unknown[],
  replace: (entry: Node, value: unknown) => Splice[],
  write: (value: unknown) => string,
): Splice[] {
  const splices = entries.flatMap((entry, index) =>
    index < values.length ? replace(entry, values[index]) : [edit.erase(entry)],
  )
  const added = values.slice(entries.length).map(write).join('')
  return added ? [...splices, edit.insertAfter((entries.at(-1) as Node).end, added)] : splices
}
