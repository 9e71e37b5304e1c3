import { CfgError } from '@cfg/core'
import {
  aboutPath,
  appendInside,
  bare,
  childrenOf,
  type Edit,
  type Editor,
  endsLine,
  entriesIn,
  eraseEntry,
  findNode,
  headLike,
  indentAt,
  indentStep,
  insertBeside,
  keepingWordsApart,
  lineStart,
  type Node,
  replaceDocument,
  type Splice,
  skipBlanks,
  spellingsOf,
  splice,
} from '@cfg/core/internal'
import type { ScriptNode } from './read.js'
import { isPrefixed, type PrefixedArray } from './read-data.js'
import { keyText, Reference } from './values.js'
import { isBarePath, styleOf, Writer } from './write.js'

const isRawBlock = (text: string): boolean => text.endsWith('\\>')

/** A table that exists only through a dotted key, with no braces of its own. */
const isDotted = ({ text }: Edit, node: Node): boolean =>
  node.value instanceof Map && text[node.start] !== '{'

/** The places where a table is written, without those that a repeat overrode. */
const partsOf = (table: Node): Node[] =>
  spellingsOf(table).filter((part) => part.value === table.value)

/** A writer that quotes like the string nearest to the edit. */
function writerFor(edit: Edit): Writer {
  let model: Node | undefined
  for (const node of edit.trail.toReversed()) {
    model ??= findNode(node, ({ value }) => typeof value === 'string')
  }
  return new Writer(edit.writing, styleOf(indentStep(edit.text)), model && edit.text[model.start])
}

function checkTargets(edit: Edit): void {
  const { value: before, statements } = edit.root as ScriptNode
  const after = edit.updated[0]
  const hasTable = (root: unknown, name: string): boolean =>
    root instanceof Map && bare(root.get(name)) instanceof Map
  const orphan = statements.targets.find(
    ({ name }) => hasTable(before, name) && !hasTable(after, name),
  )
  if (!orphan) return
  throw new CfgError({
    code: 'unrepresentable',
    reason: aboutPath(edit.path, 'this edit would leave a target without its table.'),
    ...orphan.script.place(orphan.offset),
    path: edit.path,
    hint: 'Remove the conff statement first.',
  })
}

/** A value as it is spelled in `array`, with the splices that the array needs to take it. */
function asItem(array: Node, value: unknown, replaced?: Node): [unknown, Splice[]] {
  if (!(isPrefixed(array) && value instanceof Reference)) return [value, []]
  const rest = value.path.slice(array.prefix.length)
  const fits = array.prefix.every((key, index) => key === value.path[index]) && isBarePath(rest)
  return fits ? [new Reference(rest), []] : [value, spellOutPrefix(array, replaced)]
}

function respell(edit: Edit, node: Node, value: unknown, depth: number): Splice {
  const { text } = edit
  const dotted = isDotted(edit, node)
  const start = dotted ? node.keyEnd : node.start
  const indent = indentAt(text, start)
  const used = start - lineStart(text, start)
  let spelled = writerFor(edit).value(value, `\n${indent}`, used, depth)
  if (isRawBlock(spelled) && text[skipBlanks(text, node.end)] !== '\n') spelled += `\n${indent}`
  return splice(start, node.end, dotted ? ` = ${spelled}` : spelled)
}

/** Moves an array's prefix onto each of its paths, to make room for one that it does not suit. */
function spellOutPrefix(array: PrefixedArray, replaced?: Node): Splice[] {
  const prefix = `${new Reference(array.prefix)}.`
  const paths = childrenOf(array).filter(
    (item) => item.value instanceof Reference && item !== replaced,
  )
  return [
    splice(array.start, array.open),
    ...paths.map(({ start }) => splice(start, start, prefix)),
  ]
}

function addEntry(edit: Edit, table: Node, key: string, value: unknown): Splice[] {
  const { text } = edit
  const writer = writerFor(edit)
  const isRoot = table === edit.root
  const part = partsOf(table).at(-1) as Node
  const siblings = entriesIn(part)
  const dotted = !isRoot && isDotted(edit, part)
  const prefix = dotted ? text.slice(part.entry, part.keyEnd) : ''
  const head = headLike(
    text,
    siblings,
    (prefix && `${prefix}.`) + keyText(key, writer.quote),
    ' = ',
  )
  const write = (indent: string): string =>
    head + writer.value(value, `\n${indent}`, indent.length + head.length, edit.path.length + 1)
  const insertion = { write, endsLine: isRawBlock }
  if (!isRoot && !dotted) return appendInside(edit, part, siblings, insertion)
  const last = siblings.at(-1)
  if (last && (dotted || endsLine(text, last.end))) return insertBeside(edit, last, insertion)
  return [edit.append(`${write('')}\n`)]
}

export const editor: Editor = /* @__PURE__ */ keepingWordsApart({
  replace(edit, node, value) {
    const erase = (entry: Node): Splice[] => eraseEntry(edit, entry)
    const parent = edit.trail.at(-2)
    checkTargets(edit)
    if (!parent) return replaceDocument(edit, writerFor(edit).document(value), erase)
    const [item, room] = asItem(parent, value, node)
    const merges = node.value instanceof Map || value instanceof Map
    const others = merges ? (node.others ?? []) : []
    return [...room, respell(edit, node, item, edit.path.length + 1), ...others.flatMap(erase)]
  },

  add(edit, parent, step, value) {
    if (typeof step === 'string') return addEntry(edit, parent, step, value)
    const [item, room] = asItem(parent, value)
    const write = (indent: string): string =>
      writerFor(edit).value(item, `\n${indent}`, indent.length, edit.path.length + 1)
    return [
      ...room,
      ...appendInside(edit, parent, childrenOf(parent), { write, endsLine: isRawBlock }),
    ]
  },

  remove(edit, node, parent) {
    checkTargets(edit)
    const entries = spellingsOf(node)
    const parts = parent === edit.root ? [] : partsOf(parent)
    const vanishes = childrenOf(parent).length === 1 && parts.every((part) => isDotted(edit, part))
    const kept = vanishes ? parts[0] : undefined
    const erased = entries
      .filter((entry) => entry.entry !== kept?.entry)
      .flatMap((entry) => eraseEntry(edit, entry))
    return kept ? [respell(edit, kept, new Map(), edit.path.length), ...erased] : erased
  },
})
