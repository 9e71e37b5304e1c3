import { type Fields, setOwn } from '@cfg/core/internal'
import { guardStack, invalidArgument } from '@cfg/core/internal-kit'
import type { Gathering } from './gathering.js'
import { isObject, withoutSchemaKey } from './layer.js'
import type { DataLayer } from './types.js'

export function refusePromise(value: unknown, name: string): void {
  if (isObject(value) && typeof value.then === 'function')
    throw invalidArgument(`${name} holds a promise: await it first.`)
}

/** A copy with no `undefined` keys. `parseArgs` gives objects with no prototype, which count too. */
export function plainCopy(value: unknown, name: string): unknown {
  if (Array.isArray(value)) return value.map((item) => plainCopy(item, name))
  if (!isObject(value)) return value
  refusePromise(value, name)
  const prototype = Object.getPrototypeOf(value)
  if (prototype && Object.getPrototypeOf(prototype)) return value
  const copy: Fields = {}
  for (const [key, child] of Object.entries(value))
    if (child !== undefined) setOwn(copy, key, plainCopy(child, name))
  return copy
}

export function readDataLayer({ data, name = 'data' }: DataLayer, { layered }: Gathering): void {
  guardStack(() => {
    // A flag that is given once is a list of one.
    const notation = { traits: { loneIsList: true } }
    layered.add({
      kind: 'data',
      source: name,
      path: [],
      data: withoutSchemaKey(plainCopy(data, name), layered.expected),
      notation,
    })
  }, name)
}
