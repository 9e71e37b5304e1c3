import type { CommentSyntax } from '../../base/read/syntax.js'
import { BOM, isSpace, trimStart } from '../../base/text/characters.js'
import { lineEnd, markerPattern, skipBlanks } from '../../base/text/lines.js'
import type { Span } from '../../base/types/span.js'
import { type Entry, entryAt } from './entries.js'

const LF = 10

/** What cannot be printed, and what some readers end a line at. */
export const UNFIT_FOR_COMMENT = /[\0-\b\v\f\x0e-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff\p{Cs}]/u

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

export const isLastOnLine = (text: string, offset: number): boolean =>
  (text[skipBlanks(text, offset)] ?? '\n') === '\n'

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

/** What follows a comment's marker. A block loses the stars and indentation that frame its lines. */
export function linesOfComment(comment: string, { markers, block }: CommentSyntax): string[] {
  const marker = markers.find((one) => comment.startsWith(one))
  if (marker) return [comment.slice(marker.length)]
  if (!block) return [` ${comment.trimEnd()}`]
  return comment
    .slice(block[0].length, -block[1].length)
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/^\s*\*+( |$)/, '').trim())
    .join('\n')
    .trim()
    .split('\n')
    .map((line) => line && ` ${line}`)
}

/** A comment without its marker, and without the one space after that. */
export const wordsOf = (comment: string, syntax: CommentSyntax): string =>
  linesOfComment(comment, syntax)
    .map((line) => line.replace(/^ /, ''))
    .join('\n')

/** The comments that hold `words`, one a line. */
export function commentsFor(words: string, marker: string): string[] {
  return words.split(/\r\n?|\n/).map((line) => (line ? `${marker} ${line}` : marker))
}
