// Gives the output the source's comments. Both sides' comments are put into the gaps between the
// output's own lines of values, and compared gap by gap.

import type { Path } from '@cfg/core'
import { eraseComment, type ParsedText } from '@cfg/core/internal'
import {
  lineEnd,
  lineStart,
  type Span,
  type Splice,
  splice,
  startsLine,
} from '@cfg/core/internal-kit'
import { insertLines, lineFor, type Placed, place } from '../comments/annotate.js'
import type { Entries } from '../comments/entries.js'
import { isDirective, isSchemaLine, type Note, notesOf } from '../comments/notes.js'
import { nearestNode } from '../tree.js'
import { Gaps } from './gaps.js'

/** A comment of either side, in the terms of the output. */
interface Remark {
  note: Note
  text: string
  placed: Placed
  /** The same comment on the other side. */
  twin?: Remark | undefined
  /** In the source, a blank line follows it. */
  isSetOff?: boolean
}

interface Gap {
  wanted: Remark[]
  found: Remark[]
}

/** Beyond this many comparisons, what is left of a gap counts as all changed. */
const MOST_COMPARISONS = 4_000_000

const join = (one: Remark, other: Remark): void => {
  one.twin = other
  other.twin = one
}

/** Pairs the longest run of equal comments that both have in one order. */
function pairInOrder(wanted: Remark[], found: Remark[]): void {
  const isEqual = (one: Remark | undefined, other: Remark | undefined): boolean =>
    !!one && one.text === other?.text
  let first = 0
  for (; isEqual(wanted[first], found[first]); first++)
    join(wanted[first] as Remark, found[first] as Remark)
  const [left, right] = [wanted.slice(first), found.slice(first)]
  while (isEqual(left.at(-1), right.at(-1))) join(left.pop() as Remark, right.pop() as Remark)
  if (left.length * right.length > MOST_COMPARISONS) return
  const width = right.length + 1
  const longest = new Uint16Array((left.length + 1) * width)
  const at = (row: number, column: number): number => longest[row * width + column] as number
  for (let row = left.length - 1; row >= 0; row--) {
    for (let column = right.length - 1; column >= 0; column--) {
      longest[row * width + column] = isEqual(left[row], right[column])
        ? at(row + 1, column + 1) + 1
        : Math.max(at(row + 1, column), at(row, column + 1))
    }
  }
  for (let [row, column] = [0, 0]; row < left.length && column < right.length; ) {
    if (isEqual(left[row], right[column])) join(left[row++] as Remark, right[column++] as Remark)
    else if (at(row + 1, column) >= at(row, column + 1)) row++
    else column++
  }
}

class Syncing {
  readonly splices: Splice[] = []
  readonly changed: Path[] = []
  lost = 0
  readonly #entries: Entries
  readonly #numbering: Gaps
  readonly #gaps = new Map<number, Gap>()
  readonly #added = new Map<number, string[]>()
  /** Where the output's own `#:schema` line ends. */
  #afterSchema = 0

