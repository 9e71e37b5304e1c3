import {
  childrenOf,
  type Edit,
  type Editor,
  entriesIn,
  headLike,
  indentAt,
  lineEnd,
  lineStart,
  type Node,
  occurrencesOf,
  replaceDocument,
  replaceRepeats,
  type Splice,
  skipBlanksBack,
  splice,
  startsLine,
  wholeLines,
} from '@cfg/core/internal'
import { PARAMS } from './read.js'
import { isCollection, Writer, writeWord } from './write.js'

const isWord = (node: Node | undefined): boolean => typeof node?.value === 'string'

/** The nesting of the block in which the edit's last node stands or is added. */
const depthOf = ({ path }: Edit): number => path.filter((step) => typeof step === 'string').length

function writerFor(edit: Edit): Writer {
  const unit = /^[^\s#][^\n]*[ \t]\{[^\n]*\n+([ \t]+)\S/m.exec(edit.text)?.[1]
  return new Writer(edit.writing, unit ?? '\t')
}

function paramsOf(directive: Node): Node[] {
  const { value } = directive
  if (value instanceof Map) return value.get(PARAMS)?.value ?? []
  return Array.isArray(value) ? value : [directive]
}

/** A word that is quoted like `model`. */
function wordLike(edit: Edit, model: Node | undefined, value: unknown): string {
  const first = model ? edit.text.charAt(model.start) : ''
  return writeWord(edit.writing, value, first === '"' || first === "'" ? first : '')
}

/** Removes a word with the blanks before it. One that a backslash escapes ends the word before. */
function eraseWord({ text }: Edit, word: Node): Splice {
  const start = skipBlanksBack(text, word.start)
  let backslashes = 0
  while (text[start - backslashes - 1] === '\\') backslashes++
  return splice(start + (backslashes % 2), word.end)
}

/** A brace that was text must stay text when the words after it go, from `end` on. */
function escapeFinalBrace({ text }: Edit, end: number): Splice[] {
  const isBare = /(?<!\\)(\\\\)*\{$|[ \t]\{\}$/.test(text.slice(lineStart(text, end), end))
  return isBare ? [splice(end - 1, end - 1, '\\')] : []
}

function setParams(edit: Edit, directive: Node, values: readonly unknown[]): Splice[] {
  const params = paramsOf(directive)
  const end = params.at(-1)?.end ?? directive.keyEnd
  const added = values.slice(params.length).map((value) => ` ${writeWord(edit.writing, value)}`)
  const changed = params.map((param, index) =>
    index < values.length
      ? splice(param.start, param.end, wordLike(edit, param, values[index]))
      : eraseWord(edit, param),
  )
  const escaped = values.length ? [] : escapeFinalBrace(edit, directive.keyEnd)
  return [...escaped, ...changed, splice(end, end, added.join(''))]
}

function replaceDirective(edit: Edit, directive: Node, value: unknown): Splice[] {
  const { text } = edit
  const writer = writerFor(edit)
  const isBlock = value instanceof Map
  const params = isBlock
    ? writer.paramList(value.get(PARAMS) ?? [])
    : Array.isArray(value)
      ? value
      : [value]
  const child = isBlock
    ? writer.child(value, `\n${indentAt(text, directive.entry)}`, depthOf(edit))
    : ''
  const start = paramsOf(directive).at(-1)?.end ?? directive.keyEnd
  // A comment may follow a brace, but would be parameters without one.
  const end =
    directive.value instanceof Map && !isBlock ? lineEnd(text, directive.end) : directive.end
  return [...setParams(edit, directive, params), splice(start, end, child)]
}

function writeRepeat(edit: Edit, model: Node, value: unknown): string {
  const indent = indentAt(edit.text, model.entry)
  const rest = writerFor(edit).afterName(value, `\n${indent}`, depthOf(edit))
  return `${indent}${edit.text.slice(model.keyStart, model.keyEnd)}${rest}\n`
}

/** Replaces every directive of one name. */
function replaceEntry(edit: Edit, node: Node, value: unknown): Splice[] {
  const writer = writerFor(edit)
  const isRepeated = Array.isArray(value) && isCollection(value[0])
  return replaceRepeats(
    edit,
    occurrencesOf(node),
    isRepeated ? value.map((item) => writer.repeat(item)) : [value],
    (directive, item) => replaceDirective(edit, directive, item),
    (item) => writeRepeat(edit, node, item),
  )
}

function addDirective(edit: Edit, block: Node, name: string, value: unknown): Splice {
  const { text } = edit
  const writer = writerFor(edit)
  const siblings = entriesIn(block)
  const last = siblings.at(-1)
  const isRoot = block === edit.root
  const outer = isRoot ? '' : indentAt(text, block.entry)
  const indent = last ? indentAt(text, last.entry) : isRoot ? '' : outer + writer.unit
  let lines = wholeLines(writer.entry(name, value, `\n${indent}`, depthOf(edit)))
  const head = `${indent}${writer.name(name)} `
  if (lines.startsWith(head) && lines.indexOf('\n') === lines.length - 1) {
    lines = indent + headLike(text, siblings, writer.name(name), ' ') + lines.slice(head.length)
  }

  if (last) return edit.insertAfter(last.end, lines)
  if (isRoot) return edit.append(lines)
  const close = block.end - 1
  if (!startsLine(text, close))
    return splice(text.lastIndexOf('{', close) + 1, close, `\n${lines}${outer}`)
  return splice(lineStart(text, close), lineStart(text, close), lines)
}

export const editor: Editor = {
  replace(edit, node, value) {
    const writer = writerFor(edit)
    const step = edit.path.at(-1)
    const parent = edit.trail.at(-2)
    if (!parent) {
      return replaceDocument(edit, writer.document(value), (entry) => edit.erase(entry))
    }
    if (step === PARAMS) return setParams(edit, parent, writer.paramList(value))
    if (typeof step === 'string') return replaceEntry(edit, node, value)
    if (parent.gathered && childrenOf(parent).length === 1)
      return replaceEntry(edit, parent, [value])
    if (isWord(node)) return [splice(node.start, node.end, wordLike(edit, node, value))]
    return replaceDirective(edit, node, writer.repeat(value))
  },

  add(edit, parent, step, value) {
    const writer = writerFor(edit)
    if (step === PARAMS && parent !== edit.root)
      return setParams(edit, parent, writer.paramList(value))
    if (typeof step === 'string') return [addDirective(edit, parent, step, value)]
    const last = childrenOf(parent).at(-1)
    if (!last && typeof edit.path.at(-2) === 'string') return replaceEntry(edit, parent, [value])
    if (!last || isWord(last))
      return [splice(parent.end, parent.end, ` ${wordLike(edit, last, value)}`)]
    return [edit.insertAfter(last.end, writeRepeat(edit, last, writer.repeat(value)))]
  },

  remove(edit, node, parent) {
    const step = edit.path.at(-1)
    if (step === PARAMS) return setParams(edit, parent, [])
    if (typeof step === 'string')
      return occurrencesOf(node).map((directive) => edit.erase(directive))
    if (isWord(node)) {
      const erased = eraseWord(edit, node)
      const next = childrenOf(parent)[(step as number) + 1]
      const isLast = !next || edit.text[next.start] === '#'
      return [erased, ...(isLast ? escapeFinalBrace(edit, erased.start) : [])]
    }
    return childrenOf(parent).length === 1 ? replaceDirective(edit, node, []) : [edit.erase(node)]
  },
}
