import {
  type Addition,
  addWithCommas,
  childrenOf,
  type Edit,
  type Editor,
  type Entry,
  eraseWithCommas,
  lineEnd,
  type Node,
  reorder,
  respellKey,
  type Splice,
  skipBlanks,
  spellingsOf,
  splice,
  startsLine,
  Tagged,
  writtenAs,
} from '@cfg/core/internal-kit'
import { addDocuments, addMarker, eraseDocuments, hasMarker } from './documents.js'
import type { YamlNode } from './places.js'
import { atFirstBreak, replace, toWrite } from './replace.js'
import {
  areFlow,
  indentOf,
  isBlockScalar,
  quoteAt,
  sharedQuote,
  spacesFollow,
  textQuote,
  writerFor,
} from './style.js'
import { quoted, suitsBlock } from './text.js'
import { adopt, LONGEST_KEY } from './write.js'

const withTagOf = ({ tag }: Node, value: unknown): unknown => (tag ? new Tagged(tag, value) : value)

/** New entries or items, like `siblings`. With an `indent`, they are written for a block. */
function spell(
  edit: Edit,
  additions: readonly Addition[],
  siblings: readonly YamlNode[],
  indent: string | undefined,
  nearby: readonly Node[] = siblings.slice(-2),
): string[] {
  const { text, path } = edit
  const keyStarts = siblings.flatMap(({ keyStart }) => (keyStart < 0 ? [] : keyStart))
  const [keyQuote, quote] = [sharedQuote(text, keyStarts), textQuote(text, siblings)]
  const isLikeJson = indent === undefined && keyQuote === '"'
  const last = siblings.at(-1)
  const writer = writerFor(edit, siblings, {
    ...(isLikeJson && { quote: '"', quotesAll: true }),
    avoidsBlocks: nearby.some(({ end }) => spacesFollow(text, end)),
  })
  const isPadded = last && last.keyStart < 0 && /^- +$/.test(text.slice(last.entry, last.start))
  const dash = isPadded ? text.slice(last.entry, last.start) : '- '
  return edit.spell(additions, (given, step) => {
    const value = toWrite(given)
    const isUnquoted = given !== value && text.startsWith(`${step}`, (given as Node).keyStart)
    const holder = isUnquoted
      ? Object.assign(new Map(), { unquotedKeys: new Set([step]) })
      : undefined
    let name = ''
    // A lone key may have its quotes only because it needs them.
    if (typeof step === 'string')
      name =
        keyQuote && (isLikeJson || siblings[1])
          ? quoted(step, keyQuote)
          : writer.key(step, holder, indent === undefined)
    const depth = path.length + 2
    let line: string | undefined
    if (typeof value === 'string' && quote && !(indent !== undefined && suitsBlock(value)))
      line = quoted(value, quote)
    else if (indent === undefined || areFlow(siblings, value)) line = writer.flow(value, depth)
    if (indent === undefined)
      return name ? `${name.length > LONGEST_KEY ? '? ' : ''}${name}: ${line}` : `${line}`
    if (name)
      return line && name.length <= LONGEST_KEY
        ? `${name}: ${line}`
        : writer.entry(name, value, indent, depth)
    if (line) return dash + line
    return dash.slice(0, -1) + writer.after('-', value, indent + ' '.repeat(dash.length - 2), depth)
  })
}

/** `{}` and `[]` in a block become a block, unless their neighbours are in brackets. */
function fill(edit: Edit, parent: Node, additions: readonly Addition[]): Splice[] {
  const values = additions.map(([step, value]) => [step, toWrite(value)] as const)
  const value = Array.isArray(parent.value) ? values.map(([, item]) => item) : new Map(values)
  return replace(edit, parent, withTagOf(parent, value), areFlow(edit.neighbours(parent), value))
}

function add(edit: Edit, parent: YamlNode, additions: readonly Addition[], next?: Node): Splice[] {
  const { text, parsed } = edit
  if (parent.isStream) return addDocuments(edit, additions, next)
  const siblings = edit.siblings(parent, next)
  if (parent.flow) {
    const isBare = !siblings.length && skipBlanks(text, parent.start + 1) === parent.end - 1
    if (isBare) return fill(edit, parent, additions)
    const write = (): string[] => spell(edit, additions, siblings, undefined)
    const padding = text[parent.start + 1] === ' ' ? ' ' : ''
    return addWithCommas(
      edit,
      parent,
      { write, step: writerFor(edit).style.step, gap: ', ', padding },
      next,
    )
  }
  const indent = indentOf(text, parent.start)
  const lines = spell(edit, additions, siblings, indent).join(`\n${indent}`)
  // The first key of an item shares the line of its dash.
  if (next && !parsed.isFirstOnLine(parsed.entryOf(next)))
    return [splice(next.entry, next.entry, `${lines}\n${indent}`)]
  return [edit.insertLines(`${indent}${lines}\n`, next, siblings.at(-1))]
}

const lastLeaf = (entry: Entry): Entry =>
  entry.children.length ? lastLeaf(entry.children.at(-1) as Entry) : entry

