import { isCollection, Node } from '../../base/read/node.js'
import type { Traits } from '../../base/read/syntax.js'
import { Tagged } from '../../base/types/tagged.js'
import { Numeral, numberText } from '../../base/write/numeral.js'
import { Unquoted, type UnquotedKeys } from '../../base/write/unquoted.js'
import { isDict, type Writing } from '../../base/write/writing.js'

const isWrapped = (value: unknown): value is Node | Tagged =>
  typeof value === 'object' && (value instanceof Node || value instanceof Tagged)

/** A value without its node or its tag. */
export const contentOf = (value: unknown): unknown => (isWrapped(value) ? value.value : value)

export const tagOf = (value: unknown): string | undefined =>
  isWrapped(value) ? value.tag : undefined

/** The entries of a plain object, which cannot say where a key such as `10` stands. */
export class ObjectEntries extends Map<string, unknown> {}

/** A caller's value as `Map`s, arrays and scalars, with `toJSON` applied just once. */
export function snapshot(writing: Writing, value: unknown, depth: number): unknown {
  if (value instanceof Tagged)
    return new Tagged(value.tag, snapshot(writing, writing.resolve(value.value), depth))
  const isList = Array.isArray(value)
  if (!isList && !isDict(value)) return value
  writing.checkDepth(depth)
  const copy = (child: unknown): unknown => {
    const result = typeof child === 'object' ? snapshot(writing, child, depth + 1) : child
    writing.leave()
    return result
  }
  if (isList) {
    const items: unknown[] = []
    for (let index = 0; index < value.length; index++)
      items.push(copy(writing.enterItem(value, index)))
    return items
  }
  const entries: UnquotedKeys = value instanceof Map ? new Map() : new ObjectEntries()
  const { unquotedKeys } = value as UnquotedKeys
  if (value instanceof Map && unquotedKeys) entries.unquotedKeys = unquotedKeys
  for (const key of writing.keys(value)) {
    const child = copy(writing.enterKey(value, key))
    if (child !== undefined) entries.set(key, child)
  }
  return entries
}

/** A scalar as the format would read it back, in a form that `===` can compare. */
export function scalarForm(value: unknown, traits: Traits): string {
  const { typed } = traits
  if (typeof value === 'string') return typed ? `"${value}` : value
  if (typeof value === 'number') return numberText(value)
  if (value instanceof Numeral) return typed ? scalarForm(value.value, traits) : value.text
  if (value instanceof Unquoted) return scalarForm(value.value, traits)
  if (value === null) return typed ? 'null' : ''
  return typeof value === 'object'
    ? `${Object.prototype.toString.call(value)}${value}`
    : String(value)
}

export const isEmptyList = (value: unknown): boolean => Array.isArray(value) && !value.length

/** What follows an anchor elsewhere. */
const isBorrowed = (value: unknown): boolean =>
  value instanceof Node && !!(value.mergedBy ?? value.aliasOf)

/**
 * Whether `actual` is `expected`, apart from what the format cannot tell apart. Where `expected` is
 * still a node, an alias need only be one yet: it follows its anchor.
 */
export function readsAs(expected: unknown, actual: unknown, traits: Traits): boolean {
  const isNode = expected instanceof Node
  if (isNode && isBorrowed(expected) && isBorrowed(actual)) return true
  if (tagOf(expected) !== tagOf(actual)) return false
  const want = contentOf(expected)
  const have = contentOf(actual)
  if (want === have && want !== 0) return true
  if (want instanceof Unquoted && isCollection(want.value)) return readsAs(want.value, have, traits)
  if (isNode && expected.merges && (actual as Node).merges)
    return readsAs(ownKeys(expected), ownKeys(actual as Node), traits)

  if (Array.isArray(want)) {
    if (Array.isArray(have) && have.length === want.length) {
      if (want.every((item, index) => readsAs(item, have[index], traits))) return true
    }
    return !!traits.loneIsList && want.length === 1 && readsAs(want[0], have, traits)
  }
  if (want instanceof Map) {
    const isEmptyBlock = have === '' && traits.missingIsEmpty && traits.isBlank?.(have)
    const entries = have instanceof Map ? have : isEmptyBlock ? new Map() : undefined
    if (!entries) return false
    let found = 0
    for (const key of want.keys()) {
      const child: unknown = want.get(key)
      const other: unknown = entries.get(key)
      if (other === undefined) {
        if (!(traits.missingIsEmpty && isEmptyList(contentOf(child)))) return false
      } else if (readsAs(child, other, traits)) found++
      else return false
    }
    return found === entries.size
  }
  return !isCollection(have) && scalarForm(want, traits) === scalarForm(have, traits)
}

/** A dictionary without the keys that `<<` brings in. */
export const ownKeys = ({ value }: Node): Map<string, Node> =>
  new Map(
    [...(value as Map<string, Node>)].filter(([, child]) => !(child as Node | null)?.mergedBy),
  )
