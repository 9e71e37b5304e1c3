import { CfgError, type Input, type Issue } from '@cfg/core'
import { findNode, type Node } from '@cfg/core/internal'
import type { Codec, CodecOptions } from './codec.js'
import type { Outline } from './comments/outline.js'
import { treeOf } from './tree.js'

/** What a foreign reader comes across beside the data. Parsing a second time would double the cost. */
export interface Findings {
  outline?: () => Outline
  /** How many documents a YAML file has. */
  documents?: number
  /** The values that have an application's own tag, each with the refusal to convert it. */
  tagged: Map<Node, Issue>
  /** The values that YAML 1.1 and 1.2 read differently. */
  ambiguous: Issue[]
  /** What comes back with the same data, but may not be the same to its reader or its author. */
  untied: Issue[]
}

/** Reads a document as nodes. An application's tag is no error here: see `refuseTags`. */
export function findingsOf(
  codec: Codec,
  input: Input,
  options: CodecOptions,
): { root: Node; findings: Findings } {
  const findings: Findings = { tagged: new Map(), ambiguous: [], untied: [] }
  return { root: treeOf(codec, input, { ...options, findings }), findings }
}

/** Data has no tags, so what holds one cannot be given out. By default, that is the whole file. */
export function refuseTags({ tagged }: Findings, within?: Node): void {
  if (!tagged.size) return
  const node = within
    ? findNode(within, (one) => tagged.has(one))
    : [...tagged.keys()].sort((a, b) => a.start - b.start)[0]
  if (node) throw new CfgError(tagged.get(node) as Issue)
}
