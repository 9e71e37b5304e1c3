import {
  childAt,
  type Entry,
  entryAt,
  type ParsedText,
  Spliced,
  skipBlanksBack,
} from '@cfg/core/internal'
import {
  indentAt,
  isCollection,
  lineEnd,
  lineStart,
  type Node,
  type Splice,
  splice,
  startsLine,
  writtenAs,
} from '@cfg/core/internal-kit'
import { Entries } from './entries.js'
import type { Note } from './notes.js'

/** A note, and the entries of the target that it goes by. */
export interface Placed extends Pick<Note, 'text' | 'side' | 'shift'> {
  entry: Entry
  /** Where all that is written for its path ends. */
  end: number
}

/** Whether an entry is in brackets that can hold a comment. */
function holdsComments(entries: Entries, entry: Entry): boolean {
  const { follows, keepsColumn } = entries.parsed.syntax.comments
  const { text } = entries
  const mayUnfold = !!follows && !keepsColumn && !isFlat(entries, entry.node)
  return entries.kindOf(entry) === 'brackets' && (mayUnfold || startsLine(text, entry.end - 1))
}

const isFlat = ({ parsed, text }: Entries, { start, end }: Node): boolean =>
  !!parsed.syntax.comments.hasFlatTables && text[start] === '{' && end <= lineEnd(text, start)

const isBlockText = ({ parsed, text }: Entries, { value, start, end }: Node): boolean =>
  !!parsed.syntax.comments.keepsColumn &&
  typeof value === 'string' &&
  end > start &&
  /[|>]/.test(text.charAt(start))

/** Whether a comment may end the first line of an entry. */
function takesEnd(entries: Entries, entry: Entry): boolean {
  const { follows } = entries.parsed.syntax.comments
  const { node, start } = entry
  const end = lineEnd(entries.text, start)
  if (follows === 'quote') return typeof node.value === 'string'
  if (follows !== 'token' || entries.columnOf(entry) < 0) return false
  if (!isCollection(node.value)) return node.end <= end || isBlockText(entries, node)
  return entries.kindOf(entry) === 'brackets' || !(Number(entry.children[0]?.start) < end)
}

/** Lists of one come and go between formats. A part of a row has its comments above the row. */
export function place(entries: Entries, { text, side, shift, path }: Note): Placed | undefined {
  const { root, syntax } = entries.parsed
  let node = root
  let isInRow = false
  for (const step of path) {
    const lone = Array.isArray(node.value) && node.value.length === 1 && (node.value[0] as Node)
    const child = childAt(node, step) ?? (step === 0 ? node : lone && childAt(lone, step))
    if (!child) return undefined
    const isWord = syntax.traits.rows && child.keyStart < 0 && child !== node
    isInRow = isWord || isFlat(entries, node) || !!(node.aliasOf ?? child.mergedBy)
    if (child.mergedBy) node = child.mergedBy
    if (isInRow) break
    node = child
  }
  const parts = writtenAs(node)
  const first = entries.of(parts[0] as Node)
  const isOwn = (one: Entry): boolean => !node.gathered && one.node.value === node.value
  const own = isOwn(first) ? first : parts.map((part) => entries.of(part)).find(isOwn)
  const entry = own ?? first
  const { end } = parts.at(-1) as Node
  if (isInRow) return { text, side: 'before', shift: 0, entry, end }
  if (side === 'inside' && !holdsComments(entries, entry))
    return { text, side: 'after', shift: shift + 1, entry, end }
  const movesUp = side === 'end' && !(own && takesEnd(entries, own))
  return { text, side: movesUp ? 'before' : side, shift, entry, end }
}

/** Gives a line each to the items of the brackets that are to hold notes. */
export function unfolding(entries: Entries, placed: Placed[]): Splice[] {
  const { text, top, step } = entries
  const folded = new Set<Entry>()
  const seen = new Set<Entry>()
  for (const { side, entry } of placed) {
    if (side === 'opening') continue
    for (
      let one = side === 'inside' ? entry : entries.holderOf(entry);
      !seen.has(one);
      one = entries.holderOf(one)
    ) {
      seen.add(one)
      if (
        entries.kindOf(one) === 'brackets' &&
        !startsLine(text, one.end - 1) &&
        holdsComments(entries, one)
      )
        folded.add(one)
    }
  }
  const indentOf = (entry: Entry): string => {
    const holder = entries.holderOf(entry)
    return entry !== top && folded.has(holder)
      ? indentOf(holder) + step
      : indentAt(text, entry.start)
  }
  const breakAt = (offset: number, entry: Entry): Splice =>
    splice(skipBlanksBack(text, offset), offset, `\n${indentOf(entry)}`)
  return [...folded].flatMap((holder) => [
    ...entries.childrenOf(holder).map((item) => breakAt(item.start, item)),
    breakAt(holder.end - 1, holder),
  ])
}

