// A comment travels by position, not by owner: which entry it is beside, on which side, and how
// much deeper. So a block that was commented out can be switched on again in the other format.

import type { Path } from '@cfg/core'
import {
  breaksIn,
  columnAt,
  countUpTo,
  type Entry,
  isFirstOnLine,
  linesOfComment,
  type ParsedText,
  skipBlanksBack,
} from '@cfg/core/internal'
import { lineStart, type Span, skipBlanks } from '@cfg/core/internal-kit'
import { Entries } from './entries.js'

/** A comment or a blank line on its way to another format. */
export interface Note {
  /** What follows the marker. A blank line has none. */
  text: string | undefined
  /** `end` is the end of the entry's first line, and `inside` is between its empty brackets. */
  side: 'opening' | 'before' | 'end' | 'after' | 'inside' | 'closing'
  path: Path
  /** How many levels deeper than its entry it stands. */
  shift: number
  /** The comment or the blank line that it was read from. */
  span?: Span
}

interface Mark {
  start: number
  span: Span
  /** A comment's lines. */
  lines?: string[] | undefined
}

/** Whether a comment at the top is for the program that opens the file, as `#cloud-config` is. */
export const isDirective = (text: string | undefined): boolean =>
  /^([^\s#]|# ?template:)/.test(text ?? '')

export const isSchemaLine = ({ side, text }: Note): boolean =>
  side === 'opening' && /^:schema[ \t]+\S/.test(`${text}`)

/** The comments and blank lines that stand between two entries, and the entries around them. */
interface Run {
  marks: Mark[]
  holder: Entry
  /** The entries that end where it begins, innermost first. */
  ended: Entry[]
  next: Entry | undefined
}

function runAt(entries: Entries, holder: Entry, mark: Mark): Run {
  const children = entries.childrenOf(holder)
  const index = countUpTo(children, mark.start - 1)
  let last = children[index - 1]
  if (last && last.end > mark.start) return runAt(entries, last, mark)
  const ended: Entry[] = []
  // What is inside a bracket that has closed is out of reach.
  for (
    ;
    last;
    last = entries.kindOf(last) === 'brackets' ? undefined : entries.childrenOf(last).at(-1)
  )
    ended.unshift(last)
  return { marks: [mark], holder, ended, next: children[index] }
}

class Noting {
  readonly notes: Note[] = []
  readonly #width: number
  /** Where the last mark was. */
  #last = -1

  constructor(readonly entries: Entries) {
    const { step } = entries
    this.#width = step === '\t' ? 4 : step.length
  }

  add(marks: Mark[], side: Note['side'], path: Path = [], shift = 0): void {
    for (const mark of marks) this.#note(mark, side, path, shift)
  }

  #note({ span, lines }: Mark, side: Note['side'], path: Path, shift: number): void {
    for (let index = 0; index < (lines?.length ?? 1); index++)
      this.notes.push({ text: lines?.[index], side, path, shift, span })
    this.#last = span.start
  }

  run(run: Run): void {
    const { marks, holder, ended, next } = run
    const isBracketed = this.entries.kindOf(holder) === 'brackets'
    this.#takeEnd(run)
    if (!holder.holder && !ended.length) {
      const isPinned = ({ lines }: Mark, index: number): boolean =>
        !lines ||
        /^:schema\s/.test(`${lines}`) ||
        (index < 2 && marks.slice(0, index + 1).every((one) => isDirective(one.lines?.[0])))
      const count = next ? marks.findLastIndex(isPinned) + 1 : marks.length
      this.add(marks.splice(0, isBracketed ? 0 : count), 'opening')
      if (isBracketed && !next) this.add(marks.splice(0), 'closing')
    }
    if (ended.length || next) this.#betweenEntries(run)
    else
      this.add(
        marks,
        isBracketed ? 'inside' : 'after',
        this.entries.pathOf(holder),
        isBracketed ? 0 : 1,
      )
  }

  /** Notes the comment that ends the line of an entry. */
  #takeEnd({ marks, holder, ended }: Run): void {
    const { text } = this.entries
    const [mark] = marks as [Mark]
    const owner = ended[0] ?? holder
    if (!mark.lines || !owner.holder || isFirstOnLine(text, mark.start)) return
    if (ended.length && breaksIn(text, owner.end, mark.start)) return
    // After a closing bracket, it must not overtake the comments inside.
    const side = this.#last > owner.start ? 'after' : 'end'
    this.add(marks.splice(0, 1), side, this.entries.pathOf(owner))
  }

  #betweenEntries({ marks, holder, ended, next }: Run): void {
    const { entries } = this
    const hasFollower = !!next || !holder.holder
    const nextColumn = hasFollower ? entries.columnOf((next ?? ended.at(-1)) as Entry) : -1
    const firstBlank = marks.findIndex(({ lines }) => !lines)
    const lastBlank = marks.findLastIndex(({ lines }) => !lines)
    const isItem = (entry: Entry | undefined): boolean =>
      !!entry && typeof entries.pathOf(entry).at(-1) === 'number'
    /** An index into `ended`, or its length for what follows. It never goes back, so the order holds. */
    let position = 0
    let from = 0
    const columns = ended.map((entry) => entries.columnOf(entry))
    for (let index = 0; index < marks.length; index++) {
      const mark = marks[index] as Mark
      if (!mark.lines && index + 1 < marks.length) continue
      const column = mark.lines ? this.#columnOf(mark) : nextColumn
      const isDirectlyBelow = firstBlank < 0 ? !next : index < firstBlank
      const deepest = columns.findIndex((one) => one <= column)
      const isLastItem = (): boolean =>
        /^\s*- /.test(`${mark.lines}`) && isItem(ended[deepest]) && !isItem(next)
      const isBelow =
        column > nextColumn || (!!mark.lines && deepest >= 0 && (isDirectlyBelow || isLastItem()))
      const most = ended.length - (hasFollower ? 0 : 1)
      position = Math.max(position, isBelow && deepest >= 0 ? deepest : most)
      const anchor = ended[position] ?? next
      const distance = column - Math.max(0, columns[position] ?? nextColumn)
      const shift = mark.lines
        ? Math.sign(distance) * Math.ceil(Math.abs(distance) / this.#width)
        : 0
      for (; from <= index; from++) {
        const one = marks[from] as Mark
        if (!anchor) this.#note(one, 'closing', [], shift)
        else if (anchor !== next) this.#note(one, 'after', entries.pathOf(anchor), shift)
        else
          this.#note(
            one,
            'before',
            from <= lastBlank ? entries.openedBy(next) : entries.pathOf(next),
            shift,
          )
      }
    }
  }

  #columnOf({ start }: Mark): number {
    const { text } = this.entries
    return columnAt(text, skipBlanks(text, lineStart(text, start)))
  }
}

