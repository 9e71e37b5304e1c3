import type { CommentSyntax } from '../../base/read/syntax.js'
import { BOM, isSpace, trimStart } from '../../base/text/characters.js'
import { lineEnd, markerPattern } from '../../base/text/lines.js'
import type { Span } from '../../base/types/span.js'
import { type Entry, entryAt } from './entries.js'

const LF = 10

/** Where the white space before `offset` on its line begins. */
function blanksBefore(text: string, offset: number): number {
  let start = offset
  for (; start > 0; start--) {
    const code = text.charCodeAt(start - 1)
    if (code === LF || !(isSpace(code) || code === BOM)) break
  }
  return start
}

/** Whether nothing comes before `offset` on its line, but perhaps one of `separators`. */
export function isFirstOnLine(text: string, offset: number, separators = ''): boolean {
  let start = blanksBefore(text, offset)
  if (start && separators.includes(text.charAt(start - 1))) start = blanksBefore(text, start - 1)
  return !start || text[start - 1] === '\n'
}

function isInToken(top: Entry, offset: number): boolean {
  const { value, start, end, keyStart, keyEnd } = entryAt(top, offset).node
  if (offset >= keyStart && offset < keyEnd) return true
  return offset >= start && offset < end && !(value instanceof Map || Array.isArray(value))
}

function textAfterValues(text: string, { node, children }: Entry, found: Span[]): void {
  for (const child of children) textAfterValues(text, child, found)
  if (typeof node.value !== 'string') return
  const end = lineEnd(text, node.end)
  const start = trimStart(text, node.end, end)
  if (start < end) found.push({ start, end })
}

/** The comments of a text: each marker that is in none of the tokens that its reader found. */
export function findComments(
  text: string,
  top: () => Entry,
  { markers, follows }: CommentSyntax,
): Span[] {
  const found: Span[] = []
  if (!markers.length) return found
  const marker = new RegExp(markerPattern(markers), 'g')
  for (let match = marker.exec(text); match; match = marker.exec(text)) {
    const start = match.index
    const mayFollow = follows === 'token' || follows === 'brace'
    if (mayFollow ? isInToken(top(), start) : !isFirstOnLine(text, start)) continue
    marker.lastIndex = lineEnd(text, start)
    found.push({ start, end: marker.lastIndex })
  }
  if (follows !== 'quote') return found
  textAfterValues(text, top(), found)
  return found.sort((a, b) => a.start - b.start)
}

/** A comment without its marker, and without the one space after that. */
export function wordsOf(comment: string, markers: readonly string[]): string {
  const marker = markers.find((one) => comment.startsWith(one))
  return marker ? comment.slice(marker.length).replace(/^ /, '') : comment
}

/** The comments that hold `words`, one a line. */
export function commentsFor(words: string, marker: string): string[] {
  return words.split(/\r\n?|\n/).map((line) => (line ? `${marker} ${line}` : marker))
}
