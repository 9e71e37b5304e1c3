import {
  breaksIn,
  columnAt,
  indentAt,
  lineStart,
  skipBlanks,
  skipBlanksBack,
} from '../../base/text/lines.js'
import { countUpTo } from '../../base/text/search.js'
import type { Span } from '../../base/types/span.js'
import { endingWith, neighboursOf } from '../parsed/comment-owners.js'
import type { Entry } from '../parsed/entries.js'
import { isFirstOnLine, isLastOnLine } from '../parsed/find-comments.js'
import type { ParsedText } from '../parsed/parsed-text.js'
import { type Splice, splice } from './splices.js'

/** Removes a comment, with its line if it has that to itself. */
export function eraseComment(parsed: ParsedText, { start, end }: Span): Splice {
  const { text } = parsed
  if (!isFirstOnLine(text, start)) return splice(skipBlanksBack(text, start), end)
  return isLastOnLine(text, end)
    ? splice(lineStart(text, start), parsed.afterLine(end))
    : splice(start, skipBlanks(text, end))
}

/** Whether a comment above `entry`, at `column`, would count as one below the entry before. */
function wouldBeBelow(parsed: ParsedText, entry: Entry, column: number): boolean {
  const { text, saved, comments, surroundings } = parsed
  const { holder, previous } = neighboursOf(surroundings, entry.start - 1)
  const sibling = holder === entry.holder ? previous : entry.holder?.children[entry.index - 1]
  if (!sibling) return false
  const last = comments[countUpTo(comments, entry.start) - 1]
  const end = last && last.place !== 'above' ? Math.max(last.end, sibling.end) : sibling.end
  const first = last?.place === 'above' ? parsed.startOfLines(entry) : entry.start
  if (breaksIn(saved, end, first) > 1) return false
  return endingWith(sibling, surroundings.hasRows).some(
    ({ start }) => columnAt(text, start) < column,
  )
}

/** The indentation that an entry has, or gets once it has a line of its own. */
function indentOnItsOwn(parsed: ParsedText, entry: Entry): string {
  const { text, syntax } = parsed
  if (parsed.isFirstOnLine(entry)) return indentAt(text, entry.start)
  if (syntax.comments.keepsColumn) return ' '.repeat(entry.start - lineStart(text, entry.start))
  const next = entry.index ? undefined : entry.holder?.children[1]
  return indentAt(text, (next && parsed.isFirstOnLine(next) ? next : entry).start)
}

/** Puts comments directly above an entry, which gets a line of its own if it has to. */
export function writeAbove(
  parsed: ParsedText,
  owner: Entry,
  comments: readonly string[],
): Splice[] {
  const { text } = parsed
  const entry = owner.outermost
  const start = lineStart(text, entry.start)
  const indent = indentOnItsOwn(parsed, entry)
  const lines = comments.map((comment) => (comment ? `${indent}${comment}\n` : '\n')).join('')
  const gap = wouldBeBelow(parsed, entry, columnAt(text, start + indent.length)) ? '\n' : ''
  if (!parsed.isFirstOnLine(entry)) {
    const from = skipBlanksBack(text, entry.start)
    return [splice(from, from, `\n${gap}${lines}${indent}`), splice(from, entry.start)]
  }
  const first = parsed.startOfLines(entry)
  return [splice(first, first, gap), splice(start, start, lines)]
}
