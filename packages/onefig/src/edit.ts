import { CfgError } from '@cfg/core'
import {
  type Addition,
  aboutPath,
  appendInside,
  childrenOf,
  type Edit,
  type Editor,
  endsLine,
  eraseEntries,
  findNode,
  headLike,
  type Insertion,
  indentAt,
  indentStep,
  insertBefore,
  insertBeside,
  isCollection,
  keepingWordsApart,
  lineStart,
  type Node,
  replaceDocument,
  respellKey,
  type Splice,
  skipBlanks,
  spellingsOf,
  splice,
  unfoldLine,
  type WholeText,
} from '@cfg/core/internal-kit'
import { keyText, quoted } from './quote.js'
import type { ScriptNode } from './read.js'
import { isPrefixed, type PrefixedArray } from './read-data.js'
import { isQuote } from './scan.js'
import { surveyOf } from './survey.js'
import { Reference } from './values.js'
import { isBarePath, styleOf, Writer } from './write.js'

const isRawBlock = (text: string): boolean => text.endsWith('\\>')

/** A table that exists only through a dotted key, with no braces of its own. */
const isDotted = ({ text }: Edit, node: Node): boolean =>
  node.value instanceof Map && text[node.start] !== '{'

/** The places where a table is written, without those that a repeat overrode. */
const partsOf = (table: Node): Node[] =>
  spellingsOf(table).filter((part) => part.value === table.value)

const isString = ({ value }: Node): boolean => typeof value === 'string'

function firstQuote({ text, root }: WholeText): string | undefined {
  const model = findNode(root, isString)
  return model && text[model.start]
}

/** A writer that quotes like the first string among `models`, or else like the script's first. */
function writerFor(edit: Edit, models?: Node[]): Writer {
  const own = edit.trail.at(-1) as Node
  const model = isString(own) ? own : (models ?? edit.neighbours(own)).find(isString)
  const quote = model ? edit.text[model.start] : edit.fileStyle(firstQuote)
  return new Writer(
    edit.writing,
    styleOf(edit.fileStyle(indentStep)),
    quote,
    !!model && edit.text.startsWith('"""', model.start),
  )
}

const targetsOf = (node: Node): ScriptNode['statements']['targets'] =>
  (node as Partial<ScriptNode>).statements?.targets ?? []

/** Refuses to take away these root tables, if a target needs one. */
function checkTargets(edit: Edit, going: readonly Node[]): void {
  const tables = edit.root.value as Map<string, Node>
  const orphan = targetsOf(edit.root).find(({ name }) => {
    const table = tables.get(name)
    return isCollection(table?.value) && going.includes(table as Node)
  })
  if (!orphan) return
  throw new CfgError({
    code: 'unrepresentable',
    reason: aboutPath([orphan.name], 'this edit would leave a target without its table.'),
    ...orphan.script.place(orphan.offset),
    path: [orphan.name],
    hint: 'Remove the conff or merge statement first.',
  })
}

