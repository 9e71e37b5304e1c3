import { BOM, isSpace, trimEnd } from '../../base/text/characters.js'
import { breaksIn, columnAt, skipBlanks } from '../../base/text/lines.js'
import { countUpTo, spanAt } from '../../base/text/search.js'
import type { Span } from '../../base/types/span.js'
import { type Entry, entryAt } from './entries.js'
import { isFirstOnLine } from './find-comments.js'

/** A comment, from its marker to its end. */
export interface Comment extends Span {
  /** The innermost entry that it stands in, or the top. */
  holder: Entry
  owner: Entry | undefined
  /** Where it stands to its owner. `inside` is between the owner's own tokens, or before its first child. */
  place: 'above' | 'end' | 'below' | 'inside' | undefined
}

/** What ownership is decided on. */
export interface Surroundings {
  /** With LF for CR, and as saved. */
  text: string
  saved: string
  top: Entry
  /** They own comments as entries do. */
  statements: readonly Entry[]
  markers: readonly string[]
  separators: string
  /** What has no key is a word of its entry, and owns nothing. */
  hasRows: boolean
}

/** A `#!` line and a `#:schema` line are about the file, whatever follows them. */
export function isAboutFile(
  comment: string,
  startsFile: boolean,
  markers: readonly string[],
): boolean {
  const namesSchema = (marker: string): boolean =>
    comment.startsWith(marker) && /^:schema[ \t]+\S/.test(comment.slice(marker.length))
  return (startsFile && comment.startsWith('#!')) || markers.some(namesSchema)
}

function skipSpace(text: string, offset: number): number {
  let end = offset
  while (end < text.length && (isSpace(text.charCodeAt(end)) || text.charCodeAt(end) === BOM)) end++
  return end
}

/** The entry that `offset` is in, and the children of that before and after it. */
export function neighboursOf(
  { top, statements, hasRows }: Surroundings,
  offset: number,
): { holder: Entry; previous: Entry | undefined; next: Entry | undefined } {
  const holder = spanAt(statements, offset) ?? entryAt(top, offset)
  const nearest = [holder.children, statements].map((entries) => {
    const index = countUpTo(entries, offset)
    return [entries[index - 1], entries[index]].map((entry) =>
      entry?.holder === holder && !(hasRows && entry.node.keyStart < 0) ? entry : undefined,
    )
  })
  const [[before, after] = [], [earlier, later] = []] = nearest
  return {
    holder,
    previous: earlier && earlier.start > (before?.start ?? -1) ? earlier : before,
    next: later && later.start < (after?.start ?? Infinity) ? later : after,
  }
}

/** `entry` with the children that end where it does, outermost first. */
export function endingWith(entry: Entry | undefined, hasRows: boolean): Entry[] {
  if (!entry) return []
  const last = entry.children.at(-1)
  const endsToo = last?.end === entry.end && !(hasRows && last.node.keyStart < 0)
  return [entry, ...endingWith(endsToo ? last : undefined, hasRows)]
}

/** Gives owners to comments that have only white space between them. */
function ownRun(around: Surroundings, run: readonly Span[]): Comment[] {
  const { text, saved, separators } = around
  const [first, last] = [run[0], run.at(-1)] as [Span, Span]
  const { holder, previous, next } = neighboursOf(around, first.start)
  const comments = run.map(
    ({ start, end }): Comment => ({ start, end, holder, owner: undefined, place: undefined }),
  )
  // What follows the brackets around the whole document is about none of its entries.
  if (separators && first.start >= holder.end && holder.end > Number(previous?.end)) return comments
  const give = (index: number, owner: Entry | undefined, place: Comment['place']): void => {
    if (owner?.holder) Object.assign(comments[index] as Comment, { owner, place })
  }
  const isPinned = ({ start, end }: Span): boolean =>
    isAboutFile(text.slice(start, end), !start, around.markers)
  let following = skipSpace(text, last.end)
  if (separators.includes(text[following] ?? '\n')) following = skipBlanks(text, following + 1)
  const leadsToNext = next?.start === following
  const leadsToCloser =
    !next && (!!previous || (following === holder.end - 1 && /[\]}]/.test(text.charAt(following))))
  const isOpen = typeof holder.node.value === 'object' && (leadsToNext || leadsToCloser)

  const ended = endingWith(previous, around.hasRows)
  let index = 0
  let cursor = previous?.end ?? trimEnd(text, 0, first.start)
  if (!isFirstOnLine(text, first.start)) {
    give(index++, ended.at(-1) ?? holder, 'end')
    if (!breaksIn(saved, cursor, first.start)) cursor = first.end
  }
  if (!previous && !isOpen) {
    for (; index < run.length; cursor = (run[index++] as Span).end) {
      // Where lines matter, a blank one sets comments free here too.
      if (!separators && breaksIn(saved, cursor, (run[index] as Span).start) > 1) break
      give(index, holder, 'inside')
    }
    return comments
  }

  for (; index < run.length; index++) {
    const comment = run[index] as Span
    if (breaksIn(saved, cursor, comment.start) > 1 || isPinned(comment)) break
    const column = columnAt(text, comment.start)
    if (!previous && next && holder.holder && column > columnAt(text, next.start)) {
      give(index, holder, 'inside')
      cursor = comment.end
      continue
    }
    while (ended.length && column <= columnAt(text, (ended.at(-1) as Entry).start)) ended.pop()
    const owner = ended.at(-1) ?? (leadsToCloser && holder.holder ? holder : undefined)
    if (!owner) break
    give(index, owner, 'below')
    cursor = comment.end
  }

  for (let above = run.length - 1; leadsToNext && above >= index; above--) {
    const comment = run[above] as Span
    const end = run[above + 1]?.start ?? following
    if (breaksIn(saved, comment.end, end) > 1 || isPinned(comment)) break
    give(above, next.innermost, 'above')
  }
  return comments
}

/** The rules are in docs/editing.md. */
export function ownComments(around: Surroundings, spans: readonly Span[]): Comment[] {
  const runs: Span[][] = []
  let expected = -1
  for (const span of spans) {
    if (span.start === expected) runs.at(-1)?.push(span)
    else runs.push([span])
    expected = skipSpace(around.text, span.end)
  }
  return runs.flatMap((run) => ownRun(around, run))
}
