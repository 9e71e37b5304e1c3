import type { Path } from '@cfg/core'
import { skipBlanksBack } from '@cfg/core/internal'
import {
  indentAt,
  lineEnd,
  lineStart,
  type Splice,
  splice,
  startsLine,
} from '@cfg/core/internal-kit'
import type { Note } from './notes.js'
import type { Outline, Spot } from './outline.js'

/** A note, and the entries of the target that it goes by. */
interface Placed extends Pick<Note, 'text' | 'side' | 'shift'> {
  spot: Spot
  /** The last entry below its path. */
  last: Spot
}

function spliced(text: string, splices: Splice[]): string {
  let result = ''
  let cursor = 0
  for (const { start, end, text: added } of splices.sort(
    (a, b) => a.start - b.start || a.end - b.end,
  )) {
    result += text.slice(cursor, start) + added
    cursor = Math.max(cursor, end)
  }
  return result + text.slice(cursor)
}

/** Lists of one come and go between formats. A part of a row has its comments above the row. */
function place(outline: Outline, { text, side, shift, path }: Note): Placed | undefined {
  let branch = outline.root
  let level = 0
  for (; level < path.length && !branch.isInRow && branch.own?.kind !== 'row'; level++) {
    const step = path[level] as Path[number]
    const { children } = branch
    const lone = children?.size === 1 ? children.get(0) : undefined
    const child = children?.get(step) ?? (step === 0 ? branch : lone?.children?.get(step))
    if (!child) return undefined
    branch = child
  }
  const { own, first, last } = branch
  const spot = own ?? first
  if (level < path.length || branch.isInRow) return { text, side: 'before', shift: 0, spot, last }
  if (side === 'inside' && spot.kind !== 'brackets')
    return { text, side: 'after', shift: shift + 1, spot, last }
  const movesUp = side === 'end' && !own?.takesEnd
  return { text, side: movesUp ? 'before' : side, shift, spot, last }
}

/** Gives a line each to the items of the brackets that are to hold notes. */
function unfolded(outline: Outline, placed: Placed[]): string {
  const { text, top, unit } = outline
  const folded = new Set<Spot>()
  for (const { side, spot } of placed) {
    if (side === 'opening') continue
    for (
      let one = side === 'inside' ? spot : outline.holderOf(spot);
      ;
      one = outline.holderOf(one)
    ) {
      if (one.kind === 'brackets' && !startsLine(text, one.end - 1)) folded.add(one)
      if (one === top) break
    }
  }
  const indentOf = (spot: Spot): string => {
    const holder = outline.holderOf(spot)
    return spot !== top && folded.has(holder) ? indentOf(holder) + unit : indentAt(text, spot.start)
  }
  const breakAt = (offset: number, spot: Spot): Splice =>
    splice(skipBlanksBack(text, offset), offset, `\n${indentOf(spot)}`)
  const breaks = [
    ...outline.spots
      .filter(({ holder }) => folded.has(holder as Spot))
      .map((item) => breakAt(item.start, item)),
    ...[...folded].map((spot) => breakAt(spot.end - 1, spot)),
  ]
  return spliced(text, breaks)
}

/** Comments that end a line give way to later ones that must go above it, so the order holds. */
function settleEnds(placed: Placed[]): void {
  const followed = new Set<Spot>()
  for (const one of placed.toReversed()) {
    if (one.side === 'end' && followed.has(one.spot)) one.side = 'before'
    if (one.side === 'end' || one.side === 'before') followed.add(one.spot)
  }
}

const SIDES: Note['side'][] = ['opening', 'end', 'inside', 'after', 'before', 'closing']

function written(outline: Outline, placed: Placed[], marker: string): string {
  const { text, top, unit } = outline
  const afterLine = (offset: number): number => lineEnd(text, offset) + 1
  const indentOf = ({ start }: Spot): string =>
    text.slice(lineStart(text, start), start).replace(/[^\t]/g, ' ')
  const splices = outline.blanks.map(({ start, end }) => splice(start, end))
  const lines = new Map<number, string[]>()

  for (const { text: words, side, shift, spot, last } of SIDES.flatMap((one) =>
    placed.filter(({ side }) => side === one),
  )) {
    if (side === 'end') {
      const end = lineEnd(text, spot.start)
      splices.push(splice(end, end, ` ${marker}${words}`))
      continue
    }
    const isBracketed = spot.kind === 'brackets' && (side === 'inside' || side === 'closing')
    let at = side === 'opening' ? 0 : text.length
    if (isBracketed) at = lineStart(text, spot.end - 1)
    else if (side === 'after') at = afterLine(last.end)
    // The first key of a YAML item shares the line of its dash, until a comment parts them.
    else if (side === 'before')
      at = startsLine(text, spot.start) ? lineStart(text, spot.start) : spot.start
    const base = (spot === top ? '' : indentOf(spot)) + (isBracketed ? unit : '')
    const indent = shift < 0 ? base.slice(0, shift * unit.length) : base + unit.repeat(shift)
    const line = words === undefined ? '' : indent + marker + words
    if (!lines.get(at)?.push(line)) lines.set(at, [line])
  }

  for (const spot of outline.spots) {
    const following = spot.block && lines.get(afterLine(spot.end))
    if (!spot.block || !following) continue
    // Below a block scalar, a comment as deep as its text would be more of that text.
    const first = following.findIndex((line) => line)
    const { start, quoted } = spot.block
    if (quoted && first) splices.push(splice(start, spot.end, quoted))
    else if (first >= 0)
      following[first] = `${following[first]}`.replace(/^ */, (indent) =>
        indent.slice(0, Math.max(0, outline.columnOf(spot)) + 1),
      )
  }
  for (const [at, all] of lines) {
    const block = `${all.join('\n')}\n`
    if (!at || text[at - 1] === '\n') splices.push(splice(at, at, block))
    else splices.push(splice(at - 1, at, `\n${block}${' '.repeat(at - lineStart(text, at))}`))
  }
  return spliced(text, splices)
}

/**
 * Text that one of our writers made, with these notes in place of its own blank lines, and how many
 * comments have no place in it.
 */
export function annotate(
  bare: string,
  outlineOf: (text: string) => Outline,
  notes: readonly Note[],
  marker: string,
): { text: string; lost: number } {
  let outline = outlineOf(bare)
  const placeAll = (): Placed[] => notes.flatMap((note) => place(outline, note) ?? [])
  let placed = placeAll()
  const roomy = unfolded(outline, placed)
  if (roomy !== bare) {
    outline = outlineOf(roomy)
    placed = placeAll()
  }
  settleEnds(placed)
  return { text: written(outline, placed, marker), lost: commentsIn(notes) - commentsIn(placed) }
}

export const commentsIn = (notes: readonly Pick<Note, 'text'>[]): number =>
  notes.filter(({ text }) => text !== undefined).length
