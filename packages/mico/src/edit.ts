import {
  childrenOf,
  type Edit,
  type Editor,
  findNode,
  headLike,
  indentAt,
  type Node,
  type Splice,
  splice,
} from '@cfg/core/internal'
import { spaced, Writer } from './write.js'

const isItem = (node: Node): boolean => node.keyStart < 0 && typeof node.value === 'string'

/** The pairs and lists that a key was written as. */
const mappingsOf = (node: Node): Node[] =>
  node.gathered ? (node.others ?? childrenOf(node)) : [node]

function insertBelow(edit: Edit, node: Node, lines: string): Splice {
  const at = edit.afterLine(node.end)
  return splice(at, at, lines)
}

/** A writer whose items are indented like those of `near`, or else like the document's first. */
function writerFor(edit: Edit, near: Node): Writer {
  const model = childrenOf(near).findLast(isItem) ?? findNode(edit.root, isItem)
  return new Writer(edit.writing, `${model ? indentAt(edit.text, model.entry) : ''}-`)
}

/** A mapping that is indented like `model`, and whose value lines up with the other pairs. */
function mappingLike(edit: Edit, model: Node | undefined, key: string, value: unknown): string {
  const { text, root } = edit
  const lines = writerFor(edit, model ?? root).mapping(key, value)
  const indent = model ? indentAt(text, model.entry) : ''
  if (!lines.startsWith(`${key}: `)) return indent + lines
  const pairs = childrenOf(root).flatMap(mappingsOf)
  return indent + headLike(text, pairs, key, ': ') + lines.slice(key.length + 2)
}

function replaceText(edit: Edit, node: Node, value: unknown): Splice {
  const text = spaced(edit.writing, value)
  if (text && node.end > node.start) return splice(node.start, node.end, text.slice(1))
  const tag = isItem(node) ? node.entry : edit.text.indexOf(':', node.keyEnd)
  return splice(tag + 1, node.end, text)
}

export const editor: Editor = {
  replace(edit, node, value) {
    const [key, index] = edit.path
    if (key === undefined) {
      const erased = childrenOf(node)
        .flatMap(mappingsOf)
        .map((mapping) => edit.erase(mapping))
      return [...erased, edit.append(writerFor(edit, node).document(value))]
    }
    if (index !== undefined) return [replaceText(edit, node, value)]
    const [first, ...repeats] = mappingsOf(node) as [Node, ...Node[]]
    const replaced =
      Array.isArray(first.value) || Array.isArray(value)
        ? edit.replaceLines(first.entry, first.end, mappingLike(edit, first, key as string, value))
        : replaceText(edit, first, value)
    return [replaced, ...repeats.map((repeat) => edit.erase(repeat))]
  },

  add(edit, parent, step, value) {
    const [key] = edit.path as [string]
    const item = typeof step === 'number' ? spaced(edit.writing, value) : ''
    if (parent === edit.root) {
      const last = childrenOf(parent)
        .flatMap(mappingsOf)
        .find((mapping) => mapping.end === parent.end)
      const lines = mappingLike(edit, last, key, value)
      return [last ? insertBelow(edit, last, lines) : edit.append(lines)]
    }
    const last = mappingsOf(parent).at(-1) as Node
    const lines = Array.isArray(last.value)
      ? `${writerFor(edit, last).dash}${item}\n`
      : mappingLike(edit, last, key, value)
    return [insertBelow(edit, last, lines)]
  },

  remove(edit, node, parent) {
    const isLonePair = parent !== edit.root && !isItem(node) && mappingsOf(parent).length === 1
    // Without its colon and value, a pair is an empty list.
    if (isLonePair) return [splice(node.keyEnd, node.end)]
    return mappingsOf(node).map((mapping) => edit.erase(mapping))
  },
}
