import {
  appendInside,
  childrenOf,
  type Edit,
  type Editor,
  endsLine,
  entriesIn,
  eraseEntry,
  headLike,
  indentAt,
  indentStep,
  insertBeside,
  keepingWordsApart,
  lineStart,
  type Node,
  replaceDocument,
  type Splice,
  spellingsOf,
  splice,
  wholeLines,
} from '@cfg/core/internal'
import { styleOf, Writer } from './write.js'

const writerFor = (edit: Edit): Writer => new Writer(edit.writing, styleOf(indentStep(edit.text)))

/** The indentation of the assignments in `section`, or else of the document's first. */
function assignmentIndent({ text, root }: Edit, section: Node): string {
  const [model] = [section, ...childrenOf(root)].flatMap((holder) => childrenOf(holder).slice(0, 1))
  return indentAt(text, (model ?? section).entry)
}

const assignmentsLike = (edit: Edit, section: Node, value: unknown): string =>
  wholeLines(writerFor(edit).assignments(value, `\n${assignmentIndent(edit, section)}`))

function belowHeader(edit: Edit, section: Node, lines: string): Splice {
  const { keyEnd } = section
  return endsLine(edit.text, keyEnd)
    ? edit.insertAfter(keyEnd, lines)
    : splice(keyEnd, keyEnd, `\n${lines}`)
}

function addSection(edit: Edit, name: string, value: unknown): Splice {
  const writer = writerFor(edit)
  const last = entriesIn(edit.root).at(-1)
  if (!last) return edit.append(wholeLines(writer.section(name, value)))
  const header = indentAt(edit.text, last.entry) + wholeLines(writer.section(name, new Map()))
  const endsInBlankLine = /(\n\n|\r\r|\n\r\n)$/.test(edit.reading.source.text.slice(-3))
  const assignments = assignmentsLike(edit, last, value)
  return edit.append(`${endsInBlankLine ? '' : '\n'}${header}${assignments}`)
}

function addAssignment(edit: Edit, section: Node, key: string, value: unknown): Splice[] {
  const writer = writerFor(edit)
  const part = spellingsOf(section).at(-1) as Node
  const siblings = entriesIn(part)
  const head = headLike(edit.text, siblings, writer.name(key), ' >> ')
  const write = (indent: string): string =>
    head + writer.value(value, `\n${indent}`, indent.length + head.length, 3)
  const last = siblings.at(-1)
  if (last) return insertBeside(edit, last, { write })
  const indent = assignmentIndent(edit, section)
  return [belowHeader(edit, part, `${indent}${write(indent)}\n`)]
}

export const editor: Editor = /* @__PURE__ */ keepingWordsApart({
  replace(edit, node, value) {
    const { text, path } = edit
    const writer = writerFor(edit)
    const erase = (entry: Node): Splice[] => eraseEntry(edit, entry)
    if (path.length === 0) return replaceDocument(edit, writer.document(value), erase)
    if (path.length === 1) {
      const lines = assignmentsLike(edit, node, value)
      const erased = [...entriesIn(node), ...(node.others ?? [])].flatMap(erase)
      return [belowHeader(edit, node, lines), ...erased]
    }
    const indent = indentAt(text, node.start)
    const used = node.start - lineStart(text, node.start)
    return [splice(node.start, node.end, writer.value(value, `\n${indent}`, used, path.length + 1))]
  },

  add(edit, parent, step, value) {
    if (parent === edit.root) return [addSection(edit, step as string, value)]
    if (typeof step === 'string') return addAssignment(edit, parent, step, value)
    const write = (indent: string): string =>
      writerFor(edit).value(value, `\n${indent}`, indent.length, edit.path.length + 1)
    return appendInside(edit, parent, childrenOf(parent), { write, needsComma: true })
  },

  remove: (edit, node) => spellingsOf(node).flatMap((entry) => eraseEntry(edit, entry)),
})
