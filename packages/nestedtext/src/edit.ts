import {
  childrenOf,
  type Edit,
  type Editor,
  findNode,
  indentAt,
  isCollection,
  lineEnd,
  type Node,
  replaceDocument,
  type Splice,
  spellingsOf,
  splice,
  startsLine,
  toData,
  type WholeText,
  wholeLines,
} from '@cfg/core/internal-kit'
import { renamesKeys } from './keys.js'
import { labelOf, Writer } from './write.js'
import { writeInline } from './write-inline.js'

const isInline = (text: string, node: Node): boolean =>
  typeof node.value === 'object' && node.end > node.start && '[{'.includes(text.charAt(node.start))

const isIndented = (text: string, node: Node): boolean =>
  node.start > node.entry && startsLine(text, node.entry) && startsLine(text, node.start)

const hasKeyLines = (text: string, { entry }: Node): boolean =>
  /^:[ \n]/.test(text.slice(entry, entry + 2))

const marginOf = (edit: Edit, offset: number): string => `\n${indentAt(edit.text, offset)}`

const stepOf = (text: string, model: Node | undefined): number =>
  model ? indentAt(text, model.start).length - indentAt(text, model.entry).length : 4

const firstStep = ({ text, root }: WholeText): number =>
  stepOf(
    text,
    findNode(root, (node) => isIndented(text, node)),
  )

/** A writer with the step of indentation that is used nearest to the edit. */
function writerFor(edit: Edit): Writer {
  const { text } = edit
  const model = edit.trail.findLast((node) => isIndented(text, node))
  return new Writer(
    edit.writing,
    ' '.repeat(model ? stepOf(text, model) : edit.fileStyle(firstStep)),
  )
}

function replaceBlock(edit: Edit, node: Node, value: unknown, depth: number): Splice {
  const lines = writerFor(edit).block(value, marginOf(edit, node.start), depth)
  return edit.replaceLines(node.start, node.end, wholeLines(lines))
}

/** Turns the inline collection that the edit is in into a block, which can hold anything. */
function unfold(edit: Edit): Splice[] {
  const level = edit.trail.findIndex((node) => isInline(edit.text, node))
  const holder = edit.trail[level] as Node
  return edit.prepare(holder, () => [replaceBlock(edit, holder, toData(holder, true), level + 1)])
}

function replaceInline(edit: Edit, parent: Node, node: Node, value: unknown): Splice[] {
  const inDict = parent.value instanceof Map
  const spelled = writeInline(edit.writing, value, edit.path.length + 1, undefined, inDict)
  if (spelled === undefined) return unfold(edit)
  // `[]` is the empty list, and `[ ]` the list of one empty string.
  const wouldEmpty = !spelled && parent.end - parent.start - (node.end - node.start) === 2
  return [splice(node.start, node.end, wouldEmpty ? ' ' : spelled)]
}

function replaceRoot(edit: Edit, root: Node, value: unknown): Splice[] {
  const lines = value === null ? '' : wholeLines(writerFor(edit).block(value, '\n', 1))
  const isOnePiece = typeof root.value === 'string' || isInline(edit.text, root)
  if (isOnePiece && root.end > root.start) return [edit.replaceLines(root.start, root.end, lines)]
  return replaceDocument(edit, lines)
}

function renameEntry(edit: Edit, node: Node, key: string): Splice {
  const { text } = edit
  if (labelOf(key) && !hasKeyLines(text, node)) return splice(node.keyStart, node.keyEnd, key)
  const writer = writerFor(edit)
  const margin = marginOf(edit, node.entry)
  let lines = writer.keyLines(key, margin)
  if (!startsLine(text, node.start)) lines += writer.block(node.value, margin + writer.unit, 1)
  return splice(node.entry, lineEnd(text, node.keyEnd), lines.slice(margin.length))
}

export const editor: Editor = {
  isAtom: isInline,
  needsWhole: renamesKeys,
  unfold,

  replace(edit, node, value) {
    const { text, writing } = edit
    const depth = edit.path.length
    const parent = edit.trail.at(-2)
    if (parent && isInline(text, parent)) return replaceInline(edit, parent, node, value)
    const mayStayInline = isInline(text, node) && childrenOf(node).length > 0 && isCollection(value)
    const inline = mayStayInline && writeInline(writing, value, depth + 1)
    if (inline) return [splice(node.start, node.end, inline)]
    if (!parent) return replaceRoot(edit, node, value)

    const isBlock = startsLine(text, node.start)
    const isOneTextLine = typeof node.value === 'string' && !node.value.includes('\n')
    const rest = writerFor(edit).afterTag(value, marginOf(edit, node.entry), depth)
    if (isBlock && (hasKeyLines(text, node) || isOneTextLine || rest.startsWith('\n'))) {
      return [replaceBlock(edit, node, value, depth + 1)]
    }
    const afterTag = (node.keyStart < 0 ? node.entry : text.indexOf(':', node.keyEnd)) + 1
    const onTagLine = splice(afterTag, lineEnd(text, afterTag), rest)
    return isBlock ? [onTagLine, edit.replaceLines(node.start, node.end)] : [onTagLine]
  },

  add(edit, parent, additions, next) {
    const writer = writerFor(edit)
    const last = edit.siblings(parent).at(-1)
    const margin = last ? marginOf(edit, parent.start) : '\n'
    const depth = edit.path.length + 1
    const lines = edit.spell(additions, (value, step) =>
      typeof step === 'string'
        ? writer.entry(step, value, margin, depth)
        : `${margin}-${writer.afterTag(value, margin, depth)}`,
    )
    return [edit.insertLines(wholeLines(lines.join('')), next, last)]
  },

  remove(edit, parent, children) {
    const empty = `${indentAt(edit.text, parent.start)}${Array.isArray(parent.value) ? '[]' : '{}'}\n`
    const isEmptied = childrenOf(parent).length === children.length
    return children
      .flatMap(spellingsOf)
      .map((entry, index) =>
        edit.replaceLines(entry.entry, entry.end, isEmptied && !index ? empty : ''),
      )
  },

  rename(edit, node, key) {
    if (!isInline(edit.text, edit.trail.at(-2) as Node)) {
      return spellingsOf(node).map((entry) => renameEntry(edit, entry, key))
    }
    const spelled = writeInline(edit.writing, key, 1, undefined, true)
    if (spelled === undefined) return unfold(edit)
    return spellingsOf(node).map(({ keyStart, keyEnd }) => splice(keyStart, keyEnd, spelled))
  },
}