/** A value as it is spelled in `array`, or `undefined` for a path that does not suit its prefix. */
function asItem(array: Node, value: unknown): unknown {
  if (!(isPrefixed(array) && value instanceof Reference)) return value
  const rest = value.path.slice(array.prefix.length)
  const fits = array.prefix.every((key, index) => key === value.path[index]) && isBarePath(rest)
  return fits ? new Reference(rest) : undefined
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
function spellOutPrefix(edit: Edit, array: PrefixedArray): Splice[] {
  const prefix = `${new Reference(array.prefix)}.`
  return edit.prepare(array, () => [
    splice(array.start, array.open),
    ...childrenOf(array)
      .filter(({ value }) => value instanceof Reference)
      .map(({ start, end }) => splice(start, end, prefix + edit.text.slice(start, end))),
  ])
}

function addEntries(
  edit: Edit,
  table: Node,
  additions: readonly Addition[],
  next: Node | undefined,
): Splice[] {
  const { text } = edit
  const isRoot = table === edit.root
  const part = (next ? edit.parsed.entryOf(next).holder?.node : partsOf(table).at(-1)) as Node
  const siblings = edit.siblings(part, next)
  const writer = writerFor(edit, siblings)
  const dotted = !isRoot && isDotted(edit, part)
  const prefix = dotted ? dottedKey(edit, part) : ''
  const insertion: Insertion = {
    endsLine: isRawBlock,
    write: (indent) =>
      edit.spell(additions, (value, key) => {
        const head = headLike(text, siblings, prefix + keyText(key as string, writer.quote), ' = ')
        return (
          head +
          writer.value(value, `\n${indent}`, indent.length + head.length, edit.path.length + 2)
        )
      }),
  }
  if (next) return insertBefore(edit, siblings, insertion)
  if (!isRoot && !dotted) return appendInside(edit, part, insertion)
  const last = siblings.at(-1)
  if (last && (dotted || endsLine(edit, last.end))) return insertBeside(edit, last, insertion)
  return [edit.insertLines(`${insertion.write('').join('\n')}\n`)]
}

/** The keys up to a dotted table, each with its dot. */
function dottedKey(edit: Edit, part: Node): string {
  const { isDotted: continues, holder } = edit.parsed.entryOf(part)
  const before = continues && holder ? dottedKey(edit, holder.node) : ''
  return `${before}${edit.text.slice(part.keyStart, part.keyEnd)}.`
}

export const editor: Editor = /* @__PURE__ */ keepingWordsApart({
  unfold: unfoldLine,
  // Tables merge, so an empty one above changes no data.
  detach: (edit, node) => [
    edit.insertLines(
      `${indentAt(edit.text, node.entry)}${dottedKey(edit, node).slice(0, -1)} = {}\n`,
      node,
    ),
  ],
  endsLine: isRawBlock,
  reachesFar: (parent, child) =>
    isPrefixed(parent) || (isCollection(child?.value) && targetsOf(parent).length > 0),

  replace(edit, node, value) {
    const parent = edit.trail.at(-2)
    if (!parent) return replaceDocument(edit, writerFor(edit).document(value))
    if (parent === edit.root) checkTargets(edit, [node])
    const item = asItem(parent, value)
    if (item === undefined) return spellOutPrefix(edit, parent as PrefixedArray)
    const merges = node.value instanceof Map || value instanceof Map
    return [
      respell(edit, node, item, edit.path.length + 1),
      ...eraseEntries(edit, merges ? (node.others ?? []) : []),
    ]
  },

  add(edit, parent, additions, next) {
    if (parent.value instanceof Map) return addEntries(edit, parent, additions, next)
    const items = additions.map(([index, value]): Addition => [index, asItem(parent, value)])
    if (isPrefixed(parent) && items.some(([, item]) => item === undefined))
      return spellOutPrefix(edit, parent)
    const writer = writerFor(edit, edit.siblings(parent, next))
    const insertion: Insertion = {
      endsLine: isRawBlock,
      write: (indent) =>
        edit.spell(items, (item) =>
          writer.value(item, `\n${indent}`, indent.length, edit.path.length + 2),
        ),
    }
    return next
      ? insertBefore(edit, edit.siblings(parent, next), insertion)
      : appendInside(edit, parent, insertion)
  },

  remove(edit, parent, children) {
    if (parent === edit.root) checkTargets(edit, children)
    const parts = parent === edit.root ? [] : partsOf(parent)
    const vanishes =
      childrenOf(parent).length === children.length && parts.every((part) => isDotted(edit, part))
    const kept = vanishes ? parts[0] : undefined
    const erased = eraseEntries(
      edit,
      children.flatMap(spellingsOf).filter(({ entry }) => entry !== kept?.entry),
    )
    return kept ? [respell(edit, kept, new Map(), edit.path.length + 1), ...erased] : erased
  },

  rename(edit, node, key) {
    const { text, path } = edit
    const keyAt = (start: number): string =>
      isQuote(text.charCodeAt(start))
        ? quoted(key, text[start])
        : keyText(key, writerFor(edit).quote)
    // The targets and commands of a table follow it.
    const mentions =
      path.length === 1 && isCollection(node.value) ? surveyOf(edit.root).mentions : []
    return [
      ...spellingsOf(node).map((entry) => {
        // Only the empty key may repeat unasked, so what it overrides must not come back.
        const isOverridden =
          path.at(-1) === '' &&
          entry !== node &&
          !(entry.value instanceof Map && entry.value === node.value)
        return isOverridden
          ? splice(entry.entry, entry.entry, '@')
          : respellKey(text, entry, keyAt(entry.keyStart))
      }),
      ...mentions
        .filter(({ name }) => name === path[0])
        .map(({ start, end }) => splice(start, end, keyAt(start))),
    ]
  },
})
