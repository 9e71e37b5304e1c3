// How new text is to look, going by what it replaces and by its neighbours.

import {
  childrenOf,
  type Edit,
  findNode,
  inBaseOf,
  isCollection,
  lineEnd,
  lineStart,
  type Node,
  type Numeral,
  skipBlanks,
  startsLine,
  type WholeText,
} from '@cfg/core/internal-kit'
import type { YamlNode } from './places.js'
import { resolve } from './scalars.js'
import { block, fitsBlock, oneLine, quoted, suitsBlock } from './text.js'
import type { ParseOptions } from './types.js'
import { type Style, Writer } from './write.js'

export const columnOf = (text: string, offset: number): number => offset - lineStart(text, offset)

export const indentOf = (text: string, offset: number): string => ' '.repeat(columnOf(text, offset))

/** The quote that starts at `offset`, if one does. */
export const quoteAt = (text: string, offset: number): string | undefined =>
  text[offset] === '"' || text[offset] === "'" ? text[offset] : undefined

const quoteOf = (text: string, node: Node): string | undefined =>
  typeof node.value === 'string' && node.end > node.start ? quoteAt(text, node.start) : undefined

export const isBlockScalar = (text: string, { value, start, end }: Node): boolean =>
  !isCollection(value) && end > start && (text[start] === '|' || text[start] === '>')

export const isBlockCollection = (node: YamlNode): boolean =>
  isCollection(node.value) && !node.flow && !node.aliasOf && !node.mergedBy

/** Whether a line of nothing but spaces comes next, which a block might take for more of its text. */
export function spacesFollow(text: string, offset: number): boolean {
  const pattern = /\n+[ \t]+\n/y
  pattern.lastIndex = lineEnd(text, offset)
  return pattern.test(text)
}

/** How much deeper than its key a block of that kind stands, if `node` is one. */
function stepAt(text: string, node: YamlNode, isList: boolean): string | undefined {
  const isModel =
    node.keyStart >= 0 &&
    isBlockCollection(node) &&
    Array.isArray(node.value) === isList &&
    startsLine(text, node.start)
  return isModel ? indentOf(text, node.start).slice(columnOf(text, node.entry)) : undefined
}

function fileStyle({ text, root }: WholeText): Style {
  const first = <T>(look: (node: YamlNode) => T | undefined): T | undefined => {
    const model = findNode(root, (node) => look(node) !== undefined)
    return model && look(model)
  }
  const paddingOf = (bracket: string): string | undefined =>
    first((node) => {
      const isModel =
        node.flow === 'brackets' && text[node.start] === bracket && childrenOf(node)[0]
      return isModel ? (text[node.start + 1] === ' ' ? ' ' : '') : undefined
    })
  const listStep = first((node) => stepAt(text, node, true))
  const step = first((node) => stepAt(text, node, false)) ?? (listStep || '  ')
  return {
    step,
    listStep: listStep ?? step,
    quote: first((node) => quoteOf(text, node)) ?? '"',
    padding: [paddingOf('[') ?? '', paddingOf('{') ?? ''],
    avoidsKeeping: true,
  }
}

const isOld = (edit: Edit): boolean =>
  !!(edit.trail.at(-1) as YamlNode).isOld ||
  (edit.parsed.options as ParseOptions).yamlVersion === '1.1'

/** A writer that indents as is done nearest to the edit. `models` come before the edit's own trail. */
export function writerFor(edit: Edit, models: readonly Node[] = [], more?: Partial<Style>): Writer {
  const style = edit.fileStyle(fileStyle)
  const nearest = (isList: boolean): string | undefined =>
    [...edit.trail, ...models]
      .map((node) => stepAt(edit.text, node, isList))
      .findLast((step) => step !== undefined)
  function keepsSpelling({ text, value, isFloat }: Numeral): boolean {
    const read = resolve(text, isOld(edit))
    return typeof read === (isFloat ? 'number' : 'bigint') && Number(read) === Number(value)
  }
  return new Writer(edit.writing, {
    ...style,
    step: nearest(false) ?? style.step,
    listStep: nearest(true) ?? style.listStep,
    keepsSpelling,
    ...more,
  })
}

