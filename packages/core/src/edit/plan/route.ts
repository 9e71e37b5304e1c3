import { CfgError, invalidArgument } from '../../base/errors/error.js'
import { aboutPath } from '../../base/errors/path.js'
import type { Place } from '../../base/read/duplicates.js'
import { Node } from '../../base/read/node.js'
import type { Traits } from '../../base/read/syntax.js'
import { listOfOne } from '../../base/read/tree.js'
import type { Path } from '../../base/types/public.js'
import { isDict, Writing } from '../../base/write/writing.js'
import type { DocumentPath, Selector } from './types.js'
import { readsAs, snapshot } from './values.js'

/** One of a key's entries. An index cannot say that where a lone entry holds a row of its own. */
export interface Repeat {
  repeat: number
}

export type Step = string | number | Repeat

/** A path whose selectors have been looked up. */
export type Route = readonly Step[]

export const plainStep = (step: Step): string | number =>
  typeof step === 'object' ? step.repeat : step

export const pathOf = (route: Route): Path => route.map(plainStep)

/** The list that a key's entries are, even if it has just one. */
export function repeatsOf(node: Node, traits: Traits): Node {
  if (node.gathered) return node
  if (!traits.rows || typeof node.value !== 'string') return listOfOne(node)
  const { source, value, start, end, keyStart, keyEnd } = node
  const row = new Node(source, [new Node(source, value, start, end)], start, end)
  return listOfOne(row.keyed(keyStart, keyEnd))
}

export function childAt({ value }: Node, step: Step): Node | undefined {
  if (typeof step === 'string') return value instanceof Map ? value.get(step) : undefined
  return Array.isArray(value) ? value[plainStep(step) as number] : undefined
}

/** `node` as the list that `step` looks into. */
export function listFor(node: Node, step: Step, traits: Traits): Node {
  if (typeof step === 'object') return repeatsOf(node, traits)
  const isLone = typeof step === 'number' && node.keyStart >= 0 && !Array.isArray(node.value)
  return isLone && traits.loneIsList ? listOfOne(node) : node
}

/** The nodes along `route`, from the root to as far as it exists. */
export function follow(root: Node, route: Route, traits: Traits): Node[] {
  const trail = [root]
  for (const [index, step] of route.entries()) {
    if (typeof route[index - 1] === 'string')
      trail[index] = listFor(trail[index] as Node, step, traits)
    const child = childAt(trail[index] as Node, step)
    if (!child) break
    trail.push(child)
  }
  return trail
}

/** A key such as `metadata.name` looks deeper, unless the item has that very key. */
function fieldOf(item: Node, key: string): Node | undefined {
  let field = childAt(item, key)
  for (let dot = key.indexOf('.'); !field && dot >= 0; dot = key.indexOf('.', dot + 1)) {
    const holder = childAt(item, key.slice(0, dot))
    field = holder && fieldOf(holder, key.slice(dot + 1))
  }
  return field
}

function matcher(selector: Selector, traits: Traits): (item: Node) => boolean {
  const fields = [...(snapshot(new Writing(), selector, 1) as Map<string, unknown>)]
  return (item) =>
    fields.every(([key, wanted]) => {
      const field = fieldOf(item, key)
      if (key !== traits.rowKey) return !!field && readsAs(wanted, field, traits)
      const params = Array.isArray(item.value) ? item : field
      return [wanted].flat().every((word, index) => {
        const param = params && childAt(params, index)
        return !!param && readsAs(word, param, traits)
      })
    })
}

/** Where a path leads. */
export interface Destination {
  route: Route
  /** A selector picked nothing. The route then ends there, at the next free index. */
  isUnmatched: boolean
}

/** Looks up the selectors of a path. */
export function routeTo(
  root: Node,
  path: DocumentPath,
  traits: Traits,
  placeOf: (node: Node) => Place = (node) => node.source.place(node.entry),
): Destination {
  const isStep = (step: unknown): boolean =>
    typeof step === 'string' || Number.isInteger(step) || (isDict(step) && !(step instanceof Map))
  if (!Array.isArray(path) || !path.every(isStep)) {
    throw invalidArgument(
      "a path is an array of keys, indexes and selectors, such as ['hosts', 0].",
    )
  }
  const route: Step[] = []
  for (const step of path as DocumentPath) {
    if (typeof step !== 'object') {
      route.push(step)
      continue
    }
    const last = route.at(-1)
    const isRows = traits.rows && typeof last === 'string' && last !== traits.rowKey
    const at = (index: number): Step => (isRows ? { repeat: index } : index)
    const list = follow(root, [...route, at(0)], traits)[route.length]
    const items: Node[] = Array.isArray(list?.value) ? list.value : []
    const [first, second] = items.filter(matcher(step, traits))
    if (!first) {
      // A key with nothing after it has no items yet.
      const isBlank = !isRows && list?.gathered && !items[1] && traits.isBlank?.(items[0]?.value)
      return { route: [...route, at(isBlank ? 0 : items.length)], isUnmatched: true }
    }
    if (second) {
      const itsPath = [...pathOf(route), items.indexOf(second)]
      throw new CfgError({
        code: 'duplicate-key',
        reason: aboutPath(pathOf(route), 'several items match the selector.'),
        ...placeOf(second),
        path: itsPath,
        hint: `Add a field that tells them apart, or use the index ${items.indexOf(first)} or ${itsPath.at(-1)}.`,
        related: placeOf(first),
      })
    }
    route.push(at(items.indexOf(first)))
  }
  return { route, isUnmatched: false }
}
