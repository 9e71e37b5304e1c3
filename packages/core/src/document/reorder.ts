import type { Node } from '../read/node.js'
import { indentAt, lineEnd, lineStart, skipBlanks } from '../text/lines.js'
import { countUpTo, type Span, spanAt } from '../text/search.js'
import type { Editor } from './edit.js'
import { type Entry, writtenAs } from './entries.js'
import type { Revision } from './revision.js'
import { type Splice, splice } from './splices.js'

/** The indexes of a longest rising run in `ranks`: the entries that need not move. */
function longestRise(ranks: readonly number[]): Set<number> {
  const ends: { start: number; index: number }[] = []
  const before: number[] = []
  for (const [index, rank] of ranks.entries()) {
    const length = countUpTo(ends, rank)
    before[index] = ends[length - 1]?.index ?? -1
    ends[length] = { start: rank, index }
  }
  const rise = new Set<number>()
  for (let index = ends.at(-1)?.index ?? -1; index >= 0; index = before[index] as number)
    rise.add(index)
  return rise
}

/** The text of an entry. What moves with it alternates with what belongs to its place. */
interface Parts {
  /** The comment lines above. */
  above: Span
  /** The indentation, and the start of a dotted key. */
  margin: Span
  body: Span
  separator: Span
  /** The rest of the line, and the comment lines below. */
  rest: Span
}

const span = (start: number, end: number): Span => ({ start, end })

const bodyOf = (entry: Entry): Span => span(entry.isDotted ? entry.anchor : entry.start, entry.end)

/** The parts of an entry that has its lines to itself. */
function partsOf(revision: Revision, entry: Entry): Parts | undefined {
  const { text } = revision
  const body = bodyOf(entry)
  const mark = skipBlanks(text, body.end)
  const end = revision.syntax.comments.separators?.includes(text.charAt(mark)) ? mark + 1 : body.end
  const next = skipBlanks(text, end)
  const isLineBased = !revision.syntax.comments.separators
  const endsLine = isLineBased || text[next] === '\n' || spanAt(revision.comments, next)
  if (!endsLine || !revision.isFirstOnLine(entry)) return undefined
  const line = lineStart(text, entry.start)
  return {
    above: span(revision.startOfLines(entry), line),
    margin: span(line, body.start),
    body,
    separator: span(body.end, end),
    rest: span(end, revision.endOfLines(entry)),
  }
}

const copyTo = (at: number, copy: Span): Splice => ({ start: at, end: at, text: '', copy })

/** Swaps entries that share lines. Their comments follow them afterwards. */
function swapBodies({ text }: Revision, editor: Editor, slots: Entry[], order: Entry[]): Splice[] {
  return slots.flatMap((slot, index) => {
    const [place, body] = [bodyOf(slot), bodyOf(order[index] as Entry)]
    const mustEndLine =
      editor.endsLine?.(text.slice(body.start, body.end)) &&
      !/^[ \t]*[,;]?[ \t]*$/.test(text.slice(place.end, lineEnd(text, place.end)))
    const touches = /[^\s,;\]}]/.test(text.charAt(place.end))
    const before =
      /[^\s,;.[{]/.test(text.charAt(place.start - 1)) && slots[index - 1]?.end !== place.start
    const after = mustEndLine ? `\n${indentAt(text, place.start)}` : touches ? ' ' : ''
    return [
      splice(place.start, place.start, before ? ' ' : ''),
      copyTo(place.start, body),
      splice(place.start, place.end, after),
    ]
  })
}

/**
 * The written entries in their new order. Those of a key that need not move stay as they are
 * among each other, because the order of repeats with different keys can have a meaning.
 */
function arrange(wanted: Entry[][]): { order: Entry[]; staying: Set<Entry> } {
  const rise = longestRise(wanted.map(([first]) => (first as Entry).start))
  const staying = wanted.filter((_, index) => rise.has(index)).flat()
  const leading = new Map<Entry | undefined, Entry[]>()
  let moving: Entry[] = []
  for (const [index, entries] of wanted.entries()) {
    if (rise.has(index)) {
      leading.set(entries[0], moving)
      moving = []
    } else for (const entry of entries) moving.push(entry)
  }
  staying.sort((a, b) => a.start - b.start)
  const order = staying.flatMap((entry) => [...(leading.get(entry) ?? []), entry]).concat(moving)
  return { order, staying: new Set(staying) }
}

/** Puts `children` in that order, in the places that they have now. */
export function reorder(revision: Revision, editor: Editor, children: readonly Node[]): Splice[] {
  const { order, staying } = arrange(
    children.map((child) => writtenAs(child).map((node) => revision.entryOf(node))),
  )
  const slots = order.toSorted((a, b) => a.start - b.start)
  const parts = new Map(slots.map((slot) => [slot, partsOf(revision, slot)]))
  if ([...parts.values()].includes(undefined)) return swapBodies(revision, editor, slots, order)
  const of = (entry: Entry | undefined): Parts => parts.get(entry as Entry) as Parts

  const gaps = slots.map((slot, index) => {
    const { start } = of(slot).above
    return span(index ? of(slots[index - 1]).rest.end : start, start)
  })
  // When a few entries move far, the others must not all slip past the blank lines and headings.
  const displaced = slots.filter((slot, index) => slot !== order[index]).length
  const gapsFollow =
    displaced > 2 * (slots.length - staying.size) &&
    slots.every(
      (slot, index) => slot.holder === slots[0]?.holder && slot.index - index === slots[0]?.index,
    ) &&
    new Set(gaps.slice(1).map(({ start, end }) => revision.text.slice(start, end))).size > 1

  const splices: Splice[] = []
  let gapsDone = 0
  const putGaps = (at: number, count: number): void => {
    for (; gapsDone < count; gapsDone++) splices.push(copyTo(at, gaps[gapsDone] as Span))
  }
  for (const [index, entry] of order.entries()) {
    if (entry === slots[index] && !gapsFollow) continue
    const [place, moved] = [of(slots[index]), of(entry)]
    const at = gapsFollow ? (gaps[index] as Span).start : place.above.start
    if (gapsFollow && staying.has(entry)) putGaps(at, countUpTo(slots, entry.start))
    for (const part of [moved.above, place.margin, moved.body, place.separator, moved.rest]) {
      if (part.end > part.start) splices.push(copyTo(at, part))
    }
    if (gapsFollow && index === order.length - 1) putGaps(at, gaps.length)
    splices.push(splice(at, place.rest.end))
  }
  return splices
}
