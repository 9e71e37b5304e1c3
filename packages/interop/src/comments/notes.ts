// A comment travels by position, not by owner: which entry it is beside, on which side, and how
// much deeper. So a block that was commented out can be switched on again in the other format.

import type { Path } from '@cfg/core'
import { breaksIn, columnAt, countUpTo, isFirstOnLine } from '@cfg/core/internal'
import { indentAt, lineStart, type Span } from '@cfg/core/internal-kit'
import type { Outline, Spot } from './outline.js'

/** A comment or a blank line on its way to another format. */
export interface Note extends Anchor {
  /** What follows the marker. A blank line has none. */
  text: string | undefined
}

interface Anchor {
  /** `end` is the end of the entry's first line, and `inside` is between its empty brackets. */
  side: 'opening' | 'before' | 'end' | 'after' | 'inside' | 'closing'
  path: Path
  /** How many levels deeper than its entry it stands. */
  shift: number
}

interface Mark extends Span {
  /** A comment's lines. */
  lines?: string[]
}

/** Whether a comment at the top is for the program that opens the file, as `#cloud-config` is. */
export const isDirective = (text: string | undefined): boolean =>
  /^([^\s#]|# ?template:)/.test(text ?? '')

/** Marks with nothing but white space and separators between them, and the entries around them. */
interface Gap {
  marks: Mark[]
  holder: Spot
  /** The entries that end where it begins, innermost first. */
  ended: Spot[]
  next: Spot | undefined
}

function gapsOf(outline: Outline, marks: Mark[]): Gap[] {
  const { spots, top } = outline
  const gaps: Gap[] = []
  for (const mark of marks) {
    const index = countUpTo(spots, mark.start - 1)
    const ended: Spot[] = []
    let holder = spots[index - 1] ?? top
    for (; holder !== top && holder.end <= mark.start; holder = outline.holderOf(holder))
      ended.push(holder)
    // What is inside a bracket that has closed is out of reach.
    ended.splice(
      0,
      ended.findLastIndex(({ kind }) => kind === 'brackets'),
    )
    const next =
      spots[index] && outline.holderOf(spots[index]) === holder ? spots[index] : undefined
    const last = gaps.at(-1)
    const isSame = last?.holder === holder && last.next === next && last.ended[0] === ended[0]
    if (isSame) last.marks.push(mark)
    else gaps.push({ marks: [mark], holder, ended, next })
  }
  return gaps
}

class Noting {
  readonly notes: Note[] = []
  readonly #width: number
  /** Where the last mark was. */
  #last = -1

  constructor(readonly outline: Outline) {
    const { unit } = outline
    this.#width = unit === '\t' ? 4 : unit.length
  }

  add(marks: Mark[], side: Anchor['side'], path: Path = [], shift = 0): void {
    for (const { start, lines = [undefined] } of marks) {
      for (const text of lines) this.notes.push({ text, side, path, shift })
      this.#last = start
    }
  }

  gap(gap: Gap): void {
    const { marks, holder, ended, next } = gap
    const isTop = holder === this.outline.top
    this.#takeEnd(gap)
    if (isTop && !ended.length) {
      const isPinned = ({ lines }: Mark, index: number): boolean =>
        !lines ||
        /^:schema\s/.test(`${lines}`) ||
        (index < 2 && marks.slice(0, index + 1).every((one) => isDirective(one.lines?.[0])))
      const count = next ? marks.findLastIndex(isPinned) + 1 : marks.length
      const isEmptyBrackets = holder.kind === 'brackets' && !next
      this.add(marks.splice(0, holder.kind === 'brackets' ? 0 : count), 'opening')
      if (isEmptyBrackets) this.add(marks.splice(0), 'closing')
    }
    if (ended.length || next) this.#betweenEntries(gap)
    else if (holder.kind === 'brackets') this.add(marks, 'inside', holder.path)
    else this.add(marks, 'after', holder.path, 1)
  }

  /** Notes the comment that ends the line of an entry. */
  #takeEnd({ marks, holder, ended }: Gap): void {
    const { text, top } = this.outline
    const [mark] = marks as [Mark]
    const owner = ended[0] ?? holder
    if (!mark.lines || owner === top || isFirstOnLine(text, mark.start)) return
    if (ended.length && breaksIn(text, owner.end, mark.start)) return
    // After a closing bracket, it must not overtake the comments inside.
    this.add(marks.splice(0, 1), this.#last > owner.start ? 'after' : 'end', owner.path)
  }

  #betweenEntries({ marks, holder, ended, next }: Gap): void {
    const { outline } = this
    const outermost = ended.at(-1)
    const hasFollower = !!next || holder === outline.top
    const nextColumn = hasFollower ? outline.columnOf((next ?? outermost) as Spot) : -1
    const firstBlank = marks.findIndex(({ lines }) => !lines)
    const lastBlank = marks.findLastIndex(({ lines }) => !lines)
    /** An index into `ended`, or its length for what follows. It never goes back, so the order holds. */
    let position = 0
    let from = 0
    for (const [index, mark] of marks.entries()) {
      if (!mark.lines && index + 1 < marks.length) continue
      const column = mark.lines ? this.#columnOf(mark) : nextColumn
      const clings = firstBlank < 0 ? !next : index < firstBlank
      const deepest = ended.findIndex((spot) => outline.columnOf(spot) <= column)
      const isItem =
        typeof ended[deepest]?.path.at(-1) === 'number' &&
        /^\s*- /.test(`${mark.lines}`) &&
        typeof next?.path.at(-1) !== 'number'
      const isBelow = column > nextColumn || (!!mark.lines && deepest >= 0 && (clings || isItem))
      const most = ended.length - (hasFollower ? 0 : 1)
      position = Math.max(position, isBelow && deepest >= 0 ? deepest : most)
      const anchor = ended[position] ?? next
      const distance = column - Math.max(0, anchor ? outline.columnOf(anchor) : nextColumn)
      const shift = mark.lines
        ? Math.sign(distance) * Math.ceil(Math.abs(distance) / this.#width)
        : 0
      for (const one of marks.slice(from, index + 1)) {
        if (!anchor) this.add([one], 'closing', [], shift)
        else if (anchor !== next) this.add([one], 'after', anchor.path, shift)
        else
          this.add([one], 'before', from <= lastBlank ? outline.openedBy(next) : next.path, shift)
        from++
      }
    }
  }

  #columnOf({ start }: Mark): number {
    const { text } = this.outline
    return columnAt(text, lineStart(text, start) + indentAt(text, start).length)
  }
}

/** The comments and blank lines of a text. `linesOf` gives what follows a comment's marker. */
export function notesOf(outline: Outline, linesOf: (comment: string) => string[]): Note[] {
  const { text, top } = outline
  const comments = outline.comments.map(({ start, end }) => ({
    start,
    end,
    lines: linesOf(text.slice(start, end).replace(/\r$/, '')),
  }))
  const marks: Mark[] = [...comments, ...outline.blanks].sort((a, b) => a.start - b.start)
  const [start, end] = top.kind === 'block' ? [0, Infinity] : [top.start, top.end]
  const before = marks.filter((mark) => mark.start < start)
  // The bracket sets these off from the first entry, and elsewhere a blank line must.
  const last = before.at(-1)?.lines
  if (top.kind === 'brackets' && last && !isDirective(last[0])) before.push({ start, end: start })
  const noting = new Noting(outline)
  noting.add(before, 'opening')
  const inside = marks.filter((mark) => mark.start >= start && mark.start < end)
  for (const gap of gapsOf(outline, inside)) noting.gap(gap)
  noting.add(
    marks.filter((mark) => mark.start >= end),
    'closing',
  )
  return noting.notes
}
