// These take a reader's text, in which every line end is LF (see `Reading.text`).

import { nextIndex } from './characters.js'

export function lineStart(text: string, offset: number): number {
  return offset ? text.lastIndexOf('\n', offset - 1) + 1 : 0
}

export function lineEnd(text: string, offset: number): number {
  return nextIndex(text, '\n', offset)
}

/** The first offset from `offset` that is neither a space nor a tab. */
export function skipBlanks(text: string, offset: number): number {
  let end = offset
  for (let code = text.charCodeAt(end); code === 32 || code === 9; code = text.charCodeAt(end))
    end++
  return end
}

/** Where the spaces and tabs before `offset` begin. */
export function skipBlanksBack(text: string, offset: number): number {
  let start = offset
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--
  return start
}

/** The indentation of the line that holds `offset`. */
export function indentAt(text: string, offset: number): string {
  const start = lineStart(text, offset)
  return text.slice(start, skipBlanks(text, start))
}

/** Whether only indentation comes before `offset` on its line. */
export function startsLine(text: string, offset: number): boolean {
  const start = skipBlanksBack(text, offset)
  return start === 0 || text[start - 1] === '\n'
}

/** The first line end of a document as it was saved. */
export function firstEol(saved: string): string {
  return /\r\n?|\n/.exec(saved)?.[0] ?? '\n'
}

export function withEol(text: string, eol: string): string {
  return eol === '\n' ? text : text.replaceAll('\n', eol)
}

/** The column of `offset`, from 0, with a tab stop at every fourth. */
export function columnAt(text: string, offset: number): number {
  let column = 0
  for (let at = lineStart(text, offset); at < offset; at++) {
    column += text[at] === '\t' ? 4 - (column % 4) : 1
  }
  return column
}

/** How many lines end in `start..end` of a text as it was saved: 0, 1, or 2 for more. */
export function breaksIn(saved: string, start: number, end: number): number {
  let count = 0
  for (let at = start; at < end && count < 2; at++) {
    if (saved[at] === '\n' || (saved[at] === '\r' && saved[at + 1] !== '\n')) count++
  }
  return count
}

/** A pattern for any one of a format's comment markers. With none, it matches nothing. */
export const markerPattern = (markers: readonly string[]): string =>
  `(?:${markers.map((marker) => marker.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('|') || '(?!)'})`

export const startsComment = (text: string, offset: number, markers: readonly string[]): boolean =>
  markers.some((marker) => text.startsWith(marker, offset))
