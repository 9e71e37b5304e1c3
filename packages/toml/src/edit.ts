import {
  type Addition,
  addWithCommas,
  childrenOf,
  type Edit,
  type Editor,
  type Entry,
  eraseWithCommas,
  headLike,
  indentAt,
  type Node,
  reorder,
  respellKey,
  type Splice,
  splice,
  toData,
  unfoldLine,
  writtenAs,
} from '@cfg/core/internal-kit'
import type { Part } from './read.js'
import {
  eraseStatements,
  insertSections,
  isHeader,
  late,
  nameOf,
  pairIndent,
  statementOf,
} from './sections.js'
import { datedLike, isInline, spellLike, spellValue, stepOf, writerFor } from './style.js'
import { adopt, write } from './write.js'

const isTable = (value: unknown): value is Map<string, unknown> => value instanceof Map

/** The inline table or array that a node stands in, if any. */
function bracketsAround(edit: Edit, node: Node): Node | undefined {
  const holder = statementOf(edit, node).holder
  return holder?.holder && isInline(holder.node) ? holder.node : undefined
}

/** The keys of a pair up to this dotted table, each with its dot. */
const prefixOf = ({ text }: Edit, part: Part): string =>
  part.form === 'dotted' ? `${text.slice(part.entry, part.keyEnd)}.` : ''

const pairsOf = (edit: Edit, part: Node, next?: Node): Node[] =>
  edit
    .siblings(part, next)
    .flatMap((node) => (isHeader(node) ? [] : edit.parsed.entryOf(node).innermost.node))

/** The place where a table has, or is to have, its pairs. A table that is only implied has none. */
function homeOf(edit: Edit, table: Node): Part | undefined {
  return writtenAs(table).findLast((part: Part) => part.form !== 'implicit' || table === edit.root)
}

/** New pairs go after the last, or else below the header, and always before the sections. */
function pairsGoAt(
  edit: Edit,
  table: Node,
  path: Edit['path'],
): [at: number, before: string, after: string] {
  const { parsed } = edit
  const home = homeOf(edit, table)
  const children = home ? parsed.entryOf(home).children : []
  const last = children.findLast(({ node }) => !isHeader(node))
  if (last) return [parsed.endOfLines(last.outermost), '', '']
  if (home && table !== edit.root) return [parsed.afterLine(home.keyEnd), '', '']
  const first = home ? children[0] : statementOf(edit, table)
  if (!first) return [parsed.saved.length, '', '']
  return [parsed.startOfLines(first), home ? '' : `[${nameOf(edit, path)}]\n`, '\n']
}

function addPairs(edit: Edit, table: Node, additions: readonly Addition[], next?: Node): Splice[] {
  const { text, parsed, path } = edit
  const home = next ? (parsed.entryOf(next).holder as Entry).node : homeOf(edit, table)
  const all = home ? parsed.entryOf(home).children : []
  const last = all.findLast(({ node }) => !isHeader(node))?.node
  const siblings = home && last ? pairsOf(edit, home, next ?? last) : []
  const writer = writerFor(edit, siblings)
  const prefix = home ? prefixOf(edit, home) : ''
  const pairs = (indent: string | undefined): string[] =>
    edit.spell(additions, (value, key) => {
      const head = headLike(text, siblings, prefix + writer.key(key as string), writer.style.equals)
      return head + spellValue(edit, writer, value, indent, head.length, path.length + 2)
    })
  const brackets =
    home && table !== edit.root && (isInline(home) ? home : bracketsAround(edit, home))
  if (brackets) {
    const entries = {
      write: pairs,
      step: stepOf(edit),
      gap: ', ',
      padding: writer.style.tablePadding,
    }
    return addWithCommas(edit, brackets, entries, next, last)
  }
  const model = next ?? last
  const indent = model ? indentAt(text, model.entry) : ''
  const lines = pairs(indent)
    .map((pair) => `${indent}${pair}\n`)
    .join('')
  if (next) return [edit.insertLines(lines, next)]
  const [at, before, after] = pairsGoAt(edit, table, path)
  return [late(splice(at, at, before + lines + after), !home)]
}

function addItems(edit: Edit, list: Node, additions: readonly Addition[], next?: Node): Splice[] {
  const siblings = edit.siblings(list, next)
  const writer = writerFor(edit, siblings)
  const items = (): string[] =>
    edit.spell(additions, (value) =>
      writer.inline(datedLike(edit.text, siblings.at(-1), value), edit.path.length + 2),
    )
  const entries = {
    write: items,
    step: stepOf(edit),
    gap: ', ',
    padding: writer.style.arrayPadding,
  }
  return addWithCommas(edit, list, entries, next)
}

