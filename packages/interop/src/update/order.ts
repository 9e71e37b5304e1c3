import type { Node, Traits } from '@cfg/core/internal-kit'

/**
 * The keys of the source's dictionary `holder`, in the order that the output should have. Where the
 * source could not have another order, or the output can have no other, the output keeps its own.
 * `old` has the output's entries under the keys that they are to have.
 */
export function orderOf(holder: Node, old: Map<string, Node>, from: Traits, to: Traits): string[] {
  const entries = holder.value as Map<string, Node>
  const isCopy = holder.aliasOf ?? holder.mergedBy
  if (!from.isSection && !to.isSection && !holder.merges && !isCopy) return [...entries.keys()]
  const groups = new Map<unknown, string[]>()
  const groupOf = new Map<string, string[]>()
  for (const [key, node] of [...entries].reverse()) {
    const model = old.get(key)
    const isSection = model ? to.isSection?.(model) : to.isSection && node.value instanceof Map
    const isBorrowed = isCopy ?? node.mergedBy ?? node.overrides
    const name = isBorrowed ? key : Number(!!from.isSection?.(node)) + 2 * Number(!!isSection)
    const group = groups.get(name) ?? []
    group.push(key)
    groups.set(name, group)
    groupOf.set(key, group)
  }
  const staying = new Set([...old.keys()].filter((key) => entries.has(key)))
  const left = new Map<string[] | undefined, number>()
  for (const key of staying) left.set(groupOf.get(key), (left.get(groupOf.get(key)) ?? 0) + 1)
  // Each old place goes to the next old key of its group, with the new keys that lead up to that.
  const order = new Set<string>()
  for (const place of staying) {
    const group = groupOf.get(place) as string[]
    const rest = (left.get(group) as number) - 1
    left.set(group, rest)
    for (let key = group.pop(); key !== undefined; key = group.pop()) {
      order.add(key)
      if (rest && staying.has(key)) break
    }
  }
  return withStrays(order, [...entries.keys()])
}

/** The keys of `order`, and each other key of `model` after the one that it follows there. */
export function withStrays(order: ReadonlySet<string>, model: readonly string[]): string[] {
  const following = new Map<string | undefined, string[]>()
  let last: string | undefined
  for (const key of model) {
    if (order.has(key)) last = key
    else if (!following.get(last)?.push(key)) following.set(last, [key])
  }
  return [
    ...(following.get(undefined) ?? []),
    ...[...order].flatMap((key) => [key, ...(following.get(key) ?? [])]),
  ]
}
