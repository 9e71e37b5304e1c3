import { isCollection, type Node } from '../../base/read/node.js'
import type { Traits } from '../../base/read/syntax.js'
import { looksLikeFloat, Numeral } from '../../base/write/numeral.js'
import { Unquoted } from '../../base/write/unquoted.js'
import type { ParsedText } from '../parsed/parsed-text.js'
import type { Editor } from '../splice/editor.js'
import type { Anchors } from './anchors.js'
import { matchItems } from './match-items.js'
import { type Route, repeatsOf, type Step } from './route.js'
import {
  adding,
  type Operation,
  type Run,
  removing,
  reordering,
  replacing,
  type Stage,
} from './stages.js'
import { contentOf, isEmptyList, ObjectEntries, ownKeys, readsAs, tagOf } from './values.js'

/** Whether JavaScript puts this key first in an object, wherever it was added. */
const isIndexLike = (key: string): boolean =>
  key < ':' && /^(0|[1-9]\d*)$/.test(key) && Number(key) < 2 ** 32 - 1

/** A quick look for what is plainly the same, order included. */
function isUntouched({ value: have, tag }: Node, value: unknown): boolean {
  if (tag) return false
  if (typeof have !== 'object' || have === null) return Object.is(have, value)
  if (Array.isArray(have)) {
    return (
      Array.isArray(value) &&
      have.length === value.length &&
      have.every((item, index) => isUntouched(item, value[index]))
    )
  }
  if (!(have instanceof Map && value instanceof Map) || have.size !== value.size)
    return have === value
  const keys = value.keys()
  for (const key of have.keys()) {
    if (key !== keys.next().value || !isUntouched(have.get(key), value.get(key))) return false
  }
  return true
}

/**
 * Works out the operations that turn nodes into a value. Children change before their collection
 * does, so each route holds until it is used. Each method returns the first stage that is free.
 */
class Diff {
  readonly stages: Stage[] = []
  readonly #traits: Traits

  constructor(
    readonly parsed: ParsedText,
    readonly editor: Editor,
    /** Only a text that has aliases or `<<` needs them followed. */
    readonly anchors: Anchors | undefined,
  ) {
    this.#traits = parsed.syntax.traits
  }

