import type { Path } from '@cfg/core'
import { contentOf, matchItems, readsAs, tagOf } from '@cfg/core/internal'
import { guardStack, type Traits } from '@cfg/core/internal-kit'

/** A difference between two versions of a file. What is removed has the path that it had. */
export interface Change {
  kind: 'added' | 'changed' | 'removed' | 'reordered' | 'comment'
  path: Path
}

/** How `after` differs from `before`. Each is a tree of nodes, or data with `Map`s. */
export function changesBetween(before: unknown, after: unknown, traits: Traits): Change[] {
  const changes: Change[] = []
  function compare(old: unknown, fresh: unknown, path: Path): void {
    const [was, is] = [contentOf(old), contentOf(fresh)]
    const note = (kind: Change['kind'], ...step: Path): void =>
      void changes.push({ kind, path: [...path, ...step] })
    if (tagOf(old) !== tagOf(fresh)) note('changed')
    else if (was instanceof Map && is instanceof Map) {
      const staying = [...was.keys()].filter((key) => is.has(key))
      const keys = [...is.keys()].filter((key) => was.has(key))
      if (keys.some((key, index) => key !== staying[index])) note('reordered')
      for (const key of was.keys()) if (!is.has(key)) note('removed', key)
      for (const [key, child] of is) {
        if (was.has(key)) compare(was.get(key), child, [...path, key])
        else note('added', key)
      }
    } else if (Array.isArray(was) && Array.isArray(is)) {
      const sources = matchItems(was, is, traits)
      const order = sources.filter((source) => source >= 0)
      if (order.some((source, index) => source < (order[index - 1] ?? 0))) note('reordered')
      const staying = new Set(order)
      for (const index of was.keys()) if (!staying.has(index)) note('removed', index)
      for (const [index, source] of sources.entries()) {
        if (source < 0) note('added', index)
        else compare(was[source], is[index], [...path, index])
      }
    } else if (!readsAs(is, was, traits)) note('changed')
  }
  guardStack(() => compare(before, after, []))
  return changes
}
