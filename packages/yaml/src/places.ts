import {
  lineEnd,
  lineStart,
  type Node,
  type PlacedReading,
  type Span,
  startsLine,
} from '@cfg/core/internal-kit'
import type { ScalarEvent } from 'js-yaml'

/** A node with the places of what YAML writes before a value. */
export interface YamlNode extends Node {
  /** The end of its `:`, `-` or `---`, if it has one. */
  indicatorEnd?: number
  /** The end of its tag and its anchor. */
  propertiesEnd?: number
  /** It is written in `[` and `]` or `{` and `}`, or is a single pair among the items of such a list. */
  flow?: 'brackets' | 'pair'
  /** It is a `!!set` or an `!!omap`, which are not written as their data would be. */
  isRecast?: boolean
  /** It was read as YAML 1.1. */
  isOld?: boolean
}

/** The library places scalars, anchors and tags. This finds what stands between them. */
export class Cursor {
  readonly #text: string
  readonly #comments: Span[] = []
  at = 0
  /** Where the last token ended. */
  end = 0

  constructor(readonly reading: PlacedReading) {
    this.#text = reading.text
    reading.comments = this.#comments
  }

  /** Skips white space and comments, and gives the offset of the next token. */
  skip(): number {
    const text = this.#text
    for (; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at)
      if (code === 35) {
        const start = this.at
        this.at = lineEnd(text, start)
        this.#comments.push({ start, end: this.at })
      } else if (code !== 32 && code !== 10 && code !== 9) break
    }
    return this.at
  }

  /** Passes the token that ends at `end`. */
  pass(end: number): number {
    this.skip()
    this.at = this.end = end
    return end
  }

  /** Passes `mark`, if that is next. With `column`, one that starts a line must stand there. */
  take(mark: string, column?: number): boolean {
    const text = this.#text
    const at = this.skip()
    if (!text.startsWith(mark, at)) return false
    if (column !== undefined) {
      const isMark = /\s/.test(text.charAt(at + mark.length))
      if (!isMark || (startsLine(text, at) && at - lineStart(text, at) !== column)) return false
    }
    this.pass(at + mark.length)
    return true
  }

  /** Passes the directives and the `---` of a document, and gives where it begins. */
  openDocument(hasMarker: boolean): number {
    const text = this.#text
    // A byte-order mark may start any document.
    while (this.take('...', 0) || (hasMarker && this.take('\ufeff')));
    const start = this.skip()
    while (hasMarker && text[this.skip()] === '%') {
      const line = text.slice(this.at, lineEnd(text, this.at))
      this.pass(this.at + line.search(/[ \t]#|$/))
    }
    if (hasMarker) this.take('---')
    else this.end = start
    return start
  }

  /** Passes a block scalar, and gives the end of its last line. It may keep blank ones. */
  passBlock({ valueStart, valueEnd, indent }: ScalarEvent, keepsBlanks: boolean): number {
    const text = this.#text
    const saved = this.reading.source.text
    const header = this.at + text.slice(this.at, this.at + 4).search(/[^|>+\-\d]|$/)
    const comment = text.slice(header, lineEnd(text, header)).indexOf('#')
    if (comment >= 0) this.#comments.push({ start: header + comment, end: lineEnd(text, header) })
    let end = Math.min(valueEnd, saved.length)
    for (let isLast = true; end > valueStart; isLast = false) {
      if (text[end - 1] === '\n') end -= saved.startsWith('\r\n', end - 2) ? 2 : 1
      else if (!isLast) break
      const start = Math.max(lineStart(text, end), valueStart)
      const isText = indent >= 0 && (end - start > indent || /[^ ]/.test(text.slice(start, end)))
      if (isText || keepsBlanks) break
      end = start
    }
    this.end = end > valueStart || (keepsBlanks && valueEnd > valueStart) ? end : header
    this.at = Math.max(valueEnd, lineEnd(text, header))
    return this.end
  }
}
