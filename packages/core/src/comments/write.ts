import type { Entry } from '../document/entries.js'
import type { Revision } from '../document/revision.js'
import { type Splice, splice } from '../document/splices.js'
import { breaksIn, columnAt, indentAt, lineStart, skipBlanksBack } from '../text/lines.js'
import { countUpTo } from '../text/search.js'
import { isFirstOnLine } from './find.js'
import { type Comment, endingWith, neighboursOf } from './owners.js'

/** Removes a comment, with its line if it has that to itself. */
export function eraseComment(revision: Revision, { start, end }: Comment): Splice {
  const { text } = revision
  return isFirstOnLine(text, start)
    ? splice(lineStart(text, start), revision.afterLine(start))
    : splice(skipBlanksBack(text, start), end)
}

/** Whether a comment above `entry`, at `column`, would count as one below the entry before. */
function wouldBeBelow(revision: Revision, entry: Entry, column: number): boolean {
  const { text, saved, comments, surroundings } = revision
  const { holder, previous } = neighboursOf(surroundings, entry.start - 1)
  const sibling = holder === entry.holder ? previous : entry.holder?.children[entry.index - 1]
  if (!sibling) return false
  const last = comments[countUpTo(comments, entry.start) - 1]
  const end = last && last.place !== 'above' ? Math.max(last.end, sibling.end) : sibling.end
  const first = last?.place === 'above' ? revision.startOfLines(entry) : entry.start
  if (breaksIn(saved, end, first) > 1) return false
  return endingWith(sibling, surroundings.hasRows).some(
    ({ start }) => columnAt(text, start) < column,
  )
}

/** Puts comments directly above an entry, which gets a line of its own if it has to. */
export function writeAbove(
  revision: Revision,
  owner: Entry,
  comments: readonly string[],
): Splice[] {
  const { text } = revision
  const entry = owner.outermost
  const indent = indentAt(text, entry.start)
  const start = lineStart(text, entry.start)
  const lines = comments.map((comment) => (comment ? `${indent}${comment}\n` : '\n')).join('')
  const gap = wouldBeBelow(revision, entry, columnAt(text, start + indent.length)) ? '\n' : ''
  if (!revision.isFirstOnLine(entry)) {
    const from = skipBlanksBack(text, entry.start)
    return [splice(from, from, `\n${gap}${lines}${indent}`), splice(from, entry.start)]
  }
  const first = revision.startOfLines(entry)
  return [splice(first, first, gap), splice(start, start, lines)]
}
