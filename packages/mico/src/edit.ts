import {
  childrenOf,
  type Edit,
  type Editor,
  findNode,
  headLike,
  indentAt,
  type Node,
  replaceDocument,
  respellKey,
  type Splice,
  splice,
  type WholeText,
  writtenAs,
} from '@cfg/core/internal-kit'
import { leading, spaced, Writer } from './write.js'

const isItem = (node: Node): boolean => node.keyStart < 0 && typeof node.value === 'string'

function itemIndent({ text, root }: WholeText): string {
  const model = findNode(root, isItem)
  return model ? indentAt(text, model.entry) : ''
}

/** A writer whose items are indented like those of `near`, or else like the document's first. */
function writerFor(edit: Edit, near?: Node): Writer {
  const model = near && [near, ...childrenOf(near).slice(-1)].findLast(isItem)
  return new Writer(
    edit.writing,
    `${model ? indentAt(edit.text, model.entry) : edit.fileStyle(itemIndent)}-`,
  )
}

/** A mapping that is indented like `model`, and whose value lines up with the other pairs. */
function mappingLike(edit: Edit, model: Node | undefined, key: string, value: unknown): string {
  const { text, root } = edit
  const lines = writerFor(edit, model).mapping(key, value)
  const indent = model ? indentAt(text, model.entry) : ''
  if (!lines.startsWith(`${key}: `)) return indent + lines
  return (
    indent + headLike(text, edit.siblings(root, model), key, ': ') + lines.slice(key.length + 2)
  )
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
    if (key === undefined) return replaceDocument(edit, writerFor(edit).document(value))
    if (index !== undefined) return [replaceText(edit, node, value)]
    const [first, ...repeats] = writtenAs(node) as [Node, ...Node[]]
    const replaced =
      Array.isArray(first.value) || Array.isArray(value)
        ? edit.replaceLines(first.entry, first.end, mappingLike(edit, first, key as string, value))
        : replaceText(edit, first, value)
    return [replaced, ...repeats.map((repeat) => edit.erase(repeat))]
  },

  add(edit, parent, additions, next) {
    const last = (parent === edit.root ? edit.siblings(parent) : writtenAs(parent)).at(-1)
    const model = next ?? last
    const lines = edit.spell(additions, (value, step) => {
      if (typeof step === 'string') return mappingLike(edit, model, step, value)
      const item = spaced(edit.writing, value)
      const isPair = model && !isItem(model) && !Array.isArray(model.value)
      return isPair
        ? mappingLike(edit, model, edit.path[0] as string, value)
        : `${writerFor(edit, model).dash}${item}\n`
    })
    return [edit.insertLines(lines.join(''), next, last)]
  },

  remove(edit, parent, children) {
    const [first] = children as [Node]
    const isLonePair = parent !== edit.root && !isItem(first) && writtenAs(parent).length === 1
    // Without its colon and value, a pair is an empty list.
    if (isLonePair) return [splice(first.keyEnd, first.end)]
    return children.flatMap(writtenAs).map((mapping) => edit.erase(mapping))
  },

  rename: (edit, node, key) =>
    writtenAs(node).map((mapping) => {
      // Writing it refuses a key that would not read back.
      writerFor(edit).mapping(key, Array.isArray(mapping.value) ? [] : '')
      return respellKey(edit.text, mapping, leading(key))
    }),
}
