import { onefig } from '@cfg/all'
import { CfgError, type Input, type Issue, type Path } from '@cfg/core'
import { indexed, ParsedText, spelled } from '@cfg/core/internal'
import {
  findNode,
  guardStack,
  isCollection,
  type Node,
  Numeral,
  toData,
  toSource,
  Unquoted,
} from '@cfg/core/internal-kit'
import { unresolvedTag } from '@cfg/yaml/internal'
import type { Format, ReadOptions } from './formats.js'

/** A text with its nodes. A format that does not know `options.exact` leaves that to `exactData`. */
export const readText = (
  { syntax }: Pick<Format, 'syntax'>,
  input: Input,
  options: ReadOptions,
): ParsedText => new ParsedText(syntax, options, indexed(toSource(input, options)))

/** A text as its document reads it: one file's own entries, with tags and with every document. */
export const readOwn = (format: Format, input: Input, options: ReadOptions): ParsedText =>
  readText({ syntax: format.ownSyntax ?? format.syntax }, input, { ...options })

/** In a script, `null` reads as a path, as it is in Nix. */
const isNull = (value: unknown): boolean =>
  value instanceof onefig.Reference && `${value.path}` === 'null'

/** A scalar, with the spelling of a number. */
export function exactScalar({ value, source, start, end }: Node): unknown {
  if (typeof value !== 'number' && typeof value !== 'bigint') return isNull(value) ? null : value
  const text = source.text.slice(start, end)
  return /^[-+]?\d/.test(text) ? spelled(value, text) : value
}

/** An exact scalar as a plain reading gives it. */
export function plainScalar(value: unknown): unknown {
  if (value instanceof Unquoted || value instanceof Numeral) return plainScalar(value.value)
  return isNull(value) ? null : value
}

/** The data of a tree as `Map`s, for a writer. */
export const exactData = (root: Node, leaf: (node: Node) => unknown = exactScalar): unknown =>
  guardStack(() => toData(root, true, leaf), root.source.name)

/** Visits each node where it is written, so not through an alias. Copy `path` to keep it. */
export function walk(root: Node, visit: (node: Node, path: Path) => void, base: Path = []): void {
  const path = [...base]
  function enter(node: Node): void {
    if (node.mergedBy) return
    visit(node, path)
    if (node.aliasOf || !isCollection(node.value)) return
    ;(node.value as Node[]).forEach(enterChild)
  }
  function enterChild(child: Node, step: Path[number]): void {
    path.push(step)
    enter(child)
    path.pop()
  }
  guardStack(() => enter(root), root.source.name)
}

/** Data has no tags, so what holds one cannot be given out. */
export function refuseTags(within: Node): void {
  const node = findNode(within, ({ tag }) => !!tag)
  if (node) throw unresolvedTag(node, ((node.aliasOf ?? node).tagSpan ?? node).start)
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
