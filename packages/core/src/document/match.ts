import { bare } from '../read/node.js'
import type { Traits } from '../syntax.js'
import { isCollection, readsAs, scalarForm } from './values.js'

/** Text that is the same for values that read the same. */
function fingerprint(given: unknown, traits: Traits): string {
  const value = bare(given)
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
  const value = bare(given)
  if (!isCollection(value)) return fingerprint(value, traits)
  const named = value instanceof Map ? (value.get('name') ?? value.get('id')) : undefined
  return nameOf(named ?? value.values().next().value ?? '', traits)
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
    return [
      [...this.old.keys()].filter((index) => !this.#taken[index]),
      [...this.fresh.keys()].filter((index) => this.sources[index] === -1),
    ]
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
    const waiting = new Map<string, number[]>()
    for (const from of old.reverse()) {
      const print = fingerprint(this.old[from], this.traits)
      if (!waiting.get(print)?.push(from)) waiting.set(print, [from])
    }
    for (const to of fresh) {
      this.#pair(waiting.get(fingerprint(this.fresh[to], this.traits))?.pop() ?? -1, to)
    }
  }

  /** Collections that share a mark which no other has, if `isAlike` agrees. */
  byMarks(
    marksOf: (item: unknown[] | Map<string, unknown>) => string[],
    isAlike: (old: string[], fresh: string[]) => boolean,
  ): void {
    const [old, fresh] = this.#unpaired()
    if (!old.length || !fresh.length) return
    const [before, after] = [
      this.#marks(this.old, old, marksOf),
      this.#marks(this.fresh, fresh, marksOf),
    ]
    for (const [to, marks] of after.ofItem) {
      const candidates = new Set(
        marks.map((mark) => (after.holder.get(mark) === to ? (before.holder.get(mark) ?? -1) : -1)),
      )
      for (const from of candidates) {
        if (from >= 0 && isAlike(before.ofItem.get(from) ?? [], marks) && this.#pair(from, to))
          break
      }
    }
  }

  #marks(
    items: readonly unknown[],
    indexes: number[],
    marksOf: (item: unknown[] | Map<string, unknown>) => string[],
  ): { ofItem: Map<number, string[]>; holder: Map<string, number> } {
    const ofItem = new Map<number, string[]>()
    const holder = new Map<string, number>()
    for (const index of indexes) {
      const item = bare(items[index])
      const marks = isCollection(item) ? marksOf(item) : []
      ofItem.set(index, marks)
      for (const mark of marks) holder.set(mark, holder.has(mark) ? -1 : index)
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
  matching.byValue()
  matching.byMarks(
    (item) => [nameOf(item, traits)],
    () => true,
  )
  matching.byMarks((item) => fieldsOf(item, traits), shareMost)
  matching.byPosition()
  return matching.sources
}