/** The comments and blank lines of a text. */
export function notesOf(parsed: ParsedText, entries: Entries = new Entries(parsed)): Note[] {
  const { text, top } = entries
  const spans = [...parsed.commentSpans, ...entries.blanks].sort((a, b) => a.start - b.start)
  const markOf = (span: Span): Mark => {
    const written = text.slice(span.start, span.end)
    const lines = /\S/.test(written) ? linesOfComment(written, parsed.syntax.comments) : undefined
    return { start: span.start, span, lines }
  }
  const kind = entries.kindOf(top)
  const [start, end] = kind === 'block' ? [0, Infinity] : [top.node.start, top.end]
  const before = spans.filter((span) => span.start < start).map(markOf)
  // The bracket sets these off from the first entry, and elsewhere a blank line must.
  const last = before.at(-1)?.lines
  if (kind === 'brackets' && last && !isDirective(last[0]))
    before.push(markOf({ start, end: start }))
  const noting = new Noting(entries)
  noting.add(before, 'opening')
  let open: Run | undefined
  /** The end of the line of the last mark. One that starts the next line is in the same run. */
  let reached = 0
  for (const span of spans.filter((one) => one.start >= start && one.start < end)) {
    const mark = markOf(span)
    const isNear =
      open && skipBlanksBack(text, span.start) <= reached + 1 && isFirstOnLine(text, span.start)
    const run = isNear ? (open as Run) : runAt(entries, top, mark)
    reached = span.end - Number(!mark.lines)
    if (open?.holder === run.holder && open.next === run.next) open.marks.push(mark)
    else {
      if (open) noting.run(open)
      open = run
    }
  }
  if (open) noting.run(open)
  noting.add(spans.filter((span) => span.start >= end).map(markOf), 'closing')
  return noting.notes
}
