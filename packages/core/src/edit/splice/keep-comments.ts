import { indentAt, lineStart, startsComment, startsLine } from '../../base/text/lines.js'
import { spanAt } from '../../base/text/search.js'
import type { Comment } from '../parsed/comment-owners.js'
import type { Entry } from '../parsed/entries.js'
import type { ParsedText } from '../parsed/parsed-text.js'
import { type Splice, Spliced, splice } from './splices.js'
import { eraseComment, writeAbove } from './write-comments.js'

/** What an edit does to the owners of comments. */
export class CommentPlan {
  /** They take their comments with them. */
  readonly gone = new Set<Entry>()
  /** They go too, but the comments above them stay, as nobody's. */
  readonly goneButAbove = new Set<Entry>()
  /** They lose the comments above them. */
  readonly uncommented = new Set<Entry>()
  /** Their comments pass to another entry. */
  readonly successors = new Map<Entry, Entry>()

  of({ owner, holder, place }: Comment): 'kept' | 'gone' | 'left' {
    if (owner && this.successors.has(owner)) return 'kept'
    if (owner && place === 'above' && this.uncommented.has(owner)) return 'gone'
    for (let entry: Entry | undefined = owner ?? holder; entry; entry = entry.holder) {
      if (!this.gone.has(entry)) continue
      const isAbove = place === 'above' && owner?.start === entry.start
      return isAbove && this.goneButAbove.has(entry) ? 'left' : 'gone'
    }
    return 'kept'
  }
}

/** A comment and whom it must belong to, by offsets into the text at hand. */
interface Ownership {
  text: string
  wasAbove: boolean
  isFree: boolean
  /** Its owner was deleted. Any entry may have it now, but for the one below it. */
  isLeft: boolean
  /** None once it is overwritten. */
  at: number | undefined
  /** In its owner or, if it is free, in the entry that it stood in. */
  anchor: number | undefined
}

const MOST_REPAIRS = 6

function repairsFor(parsed: ParsedText, ownerships: readonly Ownership[]): [Splice[], Ownership[]] {
  const { text, comments } = parsed
  const blanks = new Set<number>()
  const rehoused = new Map<Entry, string[]>()
  const splices: Splice[] = []
  const rehouse = (entry: Entry, ...lines: string[]): void => {
    if (!rehoused.get(entry.outermost)?.push(...lines)) rehoused.set(entry.outermost, lines)
  }
  /** The end of the last comment that a blank line will part from its wrong owner. */
  let parted = -1
  const partFromAbove = (comment: Comment): void => {
    const start = lineStart(text, comment.start)
    if (start !== parted) blanks.add(start)
    parted = parsed.afterLine(comment.end)
  }

  // Below a block of text, a comment that is as deep has become more of that text.
  const swallowed = ownerships.filter(
    ({ at }) => at !== undefined && startsLine(text, at) && !spanAt(comments, at),
  )
  if (parsed.syntax.comments.keepsColumn && swallowed.length) {
    const firsts = new Map(swallowed.toReversed().map(({ at = 0 }) => [parsed.entryAt(at), at]))
    const outdent = ([{ start }, at]: [Entry, number]): Splice =>
      splice(lineStart(text, at), at, indentAt(text, start))
    return [[...firsts].map(outdent), [...ownerships]]
  }

  const open = ownerships.filter((ownership) => {
    const now = ownership.at === undefined ? undefined : spanAt(comments, ownership.at)
    const entry = ownership.anchor === undefined ? parsed.top : parsed.entryAt(ownership.anchor)
    if (ownership.isFree) {
      if (now?.place === 'above') {
        // One blank line, after the last of them, frees several.
        blanks.delete(lineStart(text, now.start))
        blanks.add(parsed.afterLine(now.end))
      } else if (ownership.isLeft) return !!now
      else if (now?.owner) partFromAbove(now)
      else if (!now && entry.holder) rehouse(entry, '', ownership.text, '')
      else if (!now)
        splices.push(splice(parsed.saved.length, parsed.saved.length, `\n${ownership.text}\n`))
      return !!now
    }
    if (!entry.holder) return false
    const isOwned = now?.owner?.innermost === entry.innermost
    if (isOwned && (!ownership.wasAbove || now.place === 'above')) return true
    if (now?.place === 'below' && ownership.wasAbove && leadsTo(parsed, now, entry)) {
      partFromAbove(now)
      return true
    }
    if (now) splices.push(eraseComment(parsed, now))
    rehouse(entry, ownership.text)
    return false
  })
  for (const offset of blanks) splices.push(splice(offset, offset, '\n'))
  for (const [entry, lines] of rehoused) splices.push(...writeAbove(parsed, entry, lines))
  return [splices, open]
}

/** Whether only comment lines stand between `comment` and the line of `entry`. */
function leadsTo(parsed: ParsedText, comment: Comment, entry: Entry): boolean {
  const { text, comments } = parsed
  let last = comment
  for (;;) {
    const line = parsed.afterLine(last.end)
    if (line === lineStart(text, entry.start)) return parsed.isFirstOnLine(entry)
    const next = spanAt(comments, text.indexOf('\n', line) - 1)
    if (!next || next === last || next.place === 'end' || next.start < line) return false
    last = next
  }
}

/**
 * Makes the splices, and then sees to it that each comment that should stay is there, with the
 * owner that it had. A blank line parts a comment from a wrong owner; failing that, it moves above
 * its own. `undefined` means that this did not work out.
 */
export function spliceKeepingOwners(
  before: ParsedText,
  splices: readonly Splice[],
  plan: CommentPlan,
): ParsedText | undefined {
  const { markers, block } = before.syntax.comments
  const openers = block ? [...markers, block[0]] : markers
  const all = [...splices]
  let ownerships: Ownership[] = []
  for (const comment of before.comments) {
    const fate = plan.of(comment)
    if (fate === 'gone') {
      all.push(eraseComment(before, comment))
      continue
    }
    const { start, end, owner, holder, place } = comment
    const text = before.saved.slice(start, end).replace(/\r\n?/g, '\n')
    const entry = owner ? (plan.successors.get(owner) ?? owner) : holder
    ownerships.push({
      text: startsComment(text, 0, openers) ? text : `${markers[0]} ${text}`,
      wasAbove: place === 'above',
      isFree: !owner || fate === 'left',
      isLeft: fate === 'left',
      at: start,
      anchor: entry.holder && entry.anchor,
    })
  }

  let parsed = before
  let pending = all
  for (let round = 0; round < MOST_REPAIRS; round++) {
    const spliced = new Spliced(parsed, pending)
    parsed = parsed.withText(spliced.text)
    if (!ownerships.length) return parsed
    for (const ownership of ownerships) {
      ownership.at = ownership.at === undefined ? undefined : spliced.moved(ownership.at)
      ownership.anchor =
        ownership.anchor === undefined ? undefined : spliced.landed(ownership.anchor)
    }
    ownerships.sort((a, b) => (a.at ?? -1) - (b.at ?? -1))
    ;[pending, ownerships] = repairsFor(parsed, ownerships)
    if (!pending.length) return parsed
  }
  return undefined
}
