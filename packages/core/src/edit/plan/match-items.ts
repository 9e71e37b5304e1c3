import { isCollection } from '../../base/read/node.js'
import type { Traits } from '../../base/read/syntax.js'
import { contentOf, readsAs, scalarForm } from './values.js'

/** Text that is the same for values that read the same. */
function fingerprint(given: unknown, traits: Traits): string {
  const value = contentOf(given)
  if (Array.isArray(value)) {
    if (value.length === 1 && traits.missingIsEmpty) return fingerprint(value[0], traits)
    return `[${value.map((item) => fingerprint(item, traits))}]`
  }
  if (value instanceof Map) return `{${fieldsOf(value, traits).sort()}}`
  const form = scalarForm(value, traits)
  return `${form.length}:${form}`
}

function fieldsOf(value: unknown[] | Map<string, unknown>, traits: Traits): string[] {
  return Array.from<[unknown, unknown], string>(
    value.entries(),
    ([step, child]) => `${JSON.stringify(step)}=${fingerprint(child, traits)}`,
  )
}

/** What most likely names an item: a field called so, or else its first scalar. */
function nameOf(given: unknown, traits: Traits): string {
  const value = contentOf(given)
  if (Array.isArray(value)) return nameOf(value[0] ?? '', traits)
  if (!(value instanceof Map)) return scalarForm(value, traits)
  if (value.has(traits.rowKey)) return nameOf(value.get(traits.rowKey), traits)
  const key = ['name', 'id', 'metadata'].find((one) => value.has(one)) ?? value.keys().next().value
  return `${key}=${nameOf(value.get(key) ?? '', traits)}`
}

/** Pairs the items of an old list with those of a new one, in time close to linear. */
class Matching {
  /** For each new item, the index of its old one, or -1. */
  readonly sources: number[]
  readonly #taken: boolean[]

  constructor(
    readonly old: readonly unknown[],
    readonly fresh: readonly unknown[],
    readonly traits: Traits,
  ) {
    this.sources = fresh.map(() => -1)
    this.#taken = old.map(() => false)
  }

  #pair(from: number, to: number): boolean {
    if (this.#taken[from] !== false || this.sources[to] !== -1) return false
    this.sources[to] = from
    this.#taken[from] = true
    return true
  }

  #pairIfEqual(from: number, to: number): boolean {
    const isFree = this.#taken[from] === false && this.sources[to] === -1
    return isFree && readsAs(this.fresh[to], this.old[from], this.traits) && this.#pair(from, to)
  }

  #unpaired(): [old: number[], fresh: number[]] {
    const [old, fresh]: [number[], number[]] = [[], []]
    for (let from = 0; from < this.old.length; from++) if (!this.#taken[from]) old.push(from)
    for (let to = 0; to < this.fresh.length; to++) if (this.sources[to] === -1) fresh.push(to)
    return [old, fresh]
  }

  /** Equal items at both ends. Of several equal ones, this picks those that did not move. */
  byEnds(): void {
    const { old, fresh } = this
    for (let index = 0; this.#pairIfEqual(index, index); ) index++
    for (let back = 1; this.#pairIfEqual(old.length - back, fresh.length - back); ) back++
    if (old.length === fresh.length) for (const index of old.keys()) this.#pairIfEqual(index, index)
  }

  byValue(): void {
    const [old, fresh] = this.#unpaired()
    if (!old.length || !fresh.length) return
    /** The first old item of each value, and the next of the same value after each. */
    const first = new Map<string, number>()
    const next = new Int32Array(this.old.length)
    for (const from of old.reverse()) {
      const print = fingerprint(this.old[from], this.traits)
      next[from] = first.get(print) ?? -1
      first.set(print, from)
    }
    for (const to of fresh) {
      const print = fingerprint(this.fresh[to], this.traits)
      const from = first.get(print) ?? -1
      if (this.#pair(from, to)) first.set(print, next[from] as number)
    }
  }

  /** Items whose name no other has. For scalars, that is their value. */
  byName(): void {
    const [old, fresh] = this.#unpaired()
    if (!old.length || !fresh.length) return
    const named = new Map<string, number>()
    for (const from of old) {
      const name = nameOf(this.old[from], this.traits)
      named.set(name, named.has(name) ? -1 : from)
    }
    const claimants = new Int32Array(this.old.length).fill(-1)
    for (const to of fresh) {
      const from = named.get(nameOf(this.fresh[to], this.traits)) ?? -1
      if (from >= 0) claimants[from] = claimants[from] === -1 ? to : -2
    }
    for (const from of old) this.#pair(from, claimants[from] as number)
  }

  /** Collections that share most fields, among them one that no other has. */
  byFields(): void {
    const [old, fresh] = this.#unpaired()
    if (!old.length || !fresh.length) return
    const [before, after] = [this.#fields(this.old, old), this.#fields(this.fresh, fresh)]
    for (const [to, fields] of after.ofItem) {
      const own = fields.filter((field) => after.holder.get(field) === to)
      for (const from of new Set(own.map((field) => before.holder.get(field) ?? -1))) {
        if (shareMost(before.ofItem.get(from) ?? [], fields) && this.#pair(from, to)) break
      }
    }
  }

  #fields(
    items: readonly unknown[],
    indexes: number[],
  ): { ofItem: Map<number, string[]>; holder: Map<string, number> } {
    const ofItem = new Map<number, string[]>()
    const holder = new Map<string, number>()
    for (const index of indexes) {
      const item = contentOf(items[index])
      if (!isCollection(item)) continue
      const fields = fieldsOf(item, this.traits)
      ofItem.set(index, fields)
      for (const field of fields) holder.set(field, holder.has(field) ? -1 : index)
    }
    return { ofItem, holder }
  }

  /** What stands in the place of an old item, or follows the same item as it did. */
  byPosition(): void {
    const { sources, old, fresh } = this
    if (old.length === fresh.length) for (const to of fresh.keys()) this.#pair(to, to)
    for (const to of fresh.keys()) {
      if (!to || sources[to - 1] !== -1) this.#pair((sources[to - 1] ?? -1) + 1, to)
    }
  }
}

function shareMost(old: string[], fresh: string[]): boolean {
  const known = new Set(old)
  return 2 * fresh.filter((field) => known.has(field)).length > Math.max(old.length, fresh.length)
}

/** For each new item, the index of the old one that it continues, or -1. */
export function matchItems(
  old: readonly unknown[],
  fresh: readonly unknown[],
  traits: Traits,
): number[] {
  const matching = new Matching(old, fresh, traits)
  matching.byEnds()
  // Equal items have equal names, so this quick step takes no item from its equal.
  matching.byName()
  matching.byValue()
  matching.byName()
  matching.byFields()
  matching.byPosition()
  return matching.sources
}
