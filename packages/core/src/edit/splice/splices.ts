import { trimStart } from '../../base/text/characters.js'
import { firstEol, lineStart, withEol } from '../../base/text/lines.js'
import { spanAt } from '../../base/text/search.js'
import type { Span } from '../../base/types/span.js'
import type { ParsedText } from '../parsed/parsed-text.js'

/** Replaces `start..end` with `text`, whose line ends are LF, or with a copy of other text. */
export interface Splice extends Span {
  text: string
  copy?: Span
  /** It goes after whatever else is inserted at the same offset, as a section goes after pairs. */
  isLate?: boolean
}

export const splice = (start: number, end: number, text = ''): Splice => ({ start, end, text })

export const inTextOrder = (a: Span, b: Span): number => a.start - b.start || a.end - b.end

const inSpliceOrder = (a: Splice, b: Splice): number =>
  inTextOrder(a, b) || Number(!!a.isLate) - Number(!!b.isLate)

interface Piece extends Span {
  /** Where it is in the new text. */
  to: number
}

/** The text after splices, and where each part of the old text went. Removals may overlap. */
export class Spliced {
  readonly text: string
  readonly #kept: Piece[] = []
  readonly #replaced: Piece[] = []
  #isSorted = false

  constructor(parsed: ParsedText, splices: readonly Splice[]) {
    const { saved } = parsed
    const parts: string[] = []
    let length = 0
    const put = (part: string): void => {
      parts.push(part)
      length += part.length
    }
    let cursor = 0
    const keep = (start: number, end: number): void => {
      if (end <= start) return
      this.#kept.push({ start, end, to: length })
      put(saved.slice(start, end))
    }
    for (const { start, end, text, copy } of splices.toSorted(inSpliceOrder)) {
      keep(cursor, start)
      if (copy) keep(copy.start, copy.end)
      else if (text) {
        const to = length + trimStart(text, 0, text.length)
        if (end > start) this.#replaced.push({ start, end, to })
        put(text.includes('\n') ? withEol(text, eolNear(parsed, start)) : text)
      }
      cursor = Math.max(cursor, end)
    }
    keep(cursor, saved.length)
    const result = parts.join('')
    const isUnterminated = saved.length > parsed.source.text.length
    const eol = isUnterminated ? (/\r?\n$|\r$/.exec(result.slice(-2))?.[0] ?? '') : ''
    this.text = eol ? result.slice(0, -eol.length) : result
  }

  /** Where the character at `offset` is now, if it is still there. */
  moved(offset: number): number | undefined {
    if (!this.#isSorted) this.#kept.sort(inTextOrder)
    this.#isSorted = true
    const piece = spanAt(this.#kept, offset)
    return piece && piece.to + offset - piece.start
  }

  /** Like `moved`, or else where the text that replaced it begins. */
  landed(offset: number): number | undefined {
    return this.moved(offset) ?? spanAt(this.#replaced, offset)?.to
  }
}

function eolNear({ text, saved }: ParsedText, offset: number): string {
  const previous = lineStart(text, offset)
  if (!previous) return firstEol(saved)
  // The reader's text may end between the two halves of a line end that the file lacks.
  const isPair = saved.startsWith('\r\n', previous - 2) || saved.startsWith('\r\n', previous - 1)
  return isPair ? '\r\n' : saved.charAt(previous - 1)
}