const keepsBlanks = (text: string, { node }: Entry): boolean =>
  isBlockScalar(text, node) && /^.\d?\+/.test(text.slice(node.start, node.start + 3))

/** The block of text that ends the file, if its value has a last line break and the file has none. */
function openBlockOf({ text, top, source }: Edit['parsed']): string | undefined {
  const { node } = lastLeaf(top)
  const isOpen =
    isBlockScalar(text, node) && node.end >= source.text.length && `${node.value}`.endsWith('\n')
  return isOpen ? text.slice(node.start, node.end) : undefined
}

function eraseFromBlock(edit: Edit, parent: Node, going: readonly Node[]): Splice[] {
  const { text, parsed } = edit
  const { children } = parsed.entryOf(parent)
  const goes = new Set(going)
  const kept = children.find(({ node }) => !goes.has(node)) as Entry
  return going.flatMap((node) => {
    const { index } = parsed.entryOf(node)
    if (!index && !startsLine(text, node.entry)) {
      // The first that stays moves up to the dash, unless it has comments above it.
      const movesUp = !/#/.test(
        text.slice(lineEnd(text, (children[kept.index - 1] as Entry).end), kept.start),
      )
      const start = movesUp ? node.entry : text.slice(0, node.entry).trimEnd().length
      return splice(start, movesUp ? kept.start : lineEnd(text, node.end))
    }
    const erased = edit.erase(node)
    const before = children[index - 1]
    // Blank lines that came to follow such a block would be more of its text.
    while (
      before &&
      keepsBlanks(text, lastLeaf(before)) &&
      erased.end < parsed.saved.length &&
      text[skipBlanks(text, erased.end)] === '\n'
    )
      erased.end = parsed.afterLine(erased.end)
    return erased
  })
}

function remove(edit: Edit, parent: YamlNode, children: readonly Node[]): Splice[] {
  const going = children.flatMap(spellingsOf)
  if (parent.isStream) return eraseDocuments(edit, going)
  if (parent.flow) return eraseWithCommas(edit, parent, going)
  if (going.length < edit.parsed.entryOf(parent).children.length)
    return eraseFromBlock(edit, parent, going)
  return replace(edit, parent, withTagOf(parent, Array.isArray(parent.value) ? [] : new Map()))
}

/** Writes the keys that a `<<` entry brings in, in its place. */
function expandMerge(edit: Edit, holder: YamlNode, merge: Node): Splice[] {
  const brought = [...(holder.value as Map<string, Node>)].filter(
    ([, node]) => node.mergedBy === merge,
  )
  if (!brought.length) return remove(edit, holder, [merge])
  const indent = holder.flow ? undefined : indentOf(edit.text, holder.start)
  const entries = spell(edit, brought, [], indent, [merge])
  if (indent === undefined) return [splice(merge.entry, merge.end, entries.join(', '))]
  const [first, below] = atFirstBreak(entries.join(`\n${indent}`))
  const end = lineEnd(edit.text, merge.end)
  return [splice(merge.entry, merge.end, first), splice(end, end, below)]
}

export const editor: Editor = {
  adopt,
  add,
  remove,
  isAtom: (_, node: YamlNode) => !!node.isRecast || node.flow === 'pair',
  // A document's own `---` and directives say how the one before it ends.
  reachesFar: (parent: YamlNode) => !!parent.isStream,

  replace(edit, node: YamlNode, value) {
    if (node.isStream) edit.writing.refuse('only a list can be written as documents.')
    return replace(edit, node, value)
  },

  rename(edit, node, key) {
    const isInFlow = !!(edit.trail.at(-2) as YamlNode).flow
    const writer = writerFor(edit)
    return spellingsOf(node).map((entry) => {
      const quote = quoteAt(edit.text, entry.keyStart)
      return respellKey(
        edit.text,
        entry,
        quote ? quoted(key, quote) : writer.key(key, undefined, isInFlow),
      )
    })
  },

  expand(edit, node) {
    const entry = edit.parsed.entryAt(node.start)
    const own = edit.parsed.entryOf(node)
    const holder = own.holder?.node
    if (own.node === node && holder?.merges?.includes(node)) return expandMerge(edit, holder, node)
    if (entry.node.key !== node) return replace(edit, node, toWrite(node))
    return [splice(node.start, node.end, quoted(`${node.value}`, '"'))]
  },

  reorder(edit, parent: YamlNode, children) {
    const [first] = childrenOf(parent)
    if (parent.isStream && first && !hasMarker(first))
      return edit.prepare(parent, () => addMarker(edit, first))
    return reorder(edit.parsed, children.map(writtenAs))
  },

  detach: (edit, node) => ((edit.trail.at(-2) as YamlNode).isStream ? addMarker(edit, node) : []),

  // Without one, PyYAML and Helm read the block with no line break at its end.
  needsLineEnd(after, before) {
    const block = openBlockOf(after)
    return block !== undefined && block !== openBlockOf(before)
  },
}
