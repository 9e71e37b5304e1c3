import type { Path } from '@cfg/core'
import { type Entry, type Reading, wordsOf } from '@cfg/core/internal'
import { type Node, parseTree, visit } from 'jsonc-parser'
import { ForeignOutline } from './outline.js'

export function outlineJsonc({ source }: Reading): ForeignOutline {
  const outline = new ForeignOutline(source)
  visit(source.text, {
    onComment: (start, length) => void outline.comments.push({ start, end: start + length }),
  })

  function fill(holder: Entry, path: Path, { children = [] }: Node): void {
    for (const [index, child] of children.entries()) {
      const [key, value = child] = child.type === 'property' ? (child.children as Node[]) : []
      const itsPath = [...path, key ? (key.value as string) : index]
      const span = { start: child.offset, end: value.offset + value.length }
      fill(outline.add(holder, itsPath, span, !!value.children), itsPath, value)
    }
  }
  const root = parseTree(source.text, [], { allowTrailingComma: true, allowEmptyContent: true })
  if (root) fill(outline.top, [], root)
  return outline
}

/** A block comment loses the stars and indentation that frame its lines. */
export function wordsOfJsonc(comment: string): string {
  if (comment.startsWith('//')) return wordsOf(comment, ['//'])
  const lines = comment.slice(2, -2).split(/\r\n?|\n/)
  return lines
    .map((line) => line.replace(/^\s*\*+( |$)/, '').trim())
    .join('\n')
    .trim()
}
