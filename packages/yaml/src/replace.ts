import {
  childrenOf,
  copyOf,
  type Edit,
  isCollection,
  lineEnd,
  Node,
  type Splice,
  skipBlanks,
  skipBlanksBack,
  splice,
  startsLine,
  Tagged,
  Unquoted,
} from '@cfg/core/internal-kit'
import type { YamlNode } from './places.js'
import { TIMESTAMP } from './resolve.js'
import {
  indentOf,
  isBlockCollection,
  isBlockScalar,
  scalarLike,
  spacesFollow,
  writerFor,
} from './style.js'
import { tagOf } from './tags.js'

/** A value to write. A node is there to be copied. */
export const toWrite = (value: unknown): unknown =>
  value instanceof Node ? copyOf(value, 'yaml') : value

function fitsTag(name: string, value: unknown): boolean {
  if (value instanceof Unquoted) return name === 'timestamp'
  if (typeof value === 'string') {
    if (name === 'binary') return /^([a-z\d+/]{4})*([a-z\d+/]{2}[a-z\d+/=]=)?$/i.test(value)
    return name === 'str' || (name === 'timestamp' && TIMESTAMP.test(value))
  }
  if (Array.isArray(value)) return name === 'seq'
  if (value instanceof Map) return name === 'map'
  if (typeof value === 'number')
    return name === 'float' || (name === 'int' && Number.isSafeInteger(value))
  return typeof value === 'boolean' && name === 'bool'
}

/** The splices that change or remove the tag of `node`, and a tag that is to go before its value. */
function retag(edit: Edit, node: YamlNode, value: unknown): [Splice[], string] {
  const { text } = edit
  const { tagSpan } = node
  const wanted = value instanceof Tagged ? writerFor(edit).tag(value) : ''
  if (!tagSpan) return [[], wanted]
  const { start, end } = tagSpan
  if (wanted) return [wanted === node.tag ? [] : [splice(start, end, wanted)], '']
  const { name, isOwn } = tagOf(text.slice(start, end), { directives: [] })
  if (!isOwn && fitsTag(name, value)) return [[], '']
  const next = skipBlanks(text, end)
  if (startsLine(text, start)) return [[splice(start, next)], '']
  const isFollowed = next < lineEnd(text, end) && text[next] !== '#' && node.start > end
  return [
    [
      isFollowed && !isCollection(value)
        ? splice(start, next)
        : splice(skipBlanksBack(text, start), end),
    ],
    '',
  ]
}

/** What ends the old line stays on the first of the new, where it cannot join a block of text. */
export function atFirstBreak(lines: string): [first: string, below: string] {
  const end = `${lines}\n`.indexOf('\n')
  return [lines.slice(0, end), lines.slice(end)]
}

const isFilled = (value: unknown): value is object =>
  Array.isArray(value) ? value.length > 0 : value instanceof Map && value.size > 0

/** Where a value stands, which decides how it can be written. */
interface Position {
  isInFlow: boolean
  isRoot: boolean
  /** That of its key or dash. */
  indent: string
  /** The end of what comes before it: its `:`, `-` or `---`, its anchor and its tag. */
  head: number | undefined
}

function positionOf(edit: Edit, node: YamlNode): Position {
  const holder: YamlNode | undefined = edit.parsed.entryOf(node).holder?.node
  const isRoot = !holder || !!holder.isStream
  return {
    isInFlow: !!holder?.flow,
    isRoot,
    indent: isRoot ? '' : indentOf(edit.text, node.entry),
    head: node.propertiesEnd ?? node.indicatorEnd,
  }
}

/** Puts `first` in the place of a value, and `below` after its line. Comments on that line stay. */
function put(
  edit: Edit,
  node: YamlNode,
  position: Position,
  first: string,
  below: string,
): Splice[] {
  const { text } = edit
  const { start, end } = node
  const { head, isRoot, isInFlow, indent } = position
  const under = (offset: number, to: number = offset): Splice[] =>
    below || to > lineEnd(text, offset)
      ? [splice(lineEnd(text, offset), Math.max(to, lineEnd(text, offset)), below)]
      : []
  const spaced = first && ` ${first}`
  if (start === end) {
    if (isRoot && head === undefined)
      return [edit.insertLines(`${first}${below}\n`.replace(/^\n/, ''))]
    const colon =
      isRoot || node.keyStart < 0 || node.indicatorEnd ? '' : isInFlow ? ':' : `\n${indent}:`
    return [splice(start, end, colon + spaced), ...under(end)]
  }
  const hasOwnLines = startsLine(text, start) && !isInFlow
  if (hasOwnLines && head !== undefined && !isRoot && (isBlockCollection(node) || !first))
    return [splice(head, head, spaced), ...under(head), edit.replaceLines(start, end)]
  if (hasOwnLines && !first) return [edit.replaceLines(start, end, `${below.slice(1)}\n`)]
  const from = first ? start : skipBlanksBack(text, start)
  if (!isBlockScalar(text, node)) return [splice(from, end, first), ...under(end)]
  const header = start + text.slice(start, start + 4).search(/[^|>+\-\d]|$/)
  return [splice(from, header, first), ...under(header, end)]
}

/** `prefersFlow` is for a collection whose neighbours are written in brackets. */
export function replace(edit: Edit, node: YamlNode, given: unknown, prefersFlow = false): Splice[] {
  const { text, path } = edit
  const value = toWrite(given)
  const content = value instanceof Tagged ? value.value : value
  const [retagging, tag] = retag(edit, node, value)
  const position = positionOf(edit, node)
  const { isInFlow, isRoot, indent } = position
  const writer = writerFor(edit, [], { avoidsBlocks: spacesFollow(text, node.end) })
  const depth = path.length + 1
  const putValue = (first: string, below = ''): Splice[] => [
    ...retagging,
    ...put(edit, node, position, [tag, first].filter(Boolean).join(' '), below),
  ]
  if (!isCollection(content)) {
    const mayBeBlock =
      !isInFlow && (isBlockScalar(text, node) || !(isRoot || writer.style.avoidsBlocks))
    return putValue(...scalarLike(edit, node, content, mayBeBlock ? indent : undefined, isInFlow))
  }
  const wasFlow = node.flow && childrenOf(node).length > 0
  if (!isFilled(content) || isInFlow || wasFlow || prefersFlow)
    return putValue(writer.flow(content, depth))

  const isItem = !isRoot && node.keyStart < 0
  const isCommented = !isBlockCollection(node) && text[skipBlanks(text, node.end)] === '#'
  const sharesLine =
    isItem &&
    !tag &&
    !node.propertiesEnd &&
    !isCommented &&
    !isBlockScalar(text, node) &&
    /^- *$/.test(text.slice(node.entry, node.start))
  if (sharesLine) {
    const inner = node.start < node.end ? indentOf(text, node.start) : `${indent}  `
    return putValue(...atFirstBreak(writer.lines(content, inner, depth)))
  }
  const { step, listStep } = writer.style
  const inner = isRoot ? '' : indent + (isItem ? '  ' : Array.isArray(content) ? listStep : step)
  return putValue('', `\n${inner}${writer.lines(content, inner, depth)}`)
}
