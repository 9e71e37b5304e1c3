import type { Source } from '../text/source.js'
import type { Span } from '../types/span.js'
import { hasTag } from '../types/tag.js'

/**
 * A value with its place in the text. When places are wanted, a reader wraps each value that it
 * builds in a node, so the tree of nodes has exactly the shape of the data.
 */
export class Node {
  /** Where the entry begins: at its key, or at a mark before it such as a list's dash. */
  entry: number
  /** The key as written, or -1 for a value that has none. */
  keyStart = -1
  keyEnd = -1
  /** A list that exists only because its key is repeated. */
  gathered = false
  /** Further entries written for the same key: merged into this one, or overridden by it. */
  others: Node[] | undefined = undefined

  // The rest is for a format that has tags and aliases, as YAML does.

  /** The root, where it is the list of a file's documents. */
  declare isStream?: boolean
  /** A tag of the application's own. */
  declare tag?: string | undefined
  /** Where its tag is written, standard or not. */
  declare tagSpan?: Span | undefined
  /** For an alias: the node that its anchor is on. They share one value. */
  declare aliasOf?: Node
  /** A copy of a key that `<<` brings in. It is written at `mergedBy`, the entry of that `<<`. */
  declare mergedBy?: Node
  /** It overrides a key that `<<` brings in, and stands in the data where that one would. */
  declare overrides?: boolean
  /** The `<<` entries of a dictionary, the one that wins first. */
  declare merges?: Node[]
  /** The children that are written inside it, where those are not the ones of its value. */
  declare own?: Map<string, Node> | Node[]
  /** Its key, where an anchor is on that. */
  declare key?: Node

  constructor(
    readonly source: Source,
    /** A scalar, a `Node[]` or a `Map<string, Node>`. */
    public value: unknown,
    public start: number,
    public end: number,
  ) {
    this.entry = start
  }

  keyed(keyStart: number, keyEnd: number, entry: number = keyStart): this {
    this.keyStart = keyStart
    this.keyEnd = keyEnd
    this.entry = entry
    return this
  }

  /** Notes another entry for the same key. */
  also(other: Node): void {
    this.others ??= other.others ?? []
    other.others = undefined
    this.others.push(other)
  }

  /** A format's build may have its own copy of this class, so it goes by its tag. */
  get [Symbol.toStringTag](): string {
    return 'cfg.Node'
  }

  static [Symbol.hasInstance](value: unknown): boolean {
    return hasTag(value, 'cfg.Node')
  }
}

/** The value itself, whether or not it is wrapped in a node. */
export function bare(value: unknown): unknown {
  return value instanceof Node ? value.value : value
}

/** Whether a node's value, or a value with `Map`s for its dictionaries, has children. */
export function isCollection(value: unknown): value is unknown[] | Map<string, unknown> {
  return Array.isArray(value) || value instanceof Map
}
