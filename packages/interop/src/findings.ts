import { CfgError, type Input, type Issue } from '@cfg/core'
import { findNode, type Node } from '@cfg/core/internal-kit'
import type { Codec, CodecOptions, Findings } from './codec.js'
import { treeOf } from './tree.js'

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
