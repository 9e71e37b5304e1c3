import type { Node } from '../../base/read/node.js'
import { indentAt, lineEnd, lineStart, skipBlanks } from '../../base/text/lines.js'
import type { Span } from '../../base/types/span.js'
import type { Entry } from '../parsed/entries.js'
import type { ParsedText } from '../parsed/parsed-text.js'
import type { Editor } from './editor.js'
import { type Splice, splice } from './splices.js'

/** Which of `ranks` make a longest rising run: the entries that need not move. */
function longestRise(ranks: readonly number[]): Uint8Array {
  const ends: number[] = []
  const before = new Int32Array(ranks.length)
  ranks.forEach((rank, index) => {
    let [low, high] = [0, ends.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if ((ranks[ends[middle] as number] as number) < rank) low = middle + 1
      else high = middle
    }
    before[index] = low ? (ends[low - 1] as number) : -1
    ends[low] = index
  })
  const rises = new Uint8Array(ranks.length)
  for (let index = ends.at(-1) ?? -1; index >= 0; index = before[index] as number) rises[index] = 1
  return rises
}

/**
 * An entry that has its lines to itself, by the offsets at which its parts begin. The margin and
 * the separator belong to the place. The rest moves with the entry.
 */
interface Lines {
  /** The comment lines above. */
  start: number
  /** The indentation, and the start of a dotted key. */
  margin: number
  body: number
  separator: number
  /** The rest of the line, and the comment lines below. */
  rest: number
  end: number
}

const span = (start: number, end: number): Span => ({ start, end })

const bodyOf = (entry: Entry): Span => span(entry.isDotted ? entry.anchor : entry.start, entry.end)

function linesOf(parsed: ParsedText, entry: Entry): Lines | undefined {
  const { text } = parsed
  const { separators, keepsColumn } = parsed.syntax.comments
  const { start: body, end: separator } = bodyOf(entry)
  const mark = skipBlanks(text, separator)
  const rest = separators?.includes(text.charAt(mark)) ? mark + 1 : separator
  const endsLine = !separators || text[parsed.skipComments(rest)] === '\n'
  const margin = lineStart(text, entry.start)
  // The dash before the first key of an item is a part of the margin.
  const followsDash = keepsColumn && /^[-?: \t]*$/.test(text.slice(margin, entry.start))
  if (!endsLine || !(parsed.isFirstOnLine(entry) || followsDash)) return undefined
  return {
    start: parsed.startOfLines(entry),
    margin,
    body,
    separator,
    rest,
    end: parsed.endOfLines(entry),
  }
}

const isAlike = (text: string, one: Lines, other: Lines): boolean =>
  text.slice(one.margin, one.body) === text.slice(other.margin, other.body) &&
  text.slice(one.separator, one.rest) === text.slice(other.separator, other.rest)

/** The pieces of text that put the entry `moved` into the place of `slot`. */
function piecesFor(slot: Lines, moved: Lines): Span[] {
  return [
    span(moved.start, moved.margin),
    span(slot.margin, slot.body),
    span(moved.body, moved.separator),
    span(slot.separator, slot.rest),
    span(moved.rest, moved.end),
  ]
}

const copyTo = (at: number, copy: Span): Splice => ({ start: at, end: at, text: '', copy })