  #schedule(first: number, operations: (Operation | false)[]): number {
    let stage = first
    for (const operation of operations) {
      if (operation && !this.stages[stage++]?.push(operation)) this.stages.push([operation])
    }
    return stage
  }

  #replace(route: Route, value: unknown): number {
    return this.#schedule(0, [replacing(route, value)])
  }

  #isAtom(node: Node): boolean {
    return !!this.editor.isAtom?.(this.parsed.text, node)
  }

  value(route: Route, node: Node, given: unknown): number {
    const { rows, missingIsEmpty: isRepeating } = this.#traits
    const have = node.value
    this.anchors?.meet(node, given)
    if (node.aliasOf) return 0
    if (node.tag !== tagOf(given)) return this.#replace(route, given)
    let value = contentOf(given)
    if (isRepeating && typeof route.at(-1) === 'string' && node.keyStart >= 0) {
      const isMany = Array.isArray(value) && (!rows || isCollection(value[0]))
      const repeats = isMany
        ? (value as unknown[])
        : [rows && !isCollection(value) ? [value] : value]
      if (node.gathered || repeats.length !== 1) {
        return this.#list(route, repeatsOf(node, this.#traits), repeats, (repeat) => ({ repeat }))
      }
      ;[value] = repeats
      const isOneWord = Array.isArray(value) && value.length === 1 && !isCollection(value[0])
      if (rows && typeof have === 'string' && isOneWord) [value] = value as unknown[]
    }
    const whole = node.tag ? given : value
    if (have instanceof Map && value instanceof Map) return this.#dictionary(route, node, value)
    if (Array.isArray(have) && Array.isArray(value))
      return this.#list(route, node, value, (index) => index)
    return this.#isSame(node, whole) ? 0 : this.#replace(route, whole)
  }

  /** An alias in it may have to stay as it is while its anchor changes. */
  #isUntouched(node: Node, value: unknown): boolean {
    return !this.anchors && isUntouched(node, value)
  }

  #isSame(node: Node, value: unknown): boolean {
    if (Array.isArray(value)) return false
    // An empty document is not empty text.
    if (node === this.parsed.root && (value === null) !== (node.value === null)) return false
    if (!readsAs(value, node, this.#traits)) return false
    const written = this.parsed.text.slice(node.start, node.end)
    const scalar = contentOf(value)
    if (scalar instanceof Unquoted) return scalar.text === written
    if (!(scalar instanceof Numeral && this.#traits.typed)) return true
    return this.#traits.keepsSpelling
      ? scalar.text === written
      : scalar.isFloat === looksLikeFloat(written)
  }

  #dictionary(route: Route, node: Node, given: Map<string, unknown>): number {
    const all = node.value as Map<string, Node>
    const old = node.merges ? ownKeys(node) : all
    const { rows, rowKey, missingIsEmpty } = this.#traits
    const isWritten = (key: string): boolean =>
      given.has(key) &&
      !(missingIsEmpty && isEmptyList(given.get(key)) && (!rows || key === rowKey))
    const changeChildren = (): number => {
      let stage = 0
      // Anchors are met in the order that they will have.
      for (const key of (this.anchors ? given : old).keys()) {
        const child = old.get(key)
        if (!child || this.#isUntouched(child, given.get(key)) || !isWritten(key)) continue
        stage = Math.max(stage, this.value([...route, key], child, given.get(key)))
      }
      return stage
    }
    // What `<<` brings in may come from one of the children.
    const stage = node.merges && changeChildren()
    const merging = node.merges && this.anchors?.merging(node, given)
    const value = merging?.rest ?? given
    const isPlaced = (key: string): boolean =>
      !(given instanceof ObjectEntries && isIndexLike(key)) &&
      old.get(key)?.keyStart !== -1 &&
      !merging?.brought.has(key)

    const runs: Run[] = []
    const order: string[] = []
    let run: Run = { additions: [] }
    const unplaced: Run['additions'] = []
    for (const entry of value) {
      const [key] = entry
      if (!isWritten(key)) continue
      if (!old.has(key)) (isPlaced(key) ? run.additions : unplaced).push(entry)
      else if (isPlaced(key)) {
        order.push(key)
        if (!run.additions.length) continue
        runs.push({ ...run, before: key })
        run = { additions: [] }
      }
    }
    if (run.additions.length || unplaced.length)
      runs.push({ additions: run.additions.concat(unplaced) })
    const going: string[] = []
    let moves = false
    let index = 0
    for (const key of old.keys()) {
      if (!isWritten(key)) going.push(key)
      else if (isPlaced(key) && key !== order[index++]) moves = true
    }
    if ((moves || runs.length || going.length) && this.#isAtom(node)) {
      return this.#replace(route, inPlace(old, value, isPlaced))
    }

    // Adding comes before removing, so that the collection is never empty on the way.
    return this.#schedule(stage ?? changeChildren(), [
      moves && reordering(route, order),
      runs.length > 0 && adding(route, runs),
      going.length > 0 && removing(route, going, true),
    ])
  }

  #list(route: Route, node: Node, value: unknown[], at: (index: number) => Step): number {
    const old = node.value as Node[]
    const sources = matchItems(old, value, this.#traits)
    const order = sources.filter((source) => source >= 0)
    const places = Int32Array.from(order).sort()
    const moves = order.some((source, index) => source !== places[index])
    const isReshaped = moves || order.length !== old.length || order.length !== value.length
    // Repeats that mix pairs and lists cannot trade places, and one alone would be no list.
    const isMixed =
      node.gathered && node.others && !this.#traits.typed && (moves || value.length < 2)
    if (
      isMixed ||
      (isReshaped && this.#isAtom(node)) ||
      this.editor.canHold?.(node, value) === false
    )
      return this.#replace(route, value)

    let stage = 0
    const runs: Run[] = []
    let additions: Run['additions'] = []
    /** How many new items come before each old place. */
    const added = old.map(() => 0)
    let rank = 0
    for (const [index, source] of sources.entries()) {
      if (source < 0) {
        additions.push([index, value[index]])
        continue
      }
      const item = old[source] as Node
      if (!this.#isUntouched(item, value[index]))
        stage = Math.max(stage, this.value([...route, at(source)], item, value[index]))
      const place = places[rank++] as number
      if (!additions.length) continue
      added[place] = additions.length
      runs.push({ before: at(place), additions })
      additions = []
    }
    if (additions.length) runs.push({ additions })

    const staying = new Uint8Array(old.length)
    for (const source of order) staying[source] = 1
    let shift = 0
    const going: Step[] = []
    for (let place = 0; place < old.length; place++) {
      shift += added[place] as number
      if (!staying[place]) going.push(at(place + shift))
    }
    return this.#schedule(stage, [
      moves && reordering(route, order.map(at)),
      runs.length > 0 && adding(route, runs, at(0)),
      going.length > 0 && removing(route, going, true),
    ])
  }
}

/** `value`, with each key that has no place of its own where `old` has it. */
function inPlace(
  old: Map<string, Node>,
  value: Map<string, unknown>,
  isPlaced: (key: string) => boolean,
): Map<string, unknown> {
  const placed = [...value.keys()].filter(isPlaced).reverse()
  const keys = [...old.keys()].flatMap((key) =>
    value.has(key) ? (isPlaced(key) ? (placed.pop() ?? []) : key) : [],
  )
  return new Map(
    [...keys, ...placed.reverse(), ...value.keys()].map((key) => [key, value.get(key)]),
  )
}

/** The stages that make the node at `route` hold `value`, and change nothing that is equal. */
export function diff(
  parsed: ParsedText,
  editor: Editor,
  route: Route,
  node: Node,
  value: unknown,
  anchors: Anchors | undefined,
): Stage[] {
  const plan = new Diff(parsed, editor, anchors)
  plan.value(route, node, value)
  return plan.stages
}
