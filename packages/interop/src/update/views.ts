// How the two sides of an update compare, though one may have types and lists of one, and the other not.

import { contentOf, matchItems } from '@cfg/core/internal'
import { isCollection, listOfOne, Node, type Traits } from '@cfg/core/internal-kit'
import { textOf } from './scalars.js'

const sizeOf = (value: unknown[] | Map<string, unknown>): number =>
  Array.isArray(value) ? value.length : value.size

export const isEmpty = (value: unknown): boolean =>
  isCollection(value) ? !sizeOf(value) : value === '' || value === null

/** Whether a node of an untyped format is a key with nothing after it. */
export function isBlank({ value }: Node, { isBlank: test }: Traits): boolean {
  return isEmpty(value) && (value === null || !!test?.(value instanceof Map ? {} : value))
}

/** A node of an untyped format, read in the shape of `model` where its text allows that. */
export function shapedLike(node: Node, model: unknown, traits: Traits): Node {
  const { value, source, start, end } = node
  const wanted = contentOf(model)
  const holding = (other: unknown): Node => new Node(source, other, start, end)
  if (Array.isArray(wanted)) {
    const first = contentOf(wanted[0])
    const isLoneBlank = traits.loneIsList && wanted.length === 1 && isEmpty(first)
    if (isBlank(node, traits)) return isLoneBlank ? listOfOne(node) : holding([])
    const isRow = traits.rows && !node.gathered && isCollection(first)
    // Only a key is repeated to make a list.
    const mayBeList = traits.loneIsList && node.keyStart >= 0
    return mayBeList && (!Array.isArray(value) || isRow) ? listOfOne(node) : node
  }
  if (isBlank(node, traits)) {
    if (wanted instanceof Map) return holding(new Map())
    if (value === '' || (value === null && wanted === null)) return node
    return holding(traits.blankIsTrue && typeof wanted === 'boolean' ? 'true' : '')
  }
  const isLone = traits.loneIsList && Array.isArray(value) && value.length === 1
  return isLone ? shapedLike(value[0], model, traits) : node
}

/** Nodes as text alone. Each is worked out once, however deep the lists that ask for it. */
export class Views {
  readonly #views = new Map<unknown, unknown>()
  readonly #prints = new Map<unknown, string>()

  constructor(readonly traits: Traits) {}

  #of(node: Node): unknown {
    const { value } = node
    if (!isCollection(value)) return textOf(node)
    const view =
      this.#views.get(value) ??
      (Array.isArray(value)
        ? (value as Node[]).map((item) => this.#of(item))
        : new Map([...(value as Map<string, Node>)].map(([key, child]) => [key, this.#of(child)])))
    this.#views.set(value, view)
    return view
  }

  /** For each new item, the index of the old one that it continues, or -1. */
  pair(old: readonly Node[], fresh: readonly Node[]): number[] {
    if (old.length === 1 && fresh.length === 1) return [0]
    const [before, after] = [old, fresh].map((items) => items.map((item) => this.#of(item)))
    return matchItems(before as unknown[], after as unknown[], this.traits)
  }

  /** Text that is the same for nodes that say the same. */
  print(node: Node): string {
    const { value } = node
    if (!isCollection(value)) return JSON.stringify(textOf(node))
    const print =
      this.#prints.get(value) ??
      (Array.isArray(value)
        ? this.#printList(value as Node[])
        : `{${[...(value as Map<string, Node>)].map(([key, child]) => JSON.stringify(key) + this.print(child))}}`)
    this.#prints.set(value, print)
    return print
  }

  #printList(items: Node[]): string {
    const prints = items.map((item) => this.print(item))
    return this.traits.loneIsList && prints.length === 1 ? `${prints}` : `[${prints}]`
  }
}
