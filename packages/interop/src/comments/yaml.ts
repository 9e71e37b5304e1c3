import type { Path } from '@cfg/core'
import { countUpTo, type Entry, type Reading, type Span, trimEnd } from '@cfg/core/internal'
import * as YAML from 'yaml'
import type { CodecOptions } from '../codec.js'
import { parseDocuments } from '../foreign/yaml-parse.js'
import { ForeignOutline } from './outline.js'

/** The lexer's own marks, which stand for no text. */
const MARKS: string[] = [YAML.CST.DOCUMENT, YAML.CST.FLOW_END, YAML.CST.SCALAR]

/** The comments, and the dashes that start items. The parsed nodes have the places of neither. */
function tokensOf(text: string): Record<'comment' | 'seq-item-ind', Span[]> {
  const tokens = { comment: [] as Span[], 'seq-item-ind': [] as Span[] }
  let start = 0
  let isScalar = false
  for (const lexeme of new YAML.Lexer().lex(text.replace(/\r(?!\n)/g, '\n'))) {
    const end: number = start + (!isScalar && MARKS.includes(lexeme) ? 0 : lexeme.length)
    const type: YAML.CST.TokenType | null | undefined = isScalar
      ? undefined
      : YAML.CST.tokenType(lexeme)
    if (type === 'comment' || type === 'seq-item-ind') tokens[type].push({ start, end })
    isScalar = type === 'scalar'
    start = end
  }
  return tokens
}

export function outlineYaml(reading: Reading, options: CodecOptions): ForeignOutline {
  const { text } = reading.source
  const outline = new ForeignOutline(reading.source)
  const { comment: comments, 'seq-item-ind': dashes } = tokensOf(text)
  for (const comment of comments) outline.comments.push(comment)

  function add(
    holder: Entry,
    path: Path,
    start: number,
    least: number,
    node: YAML.ParsedNode | null,
  ): void {
    const isCollection = YAML.isCollection(node)
    const isBlock = isCollection && !node.flow
    const hasText = node && !isBlock && node.range[1] > node.range[0]
    const end = hasText ? trimEnd(text, start, node.range[1]) : least
    const entry = outline.add(holder, path, { start, end }, isCollection)
    fill(entry, path, node)
    if (isBlock) entry.node.end = entry.children.at(-1)?.end ?? end
  }

  function fill(holder: Entry, path: Path, node: YAML.ParsedNode | null): void {
    if (YAML.isSeq<YAML.ParsedNode>(node)) {
      for (const [index, item] of node.items.entries()) {
        const [first] = item.range
        const start = node.flow ? first : (dashes[countUpTo(dashes, first - 1) - 1]?.start ?? first)
        // An ordered map is a list of pairs in the text alone.
        if (node.tag?.endsWith(':omap')) fill(holder, path, item)
        else add(holder, [...path, index], start, start + 1, item)
      }
    } else if (YAML.isMap<YAML.ParsedNode, YAML.ParsedNode | null>(node)) {
      for (const [index, { key, value }] of node.items.entries()) {
        const [first, end] = key.range
        const start = first - (text.startsWith('? ', first - 2) ? 2 : 0)
        const step = node.tag?.endsWith(':set')
          ? index
          : YAML.isScalar(key)
            ? key.source
            : text.slice(first, end)
        // A merge is no entry of the data, so its mapping takes its comments.
        const isMerge = text.slice(first, end) === '<<'
        add(
          holder,
          isMerge ? path : [...path, step],
          start,
          text[end] === ':' ? end + 1 : end,
          value,
        )
      }
    }
  }

  for (const [index, { contents }] of parseDocuments(reading).entries()) {
    fill(outline.top, options.documents ? [index] : [], contents)
  }
  return outline
}
