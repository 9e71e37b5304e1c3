import { duplicateKey } from './duplicates.js'
import type { Node } from './node.js'
import type { PlacedReading } from './placed.js'
import { type Dict, type Reading, RepeatedKey } from './reading.js'

/** Adds an entry whose key should be new, following `onDuplicate` if it is not. */
export function addEntry(
  reading: Reading,
  dict: Dict,
  key: string,
  value: unknown,
  keyStart: number,
  keyEnd: number,
  policy: string = reading.onDuplicate,
): void {
  const { search, source } = reading
  if (reading.placed) {
    ;(reading as PlacedReading).add(dict, key, value as Node, keyStart, keyEnd, policy)
  } else if (policy === 'last' || reading.get(dict, key) === undefined) {
    if (search?.key === key) search.firsts.set(dict, [source, keyStart])
    reading.put(dict, key, value)
  } else if (policy === 'error') {
    const first = search?.firsts.get(dict)
    throw first
      ? duplicateKey(key, first[0].place(first[1]), source.place(keyStart))
      : new RepeatedKey(key)
  }
}
