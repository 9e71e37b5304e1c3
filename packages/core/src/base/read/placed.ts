import { guardStack } from '../errors/limits.js'
import { indexed } from '../text/indexed-source.js'
import type { Source } from '../text/source.js'
import type { ReadOptions } from '../types/public.js'
import { duplicateKey } from './duplicates.js'
import { Node } from './node.js'
import { type Dict, type Read, Reading } from './reading.js'

/** A reading that wraps each value in a node with its place. Plain `parse` bundles none of it. */
export class PlacedReading extends Reading {
  override readonly placed = true

  constructor(source: Source, options: ReadOptions) {
    super(indexed(source), options, true)
  }

  override wrap(value: unknown, start: number, end: number): Node {
    return new Node(this.source, value, start, end)
  }

  /** `addEntry`, for nodes. The entry that gives way is remembered by the one that stays. */
  add(dict: Dict, key: string, node: Node, keyStart: number, keyEnd: number, policy: string): void {
    if (node.keyStart < 0) node.keyed(keyStart, keyEnd)
    const earlier = this.get(dict, key) as Node | undefined
    if (earlier && policy === 'error') {
      throw duplicateKey(key, earlier.source.place(earlier.keyStart), node.source.place(keyStart))
    }
    if (earlier && policy === 'first') earlier.also(node)
    else {
      if (earlier) node.also(earlier)
      this.put(dict, key, node)
    }
  }
}

/** Reads the data as a tree of nodes. */
export function readTree<Options extends ReadOptions>(
  read: Read<Options>,
  source: Source,
  options: Options,
  reading: Reading = new PlacedReading(source, options),
): Node {
  return guardStack(() => read(reading, options) as Node, source.name)
}
