import { isCollection, type Node } from '../../base/read/node.js'
import type { Span } from '../../base/types/span.js'
import { type Entry, entryOf } from '../parsed/entries.js'
import type { ParsedText } from '../parsed/parsed-text.js'
import { childAt, follow, plainStep, type Route, type Step } from '../plan/route.js'
import type { Editor } from '../splice/editor.js'
import type { Chunks } from './chunks.js'

/** An entry up to this long is taken whole, which is quicker than thinning it out. */
const SMALL = 512

/** The part of a large document that an edit is confined to. */
export interface Focus {
  /** The collection that gains, loses or changes a child, and the route to it. */
  parent: Node
  route: Route
  step: Step
  /** The entry that it is written in, where `count` children change from `index` on. */
  holder: Entry
  index: number
  count: 0 | 1
}

const isSingle = (node: Node): boolean => !node.others && !node.gathered

/** Where an edit at `route` stays, if it stays in one entry or between two. */
export function focusOf(
  top: Entry,
  trail: Node[],
  route: Route,
  editor: Editor,
  isInsertion: boolean,
): Focus | undefined {
  // As written: the trail has a list of one in place of a lone value.
  const nodeAt = (level: number): Node | undefined =>
    trail[level] &&
    (typeof route[level - 1] === 'string'
      ? childAt(trail[level - 1] as Node, route[level - 1] as Step)
      : trail[level])
  const deepest = Math.min(trail.length, route.length)
  let level = deepest
  for (let above = level - 1; above > 0; above--) {
    const node = nodeAt(above) as Node
    const isNeeded = level === above + 1 && (node !== trail[above] || !isCollection(node.value))
    if (!isNeeded && node.end - node.entry > SMALL) break
    if (isNeeded || isSingle(node)) level = above
  }
  const [parent, child, step] = [trail[level - 1], nodeAt(level), route[level - 1]]
  if (!parent || step === undefined || (child && !isSingle(child))) return undefined
  if ((parent.others && (parent.gathered || !child)) || editor.reachesFar?.(parent, child))
    return undefined

  const { value } = parent
  let pivot = child && entryOf(top, child)
  if (!child && typeof step === 'string') pivot = entryOf(top, parent).children.at(-1)
  else if (!child && Array.isArray(value) && plainStep(step) === value.length && value.length) {
    pivot = entryOf(top, value.at(-1))
  }
  if (!pivot?.holder || (child && pivot.node !== child)) return undefined
  const isBetween = !child || (isInsertion && level === route.length)
  return {
    parent,
    route: route.slice(0, level - 1),
    step,
    holder: pivot.holder,
    index: pivot.index + (child ? 0 : 1),
    count: isBetween ? 0 : 1,
  }
}

/** An entry with its holders, outermost first. */
export const chainTo = (entry: Entry): Entry[] =>
  entry.holder ? [...chainTo(entry.holder), entry] : [entry]

/** The children of each entry around the focus that the excerpt keeps, by their indexes. */
function keptAround(top: Entry, trail: Node[], focus: Focus): Map<Entry, number[]> {
  const kept = new Map<Entry, number[]>()
  const keep = (holder: Entry, ...indexes: number[]): void => {
    const { length } = holder.children
    const all = [...(kept.get(holder) ?? [0, length - 1]), ...indexes]
    kept.set(
      holder,
      [...new Set(all)].filter((index) => index >= 0 && index < length).sort((a, b) => a - b),
    )
  }
  for (const { holder, index } of chainTo(focus.holder))
    if (holder) keep(holder, index - 1, index, index + 1)
  keep(focus.holder, focus.index - 1, focus.index, focus.index + focus.count)
  // A list of repeats must still be one.
  const route = [...focus.route, focus.step]
  for (const [level, { gathered, value }] of trail.entries()) {
    const step = route[level]
    if (!gathered || step === undefined) continue
    const items = value as Node[]
    const at = plainStep(step) as number
    for (const item of [items[0], items[at - 1], items[at + 1], items.at(-1)]) {
      const { holder, index } = item ? entryOf(top, item) : top
      if (holder) keep(holder, index)
    }
  }
  return kept
}

/**
 * A small document that stands in for a large one: the focus, the entries that hold it, and their
 * nearest neighbours. Each cut runs from the start of an entry to that of a later sibling, so what
 * is left reads as it did.
 */
export class Excerpt {
  readonly text: string
  readonly cuts: Span[] = []
  readonly kept: Map<Entry, number[]>

  constructor(
    whole: Chunks,
    top: Entry,
    readonly trail: Node[],
    readonly focus: Focus,
  ) {
    this.kept = keptAround(top, trail, focus)
    this.#thin(top)
    let text = ''
    let cursor = 0
    for (const { start, end } of this.cuts) {
      text += whole.slice(cursor, start)
      cursor = end
    }
    this.text = text + whole.slice(cursor)
  }

  #thin(entry: Entry): void {
    const { children } = entry
    const { holder, index, count } = this.focus
    if (!children.length || (count && entry === holder.children[index])) return
    let next = 0
    for (const kept of this.kept.get(entry) ?? (children[1] ? [0, children.length - 1] : [0])) {
      const child = children[kept] as Entry
      if (kept > next) this.cuts.push({ start: (children[next] as Entry).start, end: child.start })
      this.#thin(child)
      next = kept + 1
    }
  }

  /** Where an offset of the whole text is in the excerpt. */
  inward(offset: number): number {
    return this.cuts.reduce(
      (rest, { start, end }) => (end <= offset ? rest - (end - start) : rest),
      offset,
    )
  }

  /** The excerpt's entries for the holders of the focus, outermost first. */
  chainIn({ top }: ParsedText): (Entry | undefined)[] {
    let entry: Entry | undefined = top
    return chainTo(this.focus.holder).map(({ holder, index }) => {
      if (holder) entry = entry?.children[this.kept.get(holder)?.indexOf(index) ?? -1]
      return entry
    })
  }

  /** `route` as it runs in the excerpt, if that reads as the whole text does along it. */
  routeIn(read: ParsedText, route: Route): Route | undefined {
    const { traits } = read.syntax
    const chain = chainTo(this.focus.holder)
    const isFaithful = this.chainIn(read).every(
      (entry, level) => entry?.children.length === this.kept.get(chain[level] as Entry)?.length,
    )
    if (!isFaithful) return undefined
    const { trail } = this
    const local = [...route]
    for (let level = 0; level <= this.focus.route.length; level++) {
      const step = route[level] as Step
      if (typeof step === 'string') continue
      const list = follow(read.root, local.slice(0, level + 1), traits)[level]
      if (!Array.isArray(list?.value) || list.gathered !== trail[level]?.gathered) return undefined
      const item = trail[level + 1]
      const start = item && this.inward(item.entry)
      const index = item ? list.value.findIndex(({ entry }) => entry === start) : list.value.length
      if (index < 0) return undefined
      local[level] = typeof step === 'number' ? index : { repeat: index }
    }
    return local
  }
}
