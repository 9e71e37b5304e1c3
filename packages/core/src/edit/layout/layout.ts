import { guardStack } from '../../base/errors/limits.js'
import { PlacedReading } from '../../base/read/placed.js'
import type { Reading } from '../../base/read/reading.js'
import type { Syntax } from '../../base/read/syntax.js'
import { trimEnd } from '../../base/text/characters.js'
import { toSource } from '../../base/text/encoding.js'
import { breaksIn, firstEol, lineStart, withEol } from '../../base/text/lines.js'
import { countUpTo } from '../../base/text/search.js'
import type { LayoutOptions, ReadOptions, Reformat } from '../../base/types/public.js'
import { checkEol } from '../../base/write/writing.js'
import { type Comment, isAboutFile } from '../parsed/comment-owners.js'
import type { Entry } from '../parsed/entries.js'
import { ParsedText } from '../parsed/parsed-text.js'

const BLANK_LINE = /(?:\r\n|\r(?!\n)|\n)[^\S\r\n]*[\r\n]/

interface Line {
  indent: string
  text: string
  /** Comments that had to move above it. */
  above?: string[]
}

/**
 * The output of `format`. A format puts its lines in order. The comments and blank lines between
 * them are carried over here, so that each comment has the owner that it had.
 */
export class Layout {
  /** How much deeper than its entry a comment below it goes. */
  unit = '    '
  readonly #saved: string
  readonly #text: string
  readonly #comments: readonly Comment[]
  readonly #lines: Line[] = []
  /** The index of the line that each entry starts, by its offset. */
  readonly #starts = new Map<number, number>()
  /** The open levels, with their indentation as saved and as laid out. */
  readonly #levels: [saved: number, indent: string][] = []
  #cursor = 0

  constructor(
    reading: Reading,
    comments: readonly Comment[],
    readonly markers: readonly string[],
  ) {
    this.#saved = reading.source.text
    this.#text = reading.text
    this.#comments = comments
  }

  /** The comments between two tokens. */
  comments(start: number, end: number): string[] {
    return this.#between(start, end).map((comment) => this.#textOf(comment))
  }

  /** Whether the text between two tokens has a comment or a blank line to keep. */
  isEventful(start: number, end: number): boolean {
    return this.#between(start, end).length > 0 || this.#hasBlankLine(start, end)
  }

  /** Puts `text` for what stands at `start..end`. Comments above it get `commentIndent`. */
  put(start: number, end: number, indent: string, text: string, commentIndent?: string): void {
    this.#carry(start, () => commentIndent ?? indent, commentIndent === undefined)
    this.#push(start, end, indent, text)
  }

  /** Like `put`, where indentation has meaning: a comment at the end of a block stays in it. */
  putIndented(start: number, end: number, savedIndent: number, indent: string, text: string): void {
    this.#carry(start, (column) => this.#levelAt(column, savedIndent) ?? indent, true)
    while ((this.#levels.at(-1)?.[0] ?? -1) >= savedIndent) this.#levels.pop()
    this.#levels.push([savedIndent, indent])
    this.#push(start, end, indent, text)
  }

  /** Puts comments from between the tokens of the last line above it. */
  putAbove(comments: string[]): void {
    if (comments.length) (this.#lines.at(-1) as Line).above = comments
  }

  finish(): string {
    this.#carry(this.#saved.length, (column) => this.#levelAt(column, -1) ?? '', false)
    if (this.#lines.at(-1)?.text === '') this.#lines.pop()
    let output = ''
    for (const { indent, text, above = [] } of this.#lines) {
      for (const comment of above) output += `${indent}${comment}\n`
      output += text ? `${indent}${text}\n` : '\n'
    }
    return output
  }

  #push(start: number, end: number, indent: string, text: string): void {
    if (this.#comments.length) this.#starts.set(start, this.#lines.length)
    this.#lines.push({ indent, text })
    this.#cursor = end
  }

  #between(start: number, end: number): readonly Comment[] {
    const comments = this.#comments
    return comments.slice(countUpTo(comments, start - 1), countUpTo(comments, end - 1))
  }

  #textOf({ start, end }: Comment): string {
    return this.#saved.slice(start, trimEnd(this.#saved, start, end))
  }

  #hasBlankLine(start: number, end: number): boolean {
    return end - start > 1 && BLANK_LINE.test(this.#saved.slice(start, end))
  }

  #blankLine(): void {
    if (this.#lines.at(-1)?.text) this.#lines.push({ indent: '', text: '' })
  }

  #levelAt(column: number, above: number): string | undefined {
    return this.#levels.findLast(([saved]) => saved > above && saved <= column)?.[1]
  }

  #lineOf(entry: Entry | undefined): Line | undefined {
    return entry && this.#lines[this.#starts.get(entry.start) ?? -1]
  }