  constructor(
    readonly parsed: ParsedText,
    readonly source: ParsedText,
    notes: readonly Note[],
    canHold: (note: Note) => boolean,
  ) {
    this.#numbering = new Gaps(parsed)
    this.#entries = this.#numbering.entries
    const own = notesOf(parsed, this.#entries)
    const schemaLine = own.find(isSchemaLine)?.span
    if (schemaLine) this.#afterSchema = parsed.afterLine(schemaLine.end)
    const isComment = (note: Note): boolean => note.text !== undefined && !isSchemaLine(note)
    const blanks = new Set(
      notes.flatMap(({ text, span }) => (text === undefined && span ? span.start : [])),
    )
    const sides = {
      wanted: notes.filter(isComment),
      found: own.filter((one) => isComment(one) && canHold(one)),
    }
    for (const side of ['wanted', 'found'] as const) {
      for (const note of sides[side]) {
        const placed = place(this.#entries, note)
        if (!placed && side === 'wanted') this.lost++
        if (!placed) continue
        const index = this.#numbering.of(note)
        const gap = this.#gaps.get(index) ?? { wanted: [], found: [] }
        const isSetOff = !!note.span && blanks.has(source.afterLine(note.span.end))
        gap[side].push({ note, text: `${note.text}`.trimEnd(), placed, isSetOff })
        this.#gaps.set(index, gap)
      }
    }
  }

  #endsLine({ note: { span } }: Remark): boolean {
    return !startsLine(this.#entries.text, (span as Span).start)
  }

  #pair({ wanted, found }: Gap): void {
    // One that ends a line is above it in some formats, so it has no order among the others.
    for (const one of found.filter((remark) => this.#endsLine(remark)).reverse()) {
      const twin = wanted.findLast((other) => !other.twin && other.text === one.text)
      if (twin) join(one, twin)
    }
    pairInOrder(
      wanted.filter(({ twin }) => !twin),
      found.filter((one) => !this.#endsLine(one)),
    )
    // A block comment stays or goes as a whole.
    const broken = new Set(found.flatMap(({ twin, note }) => (twin ? [] : [note.span])))
    for (const one of found) {
      if (one.twin && broken.has(one.note.span)) one.twin = one.twin.twin = undefined
    }
  }

  /** The source's format may have no way to put a comment where the output has it. It is still the same. */
  #pairLifted(): void {
    const gaps = [...this.#gaps.values()]
    const [wanted, found] = (['wanted', 'found'] as const).map((side) =>
      gaps.flatMap((gap) => gap[side].filter(({ twin }) => !twin)),
    ) as [Remark[], Remark[]]
    const texts = new Set(wanted.map(({ text }) => text))
    if (!found.some(({ text }) => texts.has(text))) return
    const inSource = new Gaps(this.source)
    const nameOf = ({ note, text }: Remark): string => `${inSource.of(note)} ${text}`
    const strays = new Map<string, Remark[]>()
    // A line of a block comment cannot stay without the others.
    const isWhole = ({ note: { span } }: Remark): boolean =>
      !!span && span.end <= lineEnd(this.parsed.text, span.start)
    for (const one of found.filter(isWhole))
      if (!strays.get(nameOf(one))?.push(one)) strays.set(nameOf(one), [one])
    for (const one of wanted) {
      const twin = strays.get(nameOf(one))?.pop()
      // Each is its own twin: it stays where it is, and says nothing of where its neighbours go.
      if (twin) [one.twin, twin.twin] = [one, twin]
    }
  }

  #rewrite(old: Remark, fresh: Remark): boolean {
    const { start, end } = old.note.span as Span
    const marker = this.parsed.markers.find((one) => this.parsed.text.startsWith(one, start))
    if (!marker) return false
    this.splices.push(splice(start + marker.length, end, fresh.text))
    this.changed.push(fresh.note.path)
    join(old, fresh)
    return true
  }

  /** Changes a comment where it stands, if the source has another in its place. */
  #rewriteIn({ wanted, found }: Gap): void {
    const isBeside = (one: Remark, { placed }: Remark): boolean =>
      one.placed.entry === placed.entry && /before|end/.test(one.placed.side)
    for (const old of found.filter((one) => !one.twin && this.#endsLine(one))) {
      const last = wanted.findLast((one) => isBeside(one, old))
      if (last && !last.twin) this.#rewrite(old, last)
    }
    const own = found.filter((one) => !this.#endsLine(one) && one.twin !== one)
    let next = 0
    for (const one of wanted) {
      if (one.twin && (one.twin === one || this.#endsLine(one.twin))) continue
      const old = own[next]
      if (one.twin) next = own.indexOf(one.twin, next) + 1
      else if (old && !old.twin && old.placed.side === one.placed.side && this.#rewrite(old, one))
        next++
    }
  }

  #insert(one: Remark, from: number, to: number, canEnd: boolean): void {
    const entries = this.#entries
    const comment = `${this.parsed.markers[0]}${one.text}`
    this.changed.push(one.note.path)
    if (one.placed.side === 'end' && canEnd) {
      const end = lineEnd(entries.text, one.placed.entry.start)
      return void this.splices.push(splice(end, end, ` ${comment}`))
    }
    const placed = lifted(entries, one.placed)
    const { at: usual, indent } = lineFor(entries, placed, entries.step)
    const least = isDirective(one.text) && placed.side === 'opening' ? 0 : this.#afterSchema
    const at = Math.min(Math.max(usual, from, least), to)
    const isFree =
      one.isSetOff &&
      at < entries.text.length &&
      /\S/.test(entries.text.slice(at, lineEnd(entries.text, at)))
    const lines = [indent + comment, ...(isFree ? [''] : [])]
    if (!this.#added.get(at)?.push(...lines)) this.#added.set(at, lines)
  }

  #mend(gap: Gap): void {
    const { parsed } = this
    this.#rewriteIn(gap)
    const { wanted, found } = gap
    // What the source has no entry for, it has no comment for either.
    const going = found.filter(
      ({ twin, note }) => !twin && nearestNode(this.source.root, note.path).found,
    )
    for (const span of new Set(going.map(({ note }) => note.span as Span)))
      this.splices.push(eraseComment(parsed, span))
    for (const { note } of going) this.changed.push(note.path)

    const spanOf = (one: Remark): Span | undefined =>
      one.twin && one.twin !== one && !this.#endsLine(one.twin) ? one.twin.note.span : undefined
    const limits: number[] = []
    let to = Number.POSITIVE_INFINITY
    for (let index = wanted.length - 1; index >= 0; index--) {
      const span = spanOf(wanted[index] as Remark)
      if (span) to = lineStart(parsed.text, span.start)
      limits[index] = to
    }
    let from = 0
    let canEnd = !found.some((one) => one.twin && this.#endsLine(one))
    for (const [index, one] of wanted.entries()) {
      const span = spanOf(one)
      if (span) from = parsed.afterLine(span.end)
      if (one.twin) continue
      this.#insert(one, from, limits[index] as number, canEnd)
      canEnd &&= one.placed.side !== 'end'
    }
  }

  run(): this {
    for (const gap of this.#gaps.values()) this.#pair(gap)
    this.#pairLifted()
    for (const gap of this.#gaps.values())
      if ([gap.wanted, gap.found].some((all) => all.some(({ twin }) => !twin))) this.#mend(gap)
    for (const [at, lines] of this.#added)
      this.splices.push(...insertLines(this.#entries, at, lines))
    return this
  }
}

/** A comment on a line of its own goes above the first entry of a line that has several. */
function lifted(entries: Entries, placed: Placed): Placed {
  const { text, top, parsed } = entries
  let { entry, side } = placed
  if (side !== 'before' && side !== 'end') return placed
  const followsDash = (): boolean =>
    !!parsed.syntax.comments.keepsColumn &&
    /^[- ]*$/.test(text.slice(lineStart(text, entry.start), entry.start))
  while (!startsLine(text, entry.start) && entry !== top) {
    const isDashed = followsDash()
    const holder = entries.holderOf(entry)
    if (holder.start < lineStart(text, entry.start) && !isDashed) {
      const line = lineStart(text, entry.start)
      entry = entries.childrenOf(holder).find(({ start }) => start >= line) ?? entry
      break
    }
    entry = holder
  }
  side = entry === top ? 'opening' : 'before'
  return { ...placed, entry, side }
}

/** The splices that give the output the comments of the source. `canHold` is about the source's format. */
export function syncComments(
  output: ParsedText,
  source: ParsedText,
  notes: readonly Note[],
  canHold: (note: Note) => boolean,
): Pick<Syncing, 'splices' | 'changed' | 'lost'> {
  return new Syncing(output, source, notes, canHold).run()
}
