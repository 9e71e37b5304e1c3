import { type Entry, indentAt, lineEnd, lineStart, type Note, placeNotes } from '@cfg/core/internal'
import type { ForeignOutline } from './outline.js'

/** Other programs end a line at these too. */
const LINE_BREAK = /[\x85\u2028\u2029]/g
const UNPRINTABLE = /[\0-\b\v\f\x0e-\x1f\x7f-\x9f\ufffe\uffff\p{Cs}]/u

/** Puts notes into YAML or JSONC that our writer made, in which each entry has a line. */
export function annotateForeign(
  outline: ForeignOutline,
  given: readonly Note[],
  marker: string,
): { text: string; lost: number } {
  const { text } = outline.source
  const notes = given
    .map((note) => ({ ...note, words: note.words.replace(LINE_BREAK, '\n') }))
    .map((note) => ({ ...note, isTight: note.isTight && !note.words.includes('\n') }))
    .filter(({ words }) => !UNPRINTABLE.test(words))
  const entries = new Map([...outline.paths].map(([entry, path]) => [JSON.stringify(path), entry]))
  const takesEnd = ({ start, children }: Entry): boolean =>
    (children[0]?.start ?? Infinity) > lineEnd(text, start) && text[start] !== '?'
  const { opening, closing, above, end, lost } = placeNotes(
    notes,
    marker,
    (path) => entries.get(JSON.stringify(path)),
    takesEnd,
  )

  /** After a YAML block scalar that keeps its last line breaks, a blank line would be data. */
  const keepsBreaks = /[|>]\d?\+\d?$/m.test(text)
  const block = (lines: string[], indent: string): string =>
    lines
      .filter((line, index) => line || index || !keepsBreaks)
      .map((line) => (line ? `${indent}${line}\n` : '\n'))
      .join('')
  const insertions: [at: number, text: string, removed?: number][] = []
  for (const [{ start }, lines] of above) {
    const line = lineStart(text, start)
    const indent = ' '.repeat(start - line)
    // The first key of a YAML item shares the line of its dash, until a comment parts them.
    if (line + indentAt(text, start).length < start)
      insertions.push([start - 1, `\n${block(lines, indent)}${indent}`, 1])
    else insertions.push([line, block(lines, indentAt(text, start))])
  }
  for (const [{ start }, comment] of end) insertions.push([lineEnd(text, start), ` ${comment}`])

  let result = opening.length ? `${opening.join('\n')}\n\n` : ''
  let cursor = 0
  for (const [at, added, removed = 0] of insertions.sort((a, b) => a[0] - b[0])) {
    result += text.slice(cursor, at) + added
    cursor = at + removed
  }
  result += text.slice(cursor) + (closing.length ? block(['', ...closing], '') : '')
  return { text: result, lost: lost + given.length - notes.length }
}
