import { type Fields, setOwn } from '@cfg/core/internal'
import { guardStack } from '@cfg/core/internal-kit'
import { type Gathering, isCollection } from './layer.js'
import type { DataLayer } from './types.js'

/** A copy with no `undefined` keys. `parseArgs` gives objects with no prototype, which count too. */
function plainCopy(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plainCopy)
  if (!isCollection(value)) return value
  const prototype = Object.getPrototypeOf(value)
  if (prototype && Object.getPrototypeOf(prototype)) return value
  const copy: Fields = {}
  for (const [key, child] of Object.entries(value))
    if (child !== undefined) setOwn(copy, key, plainCopy(child))
  return copy
}

export function readDataLayer({ data, name = 'data' }: DataLayer, gathering: Gathering): void {
  gathering.contributions.push({
    kind: 'data',
    source: name,
    data: guardStack(() => plainCopy(data), name),
    notation: { traits: {} },
  })
}
