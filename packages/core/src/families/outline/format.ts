import type { Node } from '../../base/read/node.js'
import type { Reading } from '../../base/read/reading.js'
import { entriesIn } from '../../base/read/tree.js'
import { trimEnd, trimStart } from '../../base/text/characters.js'
import { lineEnd, lineStart } from '../../base/text/lines.js'
import type { Layout } from '../../edit/layout/layout.js'
import { type Dialect, STEP } from './dialect.js'
import { readOutline } from './read.js'
import { padHead, valueColumn } from './write.js'

export function isPair(node: Node): boolean {
  return typeof node.value === 'string' && node.end > node.start
}

/** What follows a pair's value on its line. */
function remarkOf(text: string, pair: Node): string {
  const end = trimEnd(text, pair.end, lineEnd(text, pair.end))
  return text.slice(trimStart(text, pair.end, end), end)
}

export function layOutline(reading: Reading, layout: Layout, dialect: Dialect, align = true): void {
  const { text } = reading
  const lines: { node: Node; indent: string; head: string }[] = []
  const collect = (block: Node, indent: string): void => {
    for (const node of entriesIn(block)) {
      lines.push({ node, indent, head: `${indent}${text.slice(node.keyStart, node.keyEnd)}:` })
      collect(node, indent + ' '.repeat(STEP))
    }
  }
  collect(readOutline(reading, dialect) as Node, '')

  const pairs = lines.filter(({ node }) => isPair(node))
  const column = align
    ? valueColumn(
        pairs.map(({ head }) => head),
        dialect,
      )
    : 0
  for (const { node, indent, head } of lines) {
    const line = isPair(node)
      ? padHead(head, column) +
        text.slice(node.start, node.end) +
        remarkOf(text, node).replace(/^(?!$)/, ' ')
      : head
    const savedIndent = node.entry - lineStart(text, node.entry)
    layout.putIndented(
      node.entry,
      lineEnd(text, node.entry),
      savedIndent,
      indent,
      line.slice(indent.length),
    )
  }
}