  /** Deeper than its owner, and no deeper than the owner's last child. */
  #indentBelow({ owner, holder }: Comment): string {
    const { start, end, children } = owner as Entry
    const indent = this.#lineOf(owner)?.indent ?? ''
    const last = children.at(-1)
    const child =
      last && last.start > start && (last.end === end || holder === owner) && this.#lineOf(last)
    if (!child) return indent + this.unit
    if (holder !== owner && child.indent.length <= indent.length) {
      // Children that are not indented, as a rule, must be so here to leave room for the comment.
      for (const line of this.#lines.slice((this.#starts.get(start) as number) + 1))
        line.indent += this.unit
    }
    return child.indent
  }

  #carry(end: number, indentFor: (column: number) => string, entryFollows: boolean): void {
    const saved = this.#saved
    let cursor = this.#cursor
    let isFree = false
    /** Comments from here on can be taken for ones below the line before. */
    let isAdjacent = true
    for (const comment of this.#between(cursor, end)) {
      const { start, owner, place } = comment
      const text = this.#textOf(comment)
      const breaks = breaksIn(saved, cursor, start)
      const isApart: boolean =
        this.#hasBlankLine(cursor, start) || (!owner && isAdjacent && breaks > 1)
      const home = place === 'end' && breaks ? this.#lineOf(owner) : undefined
      const last = this.#lines.at(-1)
      if (isApart || (isFree && place === 'above' && !this.#endsAboutFile())) this.#blankLine()
      isAdjacent &&= !isApart
      if (home) home.above = [...(home.above ?? []), text]
      else if (place === 'end' && !breaks && last) last.text += ` ${text}`
      else {
        const ownIndent = place === 'below' ? this.#indentBelow(comment) : undefined
        const column = owner || isAdjacent ? -1 : start - lineStart(this.#text, start)
        // Only its depth keeps a comment before a first child from being that child's.
        const deeper = place === 'inside' && owner?.children[0]?.start === end ? this.unit : ''
        this.#lines.push({ indent: ownIndent ?? indentFor(column) + deeper, text })
        isFree = !owner
      }
      cursor = comment.end
    }
    if (this.#hasBlankLine(cursor, end) || (isFree && entryFollows && !this.#endsAboutFile()))
      this.#blankLine()
  }

  /** Such a line needs no blank line after it to stay free. */
  #endsAboutFile(): boolean {
    const text = this.#lines.at(-1)?.text ?? ''
    return isAboutFile(text, this.#lines.length === 1, this.markers)
  }
}

/** A format's canonical layout. It reads the document and puts each line. */
export type Lay<Options> = (reading: Reading, layout: Layout, options: Options) => void

/** Makes a format's `format`. It keeps the document's byte-order mark and kind of line end. */
export function formatter<Options extends ReadOptions & LayoutOptions>(
  syntax: Syntax<Options>,
  lay: Lay<Options>,
): Reformat<Options> {
  return (input, given) => {
    const options = { ...given } as Options
    const source = toSource(input, options)
    const eol = checkEol(options.eol ?? firstEol(source.text))
    const isMarked = syntax.comments.markers.some((marker) => source.text.includes(marker))
    const reading = new PlacedReading(source, options)
    const layout = new Layout(
      reading,
      isMarked ? new ParsedText(syntax, options, source).comments : [],
      syntax.comments.markers,
    )
    guardStack(() => lay(reading, layout, options), source.name)
    return source.bom + withEol(layout.finish(), eol)
  }
}
