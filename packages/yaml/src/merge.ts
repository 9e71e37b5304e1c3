import {
  bare,
  type Dict,
  isDict,
  type Node,
  type PlacedReading,
  type Reading,
} from '@cfg/core/internal-kit'

/** A `<<` entry, and how many of its mapping's own keys come before it. */
export interface Merge {
  value: unknown
  offset: number
  position: number
}

export const entriesOf = (dict: object): [string, unknown][] =>
  dict instanceof Map ? [...dict] : Object.entries(dict)

/** A node that stands where its original is written, and for an alias, where its anchor is. */
function borrowed(reading: Reading, original: Node, mergedBy: Node): Node {
  const { keyStart, keyEnd, entry, aliasOf } = original
  const facts = { mergedBy, own: [], others: undefined, key: undefined, overrides: false }
  const copy = Object.assign(reading.wrap(null, 0, 0) as Node, aliasOf ?? original, facts)
  return copy.keyed(keyStart, keyEnd, entry)
}

/** What one `<<` brings in. Of several mappings, the earlier wins. */
function broughtBy(reading: Reading, { value, offset }: Merge): Map<string, unknown> {
  const brought = new Map<string, unknown>()
  for (const source of [bare(value)].flat().map(bare)) {
    if (!isDict(source))
      return reading.source.fail(
        'syntax',
        'only mappings can be merged.',
        offset,
        'Write <<: *name.',
      )
    for (const [key, child] of entriesOf(source)) {
      if (brought.has(key)) continue
      brought.set(key, reading.placed ? borrowed(reading, child as Node, value as Node) : child)
    }
  }
  return brought
}

/** A mapping with the keys of its `<<` entries, each where that entry stands. Its own keys win. */
export function withMerges(reading: Reading, own: Dict, merges: readonly Merge[]): unknown {
  const entries = entriesOf(own)
  const dict = reading.dict()
  const written = new Map<string, Node>()
  let next = 0
  const putOwn = (end: number): void => {
    for (const [key, value] of entries.slice(next, end)) {
      reading.put(dict, key, value)
      if (reading.placed) written.set(`=${key}`, value as Node)
    }
    next = end
  }
  for (const merge of merges) {
    putOwn(merge.position)
    if (reading.placed) written.set(`${merge.offset}`, merge.value as Node)
    // Of two merge keys the later wins, as in PyYAML.
    for (const [key, value] of broughtBy(reading, merge)) {
      const winner = reading.get(own, key)
      reading.put(dict, key, winner === undefined ? value : winner)
      if (winner !== undefined && reading.placed) (winner as Node).overrides = true
    }
  }
  putOwn(entries.length)
  const node = reading.wrap(dict, 0, 0)
  if (!reading.placed) return node
  ;(reading as PlacedReading).borrows = true
  return Object.assign(node as Node, {
    own: written,
    merges: merges.map(({ value }) => value).reverse(),
  })
}
