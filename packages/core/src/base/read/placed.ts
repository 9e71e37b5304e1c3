import type { Issue } from '../errors/issue.js'
import { guardStack } from '../errors/limits.js'
import { indexed } from '../text/indexed-source.js'
import type { Source } from '../text/source.js'
import type { ReadOptions } from '../types/public.js'
import type { Span } from '../types/span.js'
import { duplicateKey } from './duplicates.js'
import { Node } from './node.js'
import { type Dict, type Read, Reading } from './reading.js'

/** A value that is read rightly, but that another reader, or its author, may take for something else. */
export interface Doubt extends Issue {
  /** The versions of the format differ on it, its readers do, or it overrides a repeated key. */
  kind: 'version' | 'readers' | 'repeat'
}

/** A reading that wraps each value in a node with its place. Plain `parse` bundles none of it. */
export class PlacedReading extends Reading {
  override readonly placed = true
  /** The comments, if the reader finds them itself. Otherwise core looks between its tokens. */
  comments: Span[] | undefined
  /** In the text's order. */
  readonly aliases: Node[] = []
  /** Whether some data is written elsewhere than it stands: there is an alias, or a `<<`. */
  borrows = false
  /** A reader notes them under the option `exact`. */
  readonly doubts: Doubt[] = []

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
