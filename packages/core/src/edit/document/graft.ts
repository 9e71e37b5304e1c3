import type { Node } from '../../base/read/node.js'
import type { Entry } from '../parsed/entries.js'
import type { ParsedText } from '../parsed/parsed-text.js'
import { follow, plainStep, type Route, type Step } from '../plan/route.js'
import type { Chunks } from './chunks.js'
import { chainTo, type Excerpt } from './excerpt.js'

/** The stretch between the entries before and after the focus. */
function roomOf({ focus }: Excerpt, length: number): [start: number, end: number] {
  let start = focus.holder.children[focus.index - 1]?.end
  let end = focus.holder.children[focus.index + focus.count]?.start
  for (let entry = focus.holder; entry.holder; entry = entry.holder) {
    start ??= entry.holder.children[entry.index - 1]?.end
    end ??= entry.holder.children[entry.index + 1]?.start
  }
  return [start ?? 0, end ?? length]
}

/** Gives a dictionary the keys of `entries` in place of `old`. */
function rekey(table: Map<string, Node>, old: string | undefined, entries: [string, Node][]): void {
  const [first] = entries
  if (old !== undefined && first && first[0] !== old) {
    const all = [...table]
    table.clear()
    for (const entry of all) table.set(...(entry[0] === old ? first : entry))
  } else if (first) table.set(...first)
  else table.delete(old as string)
}

/**
 * Carries an edit of an excerpt over to the whole document: to its text, nodes and entries. If the
 * edit left its focus, it does nothing, and says so.
 */
export function graft(
  whole: Chunks,
  excerpt: Excerpt,
  route: Route,
  before: ParsedText,
  after: ParsedText,
): boolean {
  const { focus, cuts } = excerpt
  const { holder, parent, index, count } = focus
  const [start, end] = roomOf(excerpt, whole.length)
  const [old, fresh] = [before.source.text, after.source.text]
  const growth = fresh.length - old.length
  const [from, to] = [excerpt.inward(start), excerpt.inward(end)]
  const isConfined =
    to - from === end - start &&
    to + growth >= from &&
    fresh.startsWith(old.slice(0, from)) &&
    fresh.endsWith(old.slice(to))
  if (!isConfined) return false

  const chain = chainTo(holder)
  const [oldChain, newChain] = [excerpt.chainIn(before), excerpt.chainIn(after)]
  const gains = newChain.map(
    (entry, level) => Number(entry?.children.length) - Number(oldChain[level]?.children.length),
  )
  const gain = gains.pop() as number
  const level = focus.route.length
  const [oldParent, newParent] = [before, after].map(
    ({ root, syntax }) => follow(root, route.slice(0, level), syntax.traits)[level],
  )
  const isSameKind =
    newParent?.gathered === parent.gathered &&
    Object(newParent.value).constructor === Object(parent.value).constructor
  const isSound = gains.every((one) => one === 0) && count + gain >= 0 && !(gain && parent.others)
  if (!isSound || !isSameKind || !oldParent) return false

  const first = (excerpt.kept.get(holder) as number[]).filter((kept) => kept < index).length
  const entries = (newChain.at(-1) as Entry).children.slice(first, first + count + gain)
  const isInRoom = ({ entry, end: itsEnd }: Node): boolean => entry >= from && itsEnd <= to + growth
  if (!entries.every(({ node }) => isInRoom(node))) return false
  if (Array.isArray(parent.value)) {
    const items = newParent.value as Node[]
    if (items.length - (oldParent.value as Node[]).length !== gain) return false
    // A key stands among the others where its first entry does.
    const movesKey = gain < 0 && parent.gathered && !plainStep(focus.step)
    if (movesKey && holder.children[index + 1]?.node !== parent.value[1]) return false
    const at = plainStep(route[level] as Step) as number
    parent.value.splice(
      plainStep(focus.step) as number,
      count,
      ...items.slice(at, at + count + gain),
    )
  } else {
    const keys = [...(newParent.value as Map<string, Node>)].filter(([, node]) => isInRoom(node))
    if (keys.length !== Math.min(entries.length, 1)) return false
    rekey(parent.value as Map<string, Node>, count ? (focus.step as string) : undefined, keys)
  }

  const outward = (offset: number): number => {
    let removed = 0
    let result = offset
    for (const cut of cuts) {
      if (offset >= cut.start - removed + (cut.start >= end ? growth : 0))
        result += cut.end - cut.start
      removed += cut.end - cut.start
    }
    return result
  }
  const later = chain.map((entry, depth) =>
    entry === holder ? index + count : (chain[depth + 1] as Entry).index + 1,
  )
  for (const [depth, { node, children }] of chain.entries()) {
    for (let at = later[depth] as number; growth && at < children.length; at++)
      children[at]?.shift(growth)
    const model = (newChain[depth] as Entry).node
    for (const field of ['entry', 'start', 'end'] as const) node[field] = outward(model[field])
    if (model.keyStart >= 0) node.keyed(outward(model.keyStart), outward(model.keyEnd), node.entry)
  }
  for (const entry of entries) entry.shift(start - from)
  holder.splice(index, count, entries)
  whole.replace(start, end, fresh.slice(from, to + growth))
  return true
}
