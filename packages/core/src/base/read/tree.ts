import { Tagged } from '../types/tagged.js'
import { Node } from './node.js'
import { put } from './reading.js'

/** The entries of a dictionary or the items of a list. */
export function childrenOf(node: Node): Node[] {
  const { value } = node
  if (value instanceof Map) return [...value.values()]
  return Array.isArray(value) ? value : []
}

/** A key's repeats, or the key alone. */
export function occurrencesOf(node: Node): Node[] {
  return node.gathered ? (node.value as Node[]) : [node]
}

/** Every entry written for a key, merged and overridden ones included, in the text's order. */
export function spellingsOf(node: Node): Node[] {
  return [node, ...(node.others ?? [])].sort((a, b) => a.entry - b.entry)
}

/** The entries written inside one spelling of a dictionary, in the text's order. */
export function entriesIn(holder: Node): Node[] {
  return childrenOf(holder)
    .flatMap((child) => (child.others ? spellingsOf(child) : occurrencesOf(child)))
    .filter(({ keyStart, end }) => keyStart >= holder.start && end <= holder.end)
    .sort((a, b) => a.entry - b.entry)
}

/** The first node at or below `node` that passes `test`. */
export function findNode(node: Node, test: (node: Node) => boolean): Node | undefined {
  if (test(node)) return node
  for (const child of childrenOf(node)) {
    const found = findNode(child, test)
    if (found) return found
  }
  return undefined
}

/** A copy of a tree without its nodes. With `leaf`, which stands in for each scalar, it has no tags. */
export function toData(tree: unknown, maps: boolean, leaf?: (node: Node) => unknown): unknown {
  const data = untagged(tree, maps, leaf)
  const tag = (tree as Node | null)?.tag
  return tag && !leaf && tree instanceof Node ? new Tagged(tag, data) : data
}

function untagged(tree: unknown, maps: boolean, leaf?: (node: Node) => unknown): unknown {
  const value = tree instanceof Node ? tree.value : tree
  if (Array.isArray(value)) return value.map((item) => toData(item, maps, leaf))
  if (!(value instanceof Map)) return leaf && tree instanceof Node ? leaf(tree) : value
  const dict = maps ? new Map() : {}
  for (const key of value.keys()) put(dict, key, toData(value.get(key), maps, leaf))
  return dict
}

/** The list of one that a lone value counts as, in the formats that spell lists by repetition. */
export function listOfOne(node: Node): Node {
  const list = new Node(node.source, [node], node.start, node.end)
  list.gathered = true
  return list.keyed(node.keyStart, node.keyEnd, node.entry)
}