/** A new table is a section, unless it is among inline or dotted ones. */
function takesSections(edit: Edit, table: Node): boolean {
  const home = homeOf(edit, table)
  if (table !== edit.root && home && home.form !== 'header') return false
  const holdsTables = ({ value }: Node): boolean =>
    isTable(value) || (Array.isArray(value) && isTable(value[0]?.value))
  const tables = childrenOf(table).filter(holdsTables)
  return (
    table === edit.root ||
    !tables.length ||
    tables.some((one) => isHeader(writtenAs(one)[0] as Node))
  )
}

function addToTable(
  edit: Edit,
  table: Node,
  additions: readonly Addition[],
  next?: Node,
): Splice[] {
  const isNextSection = !!next && isHeader(next)
  const parts = table === edit.root ? edit.siblings(table) : writtenAs(table)
  const writer = writerFor(edit, [], pairIndent(edit, isNextSection ? [next] : parts))
  const mayBeSection = takesSections(edit, table)
  const isSection = ([, value]: Addition): boolean => mayBeSection && writer.isSection(value)
  const pairs = additions.filter((one) => !isSection(one))
  const sections = edit.spell(additions.filter(isSection), (value, key) =>
    writer.sections(nameOf(edit, [...edit.path, key]), value as object, edit.path.length + 2),
  )
  return [
    ...(pairs.length ? addPairs(edit, table, pairs, isNextSection ? undefined : next) : []),
    ...(sections.length
      ? [insertSections(edit, sections.join(''), isNextSection ? next : undefined, parts.at(-1))]
      : []),
  ]
}

/** Gives what is written under headers a value that cannot be: it becomes a pair of its parent. */
function moveToPair(edit: Edit, level: number, value: unknown): Splice[] {
  const { trail, path, text } = edit
  const [parent, node] = trail.slice(level - 1) as [Node, Node]
  const home = homeOf(edit, parent)
  const model = home && pairsOf(edit, home).at(-1)
  const writer = writerFor(edit)
  const indent = model ? indentAt(text, model.entry) : ''
  const [at, before, after] = pairsGoAt(edit, parent, path.slice(0, level - 1))
  const spelled = spellValue(edit, writer, value, indent, node.keyEnd - node.keyStart, level + 1)
  // The key is moved, not written anew, so that its comments follow it.
  const pair = [
    splice(at, at, before + indent + (home ? prefixOf(edit, home) : '')),
    { ...splice(at, at), copy: { start: node.keyStart, end: node.keyEnd } },
    splice(
      at,
      at,
      `${writer.style.equals}${spelled}\n${hasOtherSections(edit, node, at) ? after : ''}`,
    ),
  ]
  return [...pair.map((piece) => late(piece, !home)), ...eraseStatements(edit, writtenAs(node))]
}

/** Whether a section that stays starts at `offset`. */
function hasOtherSections(edit: Edit, going: Node, offset: number): boolean {
  return edit.parsed.startOfLines(statementOf(edit, writtenAs(going)[0] as Node)) !== offset
}

/** An array of tables that is to hold something else is written inline, which has no room for comments. */
function inlineArray(edit: Edit, level: number, change: (items: unknown[]) => unknown[]): Splice[] {
  const list = edit.trail[level] as Node
  const { parsed } = edit
  const [start, end] = [parsed.startOfLines(statementOf(edit, list)), parsed.afterLine(list.end)]
  if (parsed.comments.some((comment) => comment.start >= start && comment.start < end)) {
    const hint = 'Set the whole array to write it inline, without the comments in it.'
    edit.writing.refuse('an array of tables holds only tables.', hint)
  }
  return moveToPair(edit, level, change(toData(list, true) as unknown[]))
}