/** Comments that end a line give way to later ones that must go above it, so the order holds. */
function settleEnds(placed: Placed[]): void {
  const followed = new Set<Entry>()
  for (const one of placed.toReversed()) {
    if (one.side === 'end' && followed.has(one.entry)) one.side = 'before'
    if (one.side === 'end' || one.side === 'before') followed.add(one.entry)
  }
}

const SIDES: Note['side'][] = ['opening', 'end', 'inside', 'after', 'before', 'closing']

/** Where the line of a note goes, and its indentation. `step` is one level of that. */
export function lineFor(
  entries: Entries,
  note: Placed,
  step: string,
): { at: number; indent: string } {
  const { text, top, parsed } = entries
  const { side, shift, entry, end } = note
  const { start } = entry
  const isBracketed = (side === 'inside' || side === 'closing') && holdsComments(entries, entry)
  let at = side === 'opening' ? 0 : parsed.saved.length
  if (isBracketed) at = lineStart(text, entry.end - 1)
  else if (side === 'after') at = parsed.afterLine(end)
  // The first key of a YAML item shares the line of its dash, until a comment parts them.
  else if (side === 'before') at = startsLine(text, start) ? lineStart(text, start) : start
  const own = entry === top ? '' : text.slice(lineStart(text, start), start).replace(/[^\t]/g, ' ')
  const base = own + (isBracketed ? step : '')
  return { at, indent: shift < 0 ? base.slice(0, shift * step.length) : base + step.repeat(shift) }
}

/** The splices that put `lines` at `at`. */
export function insertLines(entries: Entries, at: number, lines: string[]): Splice[] {
  const { text, top } = entries
  const splices: Splice[] = []
  const { keepsColumn } = entries.parsed.syntax.comments
  const above = keepsColumn ? entryAt(top, text.lastIndexOf('\n', at - 1) - 1) : top
  if (isBlockText(entries, above.node) && entries.parsed.afterLine(above.end) === at) {
    // Below a block scalar, a blank line or a comment as deep as its text would be more of that text.
    const { start, end, value } = above.node
    const first = lines.findIndex((line) => line)
    const deepest = Math.max(0, entries.columnOf(above)) + 1
    if (first && text.startsWith('|+', start))
      splices.push(splice(start, end, JSON.stringify(value)))
    else if (first >= 0)
      lines[first] = `${lines[first]}`.replace(/^ */, (indent) => indent.slice(0, deepest))
  }
  const block = `${lines.join('\n')}\n`
  if (!at || at >= text.length || text[at - 1] === '\n') return [...splices, splice(at, at, block)]
  return [splice(at - 1, at, `\n${block}${' '.repeat(at - lineStart(text, at))}`)]
}

function written(entries: Entries, placed: Placed[]): Splice[] {
  const { text, step } = entries
  const [marker] = entries.parsed.markers
  const splices = entries.blanks.map(({ start, end }) => splice(start, end))
  const lines = new Map<number, string[]>()
  const bySide = SIDES.map((one) => placed.filter(({ side }) => side === one))
  for (const note of ([] as Placed[]).concat(...bySide)) {
    if (note.side === 'end') {
      const end = lineEnd(text, note.entry.start)
      splices.push(splice(end, end, ` ${marker}${note.text}`))
      continue
    }
    const { at, indent } = lineFor(entries, note, step)
    const line = note.text === undefined ? '' : indent + marker + note.text
    if (!lines.get(at)?.push(line)) lines.set(at, [line])
  }
  lines.forEach((all, at) => {
    splices.push(...insertLines(entries, at, all))
  })
  return splices
}

/**
 * Text that one of our writers made, with these notes in place of its own blank lines, and how many
 * comments have no place in it.
 */
export function annotate(bare: ParsedText, notes: readonly Note[]): { text: string; lost: number } {
  let entries = new Entries(bare)
  function placeAll(): Placed[] {
    const all: Placed[] = []
    let previous: Note | undefined
    let last: Placed | undefined
    for (const note of notes) {
      const isAlike =
        note.path === previous?.path && note.side === previous.side && note.shift === previous.shift
      last = isAlike ? last && { ...last, text: note.text } : place(entries, note)
      previous = note
      if (last) all.push(last)
    }
    return all
  }
  let placed = placeAll()
  const breaks = unfolding(entries, placed)
  if (breaks.length) {
    entries = new Entries(bare.withText(new Spliced(bare, breaks).text))
    placed = placeAll()
  }
  settleEnds(placed)
  const { text } = new Spliced(entries.parsed, written(entries, placed))
  return { text, lost: commentsIn(notes) - commentsIn(placed) }
}

export const commentsIn = (notes: readonly Pick<Note, 'text'>[]): number =>
  notes.filter(({ text }) => text !== undefined).length
