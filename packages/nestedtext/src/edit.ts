import {
  childrenOf,
  type Edit,
  type Editor,
  findNode,
  indentAt,
  type Node,
  replaceDocument,
  type Splice,
  spellingsOf,
  splice,
  startsLine,
  toData,
  wholeLines,
} from '@cfg/core/internal'
import { Writer } from './write.js'
import { writeInline } from './write-inline.js'

const isInline = ({ text }: Edit, node: Node): boolean =>
  typeof node.value === 'object' && node.end > node.start && '[{'.includes(text.charAt(node.start))

const marginOf = (edit: Edit, offset: number): string => `\n${indentAt(edit.text, offset)}`

/** A writer with the step of indentation that is used nearest to the edit. */
function writerFor(edit: Edit): Writer {
  const { text } = edit
  const isIndented = (node: Node): boolean =>
    node.start > node.entry && startsLine(text, node.entry) && startsLine(text, node.start)
  const model = edit.trail.findLast(isIndented) ?? findNode(edit.root, isIndented)
  const step = model ? indentAt(text, model.start).length - indentAt(text, model.entry).length : 4
  return new Writer(edit.writing, ' '.repeat(step))
}

function replaceBlock(edit: Edit, node: Node, value: unknown, depth: number): Splice {
  const lines = writerFor(edit).block(value, marginOf(edit, node.start), depth)
  return edit.replaceLines(node.start, node.end, wholeLines(lines))
}

/**
 * Makes a change inside an inline collection, if that is where the edit is. `inPlace` may spell
 * it as a splice. What inline text cannot hold turns the collection into a block.
 */
function changeInline(edit: Edit, inPlace: () => Splice | undefined): Splice[] | undefined {
  const level = edit.trail.findIndex((node) => isInline(edit, node))
  if (level < 0 || level === edit.path.length) return undefined
  const holder = edit.trail[level] as Node
  const data = toData(edit.updated[level], true)
  const inline = childrenOf(holder).length > 0 && writeInline(edit.writing, data, level + 1)
  if (!inline) return [replaceBlock(edit, holder, data, level + 1)]
  return [inPlace() ?? splice(holder.start, holder.end, inline)]
}

function replaceRoot(edit: Edit, root: Node, value: unknown): Splice[] {
  const lines = value === null ? '' : wholeLines(writerFor(edit).block(value, '\n', 1))
  const erase = (entry: Node): Splice => edit.erase(entry)
  if (typeof root.value === 'string' || isInline(edit, root)) {
    if (root.end > root.start) return [edit.replaceLines(root.start, root.end, lines)]
  }
  if (Array.isArray(root.value)) return [...root.value.map(erase), edit.append(lines)]
  return replaceDocument(edit, lines, erase)
}

export const editor: Editor = {
  replace(edit, node, value) {
    const { text, writing } = edit
    const depth = edit.path.length
    const respell = (): Splice | undefined => {
      const spelled = writeInline(writing, value, depth + 1)
      return spelled ? splice(node.start, node.end, spelled) : undefined
    }
    const nested = changeInline(edit, respell)
    if (nested) return nested
    const isCollection = value instanceof Map || Array.isArray(value)
    const stillInline = isInline(edit, node) && childrenOf(node).length && isCollection && respell()
    if (stillInline) return [stillInline]
    if (node === edit.root) return replaceRoot(edit, node, value)

    const isBlock = startsLine(text, node.start)
    const hasKeyLines = /^:[ \n]/.test(text.slice(node.entry, node.entry + 2))
    const isOneTextLine = typeof node.value === 'string' && !node.value.includes('\n')
    const rest = writerFor(edit).afterTag(value, marginOf(edit, node.entry), depth)
    if (isBlock && (hasKeyLines || isOneTextLine || rest.startsWith('\n'))) {
      return [replaceBlock(edit, node, value, depth + 1)]
    }
    const afterTag = (node.keyStart < 0 ? node.entry : text.indexOf(':', node.keyEnd)) + 1
    const onTagLine = splice(afterTag, text.indexOf('\n', afterTag), rest)
    return isBlock ? [onTagLine, edit.replaceLines(node.start, node.end)] : [onTagLine]
  },

  add(edit, parent, step, value) {
    const inline = changeInline(edit, () => undefined)
    if (inline) return inline
    const writer = writerFor(edit)
    const isEmptyDocument = parent.end === parent.start
    const margin = isEmptyDocument ? '\n' : marginOf(edit, parent.start)
    const depth = edit.path.length
    const lines = wholeLines(
      typeof step === 'string'
        ? writer.entry(step, value, margin, depth)
        : `${margin}-${writer.afterTag(value, margin, depth)}`,
    )
    return [isEmptyDocument ? edit.append(lines) : edit.insertAfter(parent.end, lines)]
  },

  remove(edit, node, parent) {
    const inline = changeInline(edit, () => undefined)
    if (inline) return inline
    const empty = `${indentAt(edit.text, parent.start)}${Array.isArray(parent.value) ? '[]' : '{}'}\n`
    const isLast = childrenOf(parent).length === 1
    return spellingsOf(node).map((entry, index) =>
      edit.replaceLines(entry.entry, entry.end, isLast && !index ? empty : ''),
    )
  },
}