function replace(edit: Edit, node: Part, value: unknown): Splice[] {
  const { trail, path, writing } = edit
  const parent = trail.at(-2)
  // A table changes key by key, so here the writer refuses what is none.
  if (!parent) return [splice(0, edit.text.length, write(writing, value, {}))]
  if (parent.gathered)
    return inlineArray(edit, path.length - 1, (items) => items.with(path.at(-1) as number, value))
  if (isInline(node)) return [splice(node.start, node.end, spellLike(edit, node, value))]
  const parts = writtenAs(node)
  const dotted = parts.find((part: Part) => part.form === 'dotted')
  if (!dotted) {
    const writer = writerFor(edit, [], pairIndent(edit, [node]))
    if (!writer.isSection(value)) return moveToPair(edit, path.length, value)
    const [first, ...rest] = parts as [Node, ...Node[]]
    const sections = writer.sections(nameOf(edit, path), value, path.length + 1)
    return [splice(first.entry, first.end, sections.trim()), ...eraseStatements(edit, rest)]
  }
  const writer = writerFor(edit)
  const spelled = writer.style.equals + writer.inline(value, path.length + 1)
  return [
    splice(dotted.keyEnd, dotted.end, spelled),
    ...erase(
      edit,
      parts.filter((part) => part !== dotted),
    ),
  ]
}

function erase(edit: Edit, parts: readonly Node[]): Splice[] {
  const brackets = parts[0] && bracketsAround(edit, parts[0])
  return brackets ? eraseWithCommas(edit, brackets, parts) : eraseStatements(edit, parts)
}

function remove(edit: Edit, parent: Part, children: readonly Node[]): Splice[] {
  const parts = children.flatMap(writtenAs)
  const isEmptied = parent !== edit.root && childrenOf(parent).length === children.length
  if (!isEmptied || isInline(parent)) return erase(edit, parts)
  // What is written only through its children must not vanish with them.
  if (parent.gathered) return moveToPair(edit, edit.path.length, [])
  const home = homeOf(edit, parent)
  if (home?.form === 'header') return erase(edit, parts)
  const kept = home ?? parent
  const empty = home ? `${writerFor(edit).style.equals}{}` : ']'
  const bracket =
    edit.text[kept.entry + 1] === '[' && !home ? [splice(kept.entry, kept.entry + 1)] : []
  const others = parts.filter(({ entry }) => entry !== kept.entry)
  return [...bracket, splice(kept.keyEnd, kept.end, empty), ...erase(edit, others)]
}

export const editor: Editor = {
  adopt,
  replace,
  remove,
  canHold: (list, items) => !list.gathered || items.every(isTable),
  // Where a pair or a section goes depends on the others, which an excerpt may lack.
  reachesFar: (_, child) => !child || !isInline(child),

  add(edit, parent, additions, next) {
    if (isTable(parent.value)) return addToTable(edit, parent, additions, next)
    if (!parent.gathered) return addItems(edit, parent, additions, next)
    const values = additions.map(([, value]) => value)
    if (!values.every(isTable)) {
      const index = additions[0]?.[0] as number
      return inlineArray(edit, edit.path.length, (items) => items.toSpliced(index, 0, ...values))
    }
    const writer = writerFor(
      edit,
      [],
      pairIndent(edit, [next ?? (childrenOf(parent).at(-1) as Node)]),
    )
    const name = nameOf(edit, edit.path)
    const sections = edit.spell(additions, (value) =>
      writer.table(name, value as object, edit.path.length + 2, `\n[[${name}]]\n`),
    )
    return [insertSections(edit, sections.join(''), next, writtenAs(parent).at(-1))]
  },

  rename: (edit, node, key) =>
    writtenAs(node).map((part) => {
      const quote = edit.text.charAt(part.keyStart)
      const writer = writerFor(edit)
      const spelled = `"'`.includes(quote) ? writer.string(key, quote) : writer.key(key)
      return respellKey(edit.text, part, spelled)
    }),

  // Pairs come before sections, so each kind is put in order among itself.
  reorder: (edit, _, children) =>
    [false, true].flatMap((areSections) => {
      const statements = children.map((child) =>
        writtenAs(child).flatMap((part) =>
          isHeader(part) === areSections ? statementOf(edit, part).node : [],
        ),
      )
      return reorder(
        edit.parsed,
        statements.filter(({ length }) => length),
      )
    }),

  unfold(edit, node) {
    // TOML 1.0 keeps an inline table on one line.
    if (isTable(bracketsAround(edit, node)?.value))
      edit.writing.refuse('an inline table on one line has no room for a comment.')
    return unfoldLine(edit, node, stepOf(edit))
  },

  detach(edit, node: Part) {
    if (node.form === 'dotted')
      edit.writing.refuse('the start of a dotted key has no line of its own for a comment.')
    const isItem = typeof edit.path.at(-1) === 'number'
    return isItem ? [] : [insertSections(edit, `\n[${nameOf(edit, edit.path)}]\n`, node)]
  },
}
