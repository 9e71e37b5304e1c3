import type { Path } from '@cfg/core'
import { isFields, nodeAt } from '@cfg/core/internal'
import type { Outcome } from './issues.js'
import { placeOf, valueAt } from './layer.js'
import type { Origin } from './types.js'

/** As much of a path as the layers gave. */
export function givenPart(converted: unknown, path: Path): Path {
  const length = path.findIndex(
    (_, index) => valueAt(converted, path.slice(0, index + 1)) === undefined,
  )
  return length < 0 ? path : path.slice(0, length)
}

export function originOf({ layered, verdict }: Outcome, path: Path): Origin | undefined {
  const { converted, value } = verdict
  const given = givenPart(converted, path)
  if (given.length < path.length) {
    // A user's own step may have made a collection of one text.
    const holder = valueAt(converted, given)
    if (isFields(holder) || Array.isArray(holder) || valueAt(value, path) === undefined)
      return undefined
  }
  const giver = layered.giversAt(given).at(-1)
  if (giver?.kind === 'default') return undefined
  if (!giver?.written) return giver && placeOf(giver)
  const { node, found } = nodeAt(giver.written(), converted, given)
  const source = node.source.name ?? giver.source
  return found ? { source, location: node.source.locate(node.start) } : { source }
}