/** The quotes that all of these texts, or keys, have. */
export function sharedQuote(text: string, starts: readonly number[]): string | undefined {
  const quotes = starts.map((start) => quoteAt(text, start))
  return quotes.includes(undefined) ? undefined : quotes.at(-1)
}

export const textQuote = (text: string, siblings: readonly Node[]): string | undefined =>
  sharedQuote(
    text,
    siblings.flatMap((node) =>
      typeof node.value === 'string' && !node.aliasOf && !isBlockScalar(text, node)
        ? node.start
        : [],
    ),
  )

/** Whether the collections of this kind among `siblings` are all written in brackets. */
export function areFlow(siblings: readonly YamlNode[], value: unknown): boolean {
  const alike = siblings.filter(
    (node) =>
      childrenOf(node)[0] && !node.aliasOf && Array.isArray(node.value) === Array.isArray(value),
  )
  return isCollection(value) && alike.length > 0 && alike.every(({ flow }) => flow)
}

const BOOLEANS = [
  ['no', 'yes'],
  ['off', 'on'],
  ['n', 'y'],
  ['false', 'true'],
]

/** A boolean in the words and the case of `old`. */
function booleanLike(old: string, value: boolean): string | undefined {
  const word = BOOLEANS.find((pair) => pair.includes(old.toLowerCase()))?.[Number(value)]
  if (!word || old === old.toLowerCase()) return word
  return old === old.toUpperCase()
    ? word.toUpperCase()
    : word.charAt(0).toUpperCase() + word.slice(1)
}

/** A block in the style of the one at `node`, whose entry has `indent`. */
function blockLike(
  edit: Edit,
  node: Node,
  value: string,
  indent: string,
  step: string,
): [string, string] | undefined {
  const { text, parsed } = edit
  const isFollowedByBlank = text[skipBlanks(text, parsed.afterLine(node.end))] === '\n'
  if (!fitsBlock(value) || (value.endsWith('\n\n') && isFollowedByBlank)) return undefined
  const [header = '', ...lines] = text.slice(node.start, node.end).split(/\n+/)
  const given = /^.[-+]?(\d)/.exec(header)?.[1]
  const found = lines.find((line) => line.trim())?.search(/[^ ]/) ?? 0
  const depth = Number(given ?? found - indent.length)
  const width = depth > 0 && depth < 10 ? depth : step.length
  const wasWrapped = lines.length > `${node.value}`.trim().split(/\n+/).length
  const foldAt = wasWrapped ? Math.max(...lines.map((line) => line.trim().length)) : 0
  return block(value, indent + ' '.repeat(width), width, header[0] === '>' ? foldAt : undefined)
}

/**
 * A scalar in the style of `node`: what takes its place, and for a block, the lines below. There
 * can be a block only where its entry has an `indent`.
 */
export function scalarLike(
  edit: Edit,
  node: YamlNode,
  value: unknown,
  indent: string | undefined,
  isInFlow: boolean,
): [first: string, below: string] {
  const { text } = edit
  const writer = writerFor(edit)
  const { step, quote } = writer.style
  const old = isCollection(node.value)
    ? ''
    : text.slice(node.start, Math.min(node.end, lineEnd(text, node.start)))
  if (typeof value === 'string') {
    const own = quoteOf(text, node)
    if (own && (own === '"' || !value.includes('\n'))) return [quoted(value, own), '']
    const kept =
      indent !== undefined &&
      isBlockScalar(text, node) &&
      blockLike(edit, node, value, indent, step)
    if (kept) return kept
    if (indent !== undefined && suitsBlock(value) && !value.endsWith('\n\n'))
      return block(value, indent + step, step.length)
    return [oneLine(value, isInFlow, quote), '']
  }
  let like: string | undefined
  if (typeof value === 'boolean' && typeof node.value === 'boolean') like = booleanLike(old, value)
  else if (node.isOld && /^0[0-7]+$/.test(old))
    like = inBaseOf(`0o${old.slice(1)}`, value)?.replace('o', '')
  else if (typeof node.value !== 'string') like = inBaseOf(old, value)
  return [like ?? writer.flow(value, edit.path.length + 1, isInFlow), '']
}
