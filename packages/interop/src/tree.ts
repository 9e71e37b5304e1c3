import { CfgError, type Input, type Issue, type Path } from '@cfg/core'
import { spelled } from '@cfg/core/internal'
import { guardStack, type Node, Numeral, readTree, toSource } from '@cfg/core/internal-kit'
import { isNull, TomlLiteral } from '@cfg/onefig/internal-targets'
import type { Codec, CodecOptions } from './codec.js'

export const isTyped = (codec: Codec): boolean => !!codec.syntax.traits.typed

/** The data as nodes. `options.exact` applies to the foreign formats alone: see `exactData`. */
export const treeOf = (codec: Codec, input: Input, options: CodecOptions): Node =>
  readTree(codec.syntax.read, toSource(input, options), options)

/** A scalar, with the spelling of a number. A foreign reader has seen to that already. */
export function exactScalar({ value, source, start, end }: Node): unknown {
  if (typeof value !== 'number' && typeof value !== 'bigint') return isNull(value) ? null : value
  const text = source.text.slice(start, end)
  return /^[-+]?\d/.test(text) ? spelled(value, text) : value
}

/** An exact scalar as a plain reading gives it. */
export function plainScalar(value: unknown): unknown {
  if (value instanceof TomlLiteral) return value.text
  return value instanceof Numeral ? value.value : isNull(value) ? null : value
}

/** The data of a tree as `Map`s, for a writer. */
export function exactData(root: Node, leaf: (node: Node) => unknown = exactScalar): unknown {
  function copy(node: Node): unknown {
    const { value } = node
    if (Array.isArray(value)) return value.map(copy)
    if (!(value instanceof Map)) return leaf(node)
    return new Map([...(value as Map<string, Node>)].map(([key, child]) => [key, copy(child)]))
  }
  return guardStack(() => copy(root), root.source.name)
}

/** The node at `path`, or the last one on the way to it. A schema may add or drop lists of one. */
export function nearestNode(root: Node, path: Path): { node: Node; found: boolean } {
  let node = root
  for (const step of path) {
    while (typeof step === 'string' && Array.isArray(node.value) && node.value.length === 1) {
      node = node.value[0]
    }
    const { value } = node
    let next: Node | undefined = value instanceof Map ? value.get(step) : undefined
    if (typeof step === 'number') next = (Array.isArray(value) ? value : [node])[step]
    if (!next) return { node, found: false }
    node = next
  }
  return { node, found: true }
}

/** An issue about a path, at its value. What is missing is shown at its parent. */
export function locatedError(root: Node, issue: Issue): CfgError {
  const { node, found } = nearestNode(root, issue.path ?? [])
  const parent = node === root ? 0 : node.entry
  return new CfgError({ ...issue, ...node.source.place(found ? node.start : parent) })
}
