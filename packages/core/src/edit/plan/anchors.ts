import { CfgError } from '../../base/errors/error.js'
import { aboutPath } from '../../base/errors/path.js'
import { isCollection, type Node } from '../../base/read/node.js'
import type { Span } from '../../base/types/span.js'
import type { ParsedText } from '../parsed/parsed-text.js'
import { pathOf, type Route } from './route.js'
import { contentOf, readsAs } from './values.js'

const isWithin = (node: Span, scope: Span): boolean =>
  node.start >= scope.start && node.end <= scope.end

/** What becomes of the anchors and aliases in `scope`, the stretch of text that an edit changes. */
export class Anchors {
  readonly #anchored: Set<Node | undefined>
  /** The value that each anchor will have. One that is never met goes. */
  readonly #futures = new Map<Node, unknown>()
  /** Whether each alias that was met will still stand for what is wanted there. */
  readonly #fits = new Map<Node, boolean>()
  /** The `<<` entries that would bring in a key that is not wanted. */
  readonly #unfitMerges = new Set<Node>()

  constructor(
    readonly parsed: ParsedText,
    readonly scope: Span,
  ) {
    this.#anchored = new Set(parsed.reading.aliases.map(({ aliasOf }) => aliasOf))
  }

  /** Notes that `node` is to hold `value`. Nodes are met in the order that they will have. */
  meet(node: Node, value: unknown): void {
    if (node.key) this.meet(node.key, node.key.value)
    if (this.#anchored.has(node)) this.#futures.set(node, value)
    for (const merge of node.merges ?? []) this.#sourcesOf(merge).forEach(this.#keep, this)
    if (!node.aliasOf) return
    const future = this.#futureOf(node.aliasOf)
    this.#fits.set(node, future !== undefined && readsAs(value, future, this.parsed.syntax.traits))
  }

  /** The keys that the `<<` entries of `holder` will bring in, and what they leave of `wanted`. */
  merging(
    holder: Node,
    wanted: Map<string, unknown>,
  ): { brought: Set<string>; rest: Map<string, unknown> } {
    const rest = new Map(wanted)
    const brought = new Set<string>()
    for (const merge of holder.merges ?? []) {
      const sources = merge.aliasOf ? [merge] : this.#sourcesOf(merge)
      const futures = sources.map((one) =>
        contentOf(one.aliasOf ? this.#futureOf(one.aliasOf) : one),
      )
      for (const future of futures.flat().map(contentOf)) {
        if (!(future instanceof Map) || [...future.keys()].some((key) => !wanted.has(key))) {
          this.#unfitMerges.add(merge)
          continue
        }
        for (const [key, value] of future) {
          const old = (holder.value as Map<string, Node>).get(key)
          const isFree = !brought.has(key) && (!old || old.mergedBy)
          if (isFree && readsAs(wanted.get(key), value, this.parsed.syntax.traits)) rest.delete(key)
          brought.add(key)
        }
      }
      for (const source of sources) if (source.aliasOf) this.#fits.set(source, true)
    }
    return { brought, rest }
  }

  /** The aliases and `<<` entries that must be written out before the edit. */
  get unfit(): Node[] {
    const merges = [...this.#unfitMerges]
    const isInMerge = (node: Node): boolean => merges.some((merge) => isWithin(node, merge))
    const aliases = this.parsed.reading.aliases.filter((alias) => {
      const anchor = alias.aliasOf as Node
      // A key does not follow its anchor, since that would rename an entry.
      if (!isWithin(alias, this.scope))
        return this.parsed.entryAt(alias.start).node.key === alias && !this.#stays(anchor)
      if (isInMerge(alias)) return false
      // One that goes must not outlive its anchor on the way.
      return !(this.#fits.get(alias) ?? !isWithin(anchor, this.scope)) || isInMerge(anchor)
    })
    return [...merges, ...aliases]
  }

  /** Refuses to remove an anchor that an alias elsewhere uses, or to leave a `<<` nothing to merge. */
  checkInUse(route: Route): void {
    const { parsed, scope } = this
    const faultOf = (alias: Node): string | undefined => {
      if (isWithin(alias, scope)) return undefined
      const future = this.#futureOf(alias.aliasOf as Node)
      if (future === undefined) return 'this edit would remove an anchor that this alias uses.'
      const canMerge = [contentOf(future)].flat().every((one) => contentOf(one) instanceof Map)
      return canMerge || !this.#isMerged(alias)
        ? undefined
        : 'this << merges it, so it must stay a mapping.'
    }
    const user = parsed.reading.aliases.find(faultOf)
    if (!user) return
    const path = pathOf(route)
    throw new CfgError({
      code: 'unrepresentable',
      reason: aboutPath(path, faultOf(user) as string),
      ...parsed.source.place(user.start),
      path,
      hint: 'Set or delete the alias first.',
      related: parsed.source.place((user.aliasOf as Node).entry),
    })
  }

  /** Whether an alias follows a `<<`, alone or in a list. */
  #isMerged(alias: Node): boolean {
    const entry = this.parsed.entryOf(alias)
    return [entry, entry.holder].some((one) => one?.holder?.node.merges?.includes(one.node))
  }

  #stays(anchor: Node): boolean {
    return readsAs(this.#futureOf(anchor), anchor, this.parsed.syntax.traits)
  }

  #futureOf(anchor: Node): unknown {
    return isWithin(anchor, this.scope) ? this.#futures.get(anchor) : anchor
  }

  /** The mappings that a `<<` entry spells out or lists. */
  #sourcesOf(merge: Node): Node[] {
    if (merge.aliasOf) return []
    if (this.#anchored.has(merge)) this.#futures.set(merge, merge)
    return Array.isArray(merge.value) ? merge.value : [merge]
  }

  /** What is spelled out after `<<` stays as it is. */
  #keep(node: Node): void {
    if (this.#anchored.has(node)) this.#futures.set(node, node)
    const children = node.own ?? node.value
    for (const child of isCollection(children) ? (children as Node[]).values() : []) {
      if (child.aliasOf) this.meet(child, child.value)
      else this.#keep(child)
    }
  }
}
