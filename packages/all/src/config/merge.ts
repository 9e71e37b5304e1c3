import type { Path } from '@cfg/core'
import { type Fields, isFields, type Notation, type Subject, setOwn } from '@cfg/core/internal'
import type { Expectation } from './expectation.js'
import type { Contribution } from './layer.js'

/** A value, with the contributions that it is made of: one, unless it is a merged object. */
interface Merged {
  value: unknown
  givers: Contribution[]
  /** Of a merged object. */
  children?: Map<string, Merged>
}

/** The keys of a value that stands for an object, by the rules of its format. */
function asObject(value: unknown, { traits }: Notation, expected: Expectation): Fields | undefined {
  const wantsObject = expected.allows('object')
  const wantsList = expected.allows('array')
  if (isFields(value)) return traits.loneIsList && wantsList && !wantsObject ? undefined : value
  if (!wantsObject || wantsList) return undefined
  if (traits.isBlank?.(value))
    return expected.allows('null') || expected.takesText('') ? undefined : {}
  const isLone = traits.loneIsList && Array.isArray(value) && value.length === 1
  return isLone && isFields(value[0]) ? value[0] : undefined
}

function notationOf({ givers, children }: Merged): Notation {
  if (!children) return (givers[0] as Contribution).notation
  return {
    traits: { missingIsEmpty: givers.some(({ notation }) => notation.traits.missingIsEmpty) },
  }
}

function merge(
  earlier: Merged | undefined,
  value: unknown,
  giver: Contribution,
  expected: Expectation,
): Merged {
  const below = earlier && asObject(earlier.value, notationOf(earlier), expected)
  const above = below && asObject(value, giver.notation, expected)
  if (!earlier || !below || !above) return { value, givers: [giver] }
  const { givers } = earlier
  const children =
    earlier.children ??
    new Map(Object.keys(below).map((key) => [key, { value: below[key], givers }]))
  const fields = earlier.children ? below : { ...below }
  for (const key of Object.keys(above)) {
    const child = merge(children.get(key), above[key], giver, expected.child(key))
    children.set(key, child)
    setOwn(fields, key, child.value)
  }
  return { value: fields, givers: [...givers, giver], children }
}

/** The data of all layers as one, in which each value remembers who gave it. */
export class Layered {
  readonly #root: Merged | undefined

  constructor(
    readonly contributions: Contribution[],
    readonly expected: Expectation,
  ) {
    for (const giver of contributions)
      if (giver.data !== undefined) this.#root = merge(this.#root, giver.data, giver, expected)
  }

  /** What the schema judges. Each value is converted by the rules of its own format. */
  get subject(): Subject {
    const root = this.#root
    const merged = new Map<unknown, Merged>()
    const queue = root?.children ? [root] : []
    for (const object of queue) {
      merged.set(object.value, object)
      for (const child of object.children?.values() ?? []) if (child.children) queue.push(child)
    }
    return {
      data: root ? root.value : this.expected.allows('array') ? [] : {},
      notation: root ? notationOf(root) : { traits: {} },
      notationOf(holder, key) {
        const child = merged.get(holder)?.children?.get(key)
        return child && notationOf(child)
      },
    }
  }

  /** Who gave the value at `path`, or else the nearest one that holds it. The winner is last. */
  giversAt(path: Path): Contribution[] {
    let merged = this.#root
    for (const step of path) {
      const child = merged?.children?.get(`${step}`)
      if (!child) break
      merged = child
    }
    return merged?.givers ?? []
  }
}
