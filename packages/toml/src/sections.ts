// A section is a header with the pairs below it. It is an entry of the top, however deep its table.

import {
  type Edit,
  type Entry,
  indentAt,
  lineStart,
  type Node,
  type Splice,
  skipBlanks,
  splice,
  writtenAs,
} from '@cfg/core/internal-kit'
import type { Part } from './read.js'
import { writerFor } from './style.js'

export const isHeader = ({ form }: Part): boolean => form === 'header' || form === 'implicit'

/** The whole pair or section that a node is written in. */
export const statementOf = (edit: Edit, node: Node): Entry => edit.parsed.entryOf(node).outermost

/** The key of the header for the table at `path`. */
export function nameOf(edit: Edit, path: Edit['path']): string {
  const writer = writerFor(edit)
  return path.flatMap((step) => (typeof step === 'string' ? writer.key(step) : [])).join('.')
}

const isBlankLine = ({ text }: Edit, start: number): boolean =>
  start < text.length && text[skipBlanks(text, start)] === '\n'

/** Where the blank line before the line at `start` begins, if there is one. */
function blankBefore(edit: Edit, start: number): number | undefined {
  const { text, parsed } = edit
  const end = start - (parsed.saved.startsWith('\r\n', start - 2) ? 2 : 1)
  return start && isBlankLine(edit, lineStart(text, end)) ? lineStart(text, end) : undefined
}

/** Past the lines of a section, and the keys that were commented out directly below them. */
function endOfSection(edit: Edit, section: Entry): number {
  const { parsed } = edit
  let end = parsed.endOfLines(section)
  for (const { start, place } of parsed.comments)
    if (!place && start >= end && start === skipBlanks(edit.text, end))
      end = parsed.afterLine(start)
  return end
}

/** Whether the file parts its sections by blank lines, as far as `model` shows. */
function isSpaced(edit: Edit, model: Entry): boolean {
  const start = edit.parsed.startOfLines(model)
  return !model.index || blankBefore(edit, start) !== undefined
}

/** A header must not come between a table and a pair that is added to it at the same place. */
export const late = (insertion: Splice, isLate = true): Splice => ({ ...insertion, isLate })

/** Adds `sections`, each of which starts with a blank line: before `next`, or else after `last`. */
export function insertSections(edit: Edit, sections: string, next?: Node, last?: Node): Splice {
  const { text, parsed } = edit
  const model = next ?? last
  if (!model) return late(edit.insertLines(/\S/.test(text) ? sections : sections.slice(1)))
  const statement = statementOf(edit, model)
  const isSection = isHeader(statement.node)
  const indent = isSection ? indentAt(text, statement.start) : ''
  const gap = !isSection || isSpaced(edit, statement) ? '\n' : ''
  const lines = sections.replace(/^\n(?=\[)/gm, gap + indent)
  if (next) return late(edit.insertLines(lines.slice(gap.length) + gap, statement.node))
  const at = Math.min(endOfSection(edit, statement), parsed.saved.length)
  return late(splice(at, at, lines))
}

/** Removes the lines of these entries. A section takes the blank line that set it off. */
export function eraseStatements(edit: Edit, parts: readonly Node[]): Splice[] {
  const { parsed } = edit
  /** Up to here, everything goes. */
  let opening = 0
  return parts
    .toSorted((a, b) => a.entry - b.entry)
    .flatMap((part) => {
      const statement = statementOf(edit, part)
      if (!isHeader(statement.node)) return edit.erase(part)
      const [start, end] = [parsed.startOfLines(statement), parsed.endOfLines(statement)]
      const isSetOff = end === parsed.saved.length || isBlankLine(edit, end)
      const before = start === opening ? undefined : blankBefore(edit, start)
      if (before !== undefined && isSetOff) return [splice(before, start), edit.erase(part)]
      if (start !== opening || !isBlankLine(edit, end)) return edit.erase(part)
      opening = parsed.afterLine(end)
      return [edit.erase(part), splice(end, opening)]
    })
}

/** The indentation of the pairs in the last section of these nodes that has any. */
export function pairIndent(edit: Edit, nodes: readonly Node[]): string {
  const section = nodes.flatMap(writtenAs).findLast((part) => isHeader(part))
  const pair = section && statementOf(edit, section).innermost.children[0]
  return pair ? indentAt(edit.text, pair.start) : ''
}
