import { countUpTo, type Entry } from '@cfg/core/internal'
import type { Span } from '@cfg/core/internal-kit'
import type { SemanticTokens, SemanticTokensLegend } from 'vscode-languageserver'
import type { Document } from '../document.js'

const TYPES = ['property', 'string', 'number', 'keyword', 'variable', 'comment'] as const

export const LEGEND: SemanticTokensLegend = { tokenTypes: [...TYPES], tokenModifiers: [] }

type Token = Span & { type: (typeof TYPES)[number] }

function typeOf(value: unknown): Token['type'] {
  if (typeof value === 'number' || typeof value === 'bigint') return 'number'
  if (typeof value === 'boolean' || value === null) return 'keyword'
  return Object.prototype.toString.call(value) === '[object Reference]' ? 'variable' : 'string'
}

export function semanticTokens(document: Document): SemanticTokens {
  const { text } = document
  const { top, comments = [], statements = [], files = [] } = document.structure ?? {}
  const tokens: Token[] = []
  /** A token is on one line, and a comment may stand between the lines of a value. */
  function add(start: number, end: number, type: Token['type']): void {
    for (const { 0: part, index } of text.slice(start, end).matchAll(/\S[^\r\n]*/g)) {
      const from = start + index
      if (type === 'comment' || comments[countUpTo(comments, from) - 1]?.start !== from)
        tokens.push({ start: from, end: from + part.length, type })
    }
  }
  function visit({ node: { keyStart, keyEnd, value, start, end }, children, holder }: Entry): void {
    if (keyStart >= 0) add(keyStart, keyEnd, 'property')
    if (!(value instanceof Map || Array.isArray(value)) && (holder || value !== null))
      add(start, end, typeOf(value))
    for (const child of children) visit(child)
  }
  if (top) visit(top)
  for (const { start, end } of comments) add(start, end, 'comment')
  for (const { start, end } of files) add(start, end, 'string')
  for (const { start } of statements)
    add(
      start,
      start + (/^[^\s"'$]*\$?/.exec(text.slice(start, start + 100))?.[0].length ?? 0),
      'keyword',
    )

  const data: number[] = []
  let last = { line: 0, character: 0 }
  let reached = 0
  for (const { start, end, type } of tokens.sort((a, b) => a.start - b.start)) {
    if (start < reached) continue
    const { line, character } = document.positionAt(start)
    data.push(
      line - last.line,
      character - (line === last.line ? last.character : 0),
      end - start,
      TYPES.indexOf(type),
      0,
    )
    last = { line, character }
    reached = end
  }
  return { data }
}