/** Swaps entries that share lines. Their comments follow them afterwards. */
function swapBodies(
  { text }: ParsedText,
  editor: Pick<Editor, 'endsLine'>,
  slots: Entry[],
  order: Entry[],
): Splice[] {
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

/** Written entries in the text's order, and the order that they should have, by their indexes. */
interface Arrangement {
  slots: Entry[]
  order: number[]
  /** Whether the entry in each slot need not move. */
  stays: Uint8Array
}

/** Keys that need not move stay as they are among each other, since their repeats may interleave. */
function arrange(parsed: ParsedText, children: readonly Node[][]): Arrangement {
  const starts = Int32Array.from(children.flat(), ({ entry }) => entry).sort()
  const slotAt = new Int32Array((starts.at(-1) as number) - (starts[0] as number) + 1)
  const slots = new Array<Entry>(starts.length)
  const slotOf = ({ entry }: Node): number => slotAt[entry - (starts[0] as number)] as number
  starts.forEach((start, slot) => {
    slotAt[start - (starts[0] as number)] = slot
  })
  const rises = longestRise(children.map(([first]) => slotOf(first as Node)))
  const stays = new Uint8Array(starts.length)
  /** The moving slots that go before each staying one, and at the end. */
  const leading: number[][] = []
  const nodes = new Array<Node>(starts.length)
  let moving: number[] = []
  children.forEach((written, index) => {
    for (const node of written) {
      nodes[slotOf(node)] = node
      if (rises[index]) stays[slotOf(node)] = 1
      else moving.push(slotOf(node))
    }
    if (!rises[index] || !moving.length) return
    leading[slotOf(written[0] as Node)] = moving
    moving = []
  })
  const order: number[] = []
  for (let slot = 0; slot < slots.length; slot++) {
    slots[slot] = parsed.entryOf(nodes[slot] as Node)
    for (const moved of leading[slot] ?? []) order.push(moved)
    if (stays[slot]) order.push(slot)
  }
  return { slots, order: order.concat(moving), stays }
}

/** When a few entries move far, the others must not all slip past the blank lines and headings. */
function gapsFollowEntries(
  text: string,
  { slots, order, stays }: Arrangement,
  gaps: (slot: number) => Span,
): boolean {
  const displaced = order.filter((slot, index) => slot !== index).length
  if (displaced <= 2 * stays.filter((one) => !one).length) return false
  const [first, last] = [slots[0], slots.at(-1)] as [Entry, Entry]
  if (first.holder !== last.holder || last.index - first.index + 1 !== slots.length) return false
  const gapText = (slot: number): string => text.slice(gaps(slot).start, gaps(slot).end)
  return slots.some((_, slot) => slot > 1 && gapText(slot) !== gapText(1))
}

/** Puts `children`, each with all its entries, in that order, in the places that they have now. */
export function reorder(
  parsed: ParsedText,
  children: readonly Node[][],
  editor: Pick<Editor, 'endsLine'> = {},
): Splice[] {
  if (children.length < 2) return []
  const arrangement = arrange(parsed, children)
  const { slots, order, stays } = arrangement
  const lines = slots.map((slot) => linesOf(parsed, slot))
  if (lines.includes(undefined))
    return swapBodies(
      parsed,
      editor,
      slots,
      order.map((slot) => slots[slot] as Entry),
    )
  const gapBefore = (slot: number): Span => {
    const { start } = lines[slot] as Lines
    return span(slot ? (lines[slot - 1] as Lines).end : start, start)
  }
  const gapsFollow = gapsFollowEntries(parsed.text, arrangement, gapBefore)

  // Copies must not overlap, so entries move whole only if all of them can.
  const moveWhole = lines.every((one) => isAlike(parsed.text, one as Lines, lines[0] as Lines))

  const splices: Splice[] = []
  let gapsDone = 0
  order.forEach((from, index) => {
    if (from === index && !gapsFollow) return
    const slot = lines[index] as Lines
    const at = gapsFollow ? gapBefore(index).start : slot.start
    const pieces: Span[] = []
    while (gapsFollow && stays[from] && gapsDone <= from) pieces.push(gapBefore(gapsDone++))
    const moved = lines[from] as Lines
    pieces.push(...(moveWhole ? [moved] : piecesFor(slot, moved)))
    while (gapsFollow && index === order.length - 1 && gapsDone <= index)
      pieces.push(gapBefore(gapsDone++))
    const copy = pieces.pop() as Span
    for (const piece of pieces) splices.push(copyTo(at, piece))
    splices.push({ start: at, end: slot.end, text: '', copy })
  })
  return splices
}
