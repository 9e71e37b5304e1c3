import {
  type Addition,
  childrenOf,
  type Edit,
  type Editor,
  headLike,
  indentAt,
  lineEnd,
  lineStart,
  type Node,
  occurrencesOf,
  replaceDocument,
  respellKey,
  type Splice,
  splice,
  type WholeText,
  wholeLines,
} from '@cfg/core/internal-kit'
import { PARAMS } from './read.js'
import { isListOrBlock, Writer, writeWord } from './write.js'

const isWord = (node: Node | undefined): boolean => typeof node?.value === 'string'

/** The nesting of the block in which the edit's last node stands or is added. */
const depthOf = ({ path }: Edit): number => path.filter((step) => typeof step === 'string').length

const indentStep = ({ text }: WholeText): string =>
  /^[^\s#][^\n]*[ \t]\{[^\n]*\n+([ \t]+)\S/m.exec(text)?.[1] ?? '\t'

const writerFor = (edit: Edit): Writer => new Writer(edit.writing, edit.fileStyle(indentStep))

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

/** A brace that was text must stay text when the word that ends at `end` becomes the last. */
function escapeFinalBrace({ text }: Edit, end: number): Splice[] {
  const isBare = /(?<!\\)(\\\\)*\{$|[ \t]\{\}$/.test(text.slice(lineStart(text, end), end))
  return isBare ? [splice(end - 1, end - 1, '\\')] : []
}

/** Respells the parameters between those that stay at both ends. One that moves keeps its quotes. */
function setParams(edit: Edit, directive: Node, values: readonly unknown[]): Splice[] {
  const { text } = edit
  const params = paramsOf(directive)
  const shortest = Math.min(params.length, values.length)
  const isSame = (param: Node | undefined, value: unknown): boolean =>
    !isListOrBlock(value) && param?.value === edit.writing.text(value)
  let head = 0
  while (head < shortest && isSame(params[head], values[head])) head++
  let tail = 1
  while (head + tail <= shortest && isSame(params.at(-tail), values.at(-tail))) tail++
  const old = params.slice(head, params.length - tail + 1)
  const spellings = new Map(old.map(({ value, start, end }) => [value, text.slice(start, end)]))
  const words = edit.spell(
    values
      .slice(head, values.length - tail + 1)
      .map((value, index): Addition => [head + index, value]),
    (value, index) => {
      const fresh = wordLike(edit, params[index as number] ?? params.at(-1), value)
      const known = spellings.get(edit.writing.text(value))
      return known && !/[{}]$/.test(known) ? known : fresh
    },
  )
  const start = params[head - 1]?.end ?? directive.keyEnd
  const [first] = old
  if (first && words.length) return [splice(first.start, (old.at(-1) as Node).end, words.join(' '))]
  const next = params[head + old.length]
  const becomesLast = first && (!next || text[next.start] === '#')
  return [
    ...(becomesLast ? escapeFinalBrace(edit, start) : []),
    splice(start, old.at(-1)?.end ?? start, words.map((word) => ` ${word}`).join('')),
  ]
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

function addRepeats(
  edit: Edit,
  list: Node,
  additions: readonly Addition[],
  next: Node | undefined,
): Splice {
  const writer = writerFor(edit)
  const last = occurrencesOf(list).at(-1) as Node
  const model = next ?? last
  const indent = indentAt(edit.text, model.entry)
  const lines = edit.spell(additions, (value) => {
    const rest = writer.afterName(writer.repeat(value), `\n${indent}`, depthOf(edit))
    const name = edit.text.slice(model.keyStart, model.keyEnd)
    return `${indent}${name.endsWith('{') ? writer.name(edit.path.at(-1) as string) : name}${rest}\n`
  })
  return edit.insertLines(lines.join(''), next, last)
}

function addDirectives(
  edit: Edit,
  block: Node,
  additions: readonly Addition[],
  next: Node | undefined,
): Splice {
  const { text, parsed } = edit
  const writer = writerFor(edit)
  const siblings = edit.siblings(block, next).filter(({ keyStart }) => keyStart >= 0)
  const last = siblings.at(-1)
  const isRoot = block === edit.root
  const outer = isRoot ? '' : indentAt(text, block.entry)
  const indent = last ? indentAt(text, last.entry) : isRoot ? '' : outer + writer.unit
  const lines = edit
    .spell(additions, (value, key) => {
      const name = writer.name(key as string)
      const written = wholeLines(
        writer.entry(key as string, value, `\n${indent}`, depthOf(edit) + 1),
      )
      const head = `${indent}${name} `
      const isOneRow = written.startsWith(head) && written.indexOf('\n') === written.length - 1
      return isOneRow
        ? indent + headLike(text, siblings, name, ' ') + written.slice(head.length)
        : written
    })
    .join('')

  if (last || isRoot) return edit.insertLines(lines, next, last)
  const close = block.end - 1
  if (parsed.isFirstOnLine({ start: close, end: close })) return edit.belowLine(block.entry, lines)
  return splice(text.lastIndexOf('{', close) + 1, close, `\n${lines}${outer}`)
}

/** A list of one may stand for the word or the block of a lone directive. */
const isRow = ({ value }: Node): boolean =>
  Array.isArray(value) && (!value.length || isWord(value[0]))

export const editor: Editor = {
  isAtom: (_text, node) => isRow(node),

  replace(edit, node, value) {
    const writer = writerFor(edit)
    const step = edit.path.at(-1)
    const parent = edit.trail.at(-2)
    if (!parent) return replaceDocument(edit, writer.document(value))
    if (step === PARAMS) return setParams(edit, parent, writer.paramList(value))
    if (node.keyStart < 0) return [splice(node.start, node.end, wordLike(edit, node, value))]
    const isRepeated = parent.gathered && childrenOf(parent).length > 1
    // An empty row that gains a collection becomes that.
    const isWrapped =
      typeof step === 'string' &&
      Array.isArray(value) &&
      value.length === 1 &&
      isListOrBlock(value[0])
    return replaceDirective(
      edit,
      node,
      isRepeated ? writer.repeat(value) : isWrapped ? value[0] : value,
    )
  },

  add(edit, parent, additions, next) {
    if (!(parent.value instanceof Map)) return [addRepeats(edit, parent, additions, next)]
    const params = parent === edit.root ? undefined : additions.find(([key]) => key === PARAMS)
    const directives = additions.filter((addition) => addition !== params)
    return [
      ...edit
        .spell(params ? [params] : [], (value) =>
          setParams(edit, parent, writerFor(edit).paramList(value)),
        )
        .flat(),
      ...(directives.length ? [addDirectives(edit, parent, directives, next)] : []),
    ]
  },

  remove: (edit, parent, children) =>
    children.flatMap((child) => {
      if (child.keyStart < 0) return setParams(edit, parent, [])
      return occurrencesOf(child).map((directive) => edit.erase(directive))
    }),

  rename(edit, node, key) {
    if (node.keyStart < 0) edit.writing.refuse("a directive's parameters have no name.")
    return occurrencesOf(node).map((entry) =>
      respellKey(edit.text, entry, writerFor(edit).name(key)),
    )
  },
}
