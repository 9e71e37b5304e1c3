import type { Node } from '../../base/read/node.js'
import { spellingsOf } from '../../base/read/tree.js'
import { countUpTo, spanAt } from '../../base/text/search.js'

const NO_CHILDREN: Entry[] = []

/**
 * An entry as it is written. Nodes have the shape of the data, in which repeats are gathered and
 * tables merged; entries have the shape of the text.
 */
export class Entry {
  #children: Entry[] = NO_CHILDREN
  /** How far its children have still to move. */
  #debt = 0
  /** It is one of several places where a key is written, whose children are found through any. */
  isShared = false

  constructor(
    readonly node: Node,
    /** The top has none. */
    public holder?: Entry,
  ) {}

  /** In the text's order. Their nodes have their true places once this has been asked for. */
  get children(): readonly Entry[] {
    if (this.#debt) {
      for (const child of this.#children) child.shift(this.#debt)
      this.#debt = 0
    }
    return this.#children
  }

  set children(entries: Entry[]) {
    this.#children = entries
  }

  /** Puts `entries` in place of `count` children. */
  splice(index: number, count: number, entries: readonly Entry[]): void {
    for (const entry of entries) entry.holder = this
    ;(this.children as Entry[]).splice(index, count, ...entries)
  }

  append(entry: Entry): void {
    entry.holder = this
    if (this.#children === NO_CHILDREN) this.#children = [entry]
    else this.#children.push(entry)
  }

  /** Moves it in the text. What is inside it follows when it is next looked at. */
  shift(by: number): void {
    const { node } = this
    node.entry += by
    node.start += by
    node.end += by
    if (node.keyStart >= 0) {
      node.keyStart += by
      node.keyEnd += by
    }
    if (!this.isShared) this.#debt += by
    else for (const child of this.#children) child.shift(by)
  }

  /** Gives every node inside it its true place. */
  settle(): void {
    for (const child of this.children) child.settle()
  }

  get start(): number {
    return this.node.entry
  }

  get end(): number {
    return this.node.end
  }

  /** An offset that is in this entry, and in none of its children. */
  get anchor(): number {
    return this.node.keyStart < 0 ? this.start : this.node.keyStart
  }

  /** Whether it begins where its holder does, as the later part of a dotted key. */
  get isDotted(): boolean {
    return !!this.holder?.holder && this.start === this.holder.start
  }

  /** The entry that a dotted key ends in. Any other is its own. */
  get innermost(): Entry {
    const first = this.children[0]
    return first?.isDotted ? first.innermost : this
  }

  /** The entry that a dotted key starts with. */
  get outermost(): Entry {
    return this.isDotted ? (this.holder as Entry).outermost : this
  }

  get index(): number {
    return this.holder ? countUpTo(this.holder.children, this.start) - 1 : 0
  }

  isWithin(other: Entry): boolean {
    return this === other || !!this.holder?.isWithin(other)
  }
}

/** Every entry that is written for a key, in the text's order. */
export function writtenAs(node: Node): Node[] {
  if (node.gathered) return node.others ?? (node.value as Node[])
  return node.others ? spellingsOf(node) : [node]
}

function entryFor(node: Node, holder?: Entry): Entry {
  const entry = new Entry(node, holder)
  const value = node.own ?? node.value
  if (Array.isArray(value)) entry.children = value.map((item) => entryFor(item, entry))
  else if (value instanceof Map) fillTable([entry], value)
  return entry
}

/** Shares a dictionary's entries out among the places where it is written. */
function fillTable(parts: Entry[], table: Map<string, Node>): void {
  const entries: Entry[] = []
  let isSorted = true
  for (const child of table.values()) {
    if (!child.others && !child.gathered) {
      entries.push(entryFor(child))
      continue
    }
    isSorted = false
    if (!child.others) {
      for (const repeat of child.value as Node[]) entries.push(entryFor(repeat))
      continue
    }
    const merged = new Map<Map<string, Node>, Entry[]>()
    for (const node of writtenAs(child)) {
      const value = node.own ?? node.value
      const entry = value instanceof Map ? new Entry(node) : entryFor(node)
      if (value instanceof Map && !merged.get(value)?.push(entry)) merged.set(value, [entry])
      entry.isShared = true
      entries.push(entry)
    }
    for (const [inner, itsParts] of merged) fillTable(itsParts, inner)
  }
  if (!isSorted) entries.sort((a, b) => a.start - b.start)
  let index = 0
  for (const entry of entries) {
    while (index + 1 < parts.length && entry.end > (parts[index] as Entry).end) index++
    entry.holder = parts[index] as Entry
    if (parts.length > 1) entry.holder.append(entry)
  }
  if (parts.length === 1) (parts[0] as Entry).children = entries
}

export const entryTree = (root: Node): Entry => entryFor(root)

/** The innermost entry that holds `offset`, or else `top`. */
export function entryAt(top: Entry, offset: number): Entry {
  const child = spanAt(top.children, offset)
  return child ? entryAt(child, offset) : top
}

/** The entry of a node. That of a list of repeats is its first. */
export function entryOf(top: Entry, node: Node): Entry {
  let entry = top
  while (entry.node !== node && (node.keyStart < 0 || entry.node.keyStart !== node.keyStart)) {
    const child = entry.children[countUpTo(entry.children, node.entry) - 1]
    if (!child) break
    entry = child
  }
  return entry
}
