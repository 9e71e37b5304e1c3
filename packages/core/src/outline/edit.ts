import {
  type Edit,
  type Editor,
  replaceDocument,
  replaceRepeats,
  type Splice,
  splice,
} from '../document/edit.js'
import type { Node } from '../read/node.js'
import { entriesIn, findNode, occurrencesOf } from '../read/tree.js'
import { indentAt, lineStart } from '../text/lines.js'
import type { Dialect } from './dialect.js'
import { isPair, remarkOf } from './format.js'
import { outlineLines, spellValue, writeOutline } from './write.js'

/** The column where the values near `block` start: 0 if they are not lined up. */
function columnNear(edit: Edit, block: Node): number | undefined {
  const { text, root } = edit
  const isPadded = (node: Node): boolean => isPair(node) && node.start > node.keyEnd + 2
  const columnOf = (node: Node): number => node.start - lineStart(text, node.start)
  const pairs = entriesIn(block).filter(isPair)
  const padded = pairs.findLast(isPadded)
  if (padded) return columnOf(padded)
  if (new Set(pairs.map(columnOf)).size > 1) return 0
  const anywhere = findNode(root, isPadded)
  if (anywhere) return columnOf(anywhere)
  return findNode(root, isPair) ? 0 : undefined
}

export function outlineEditor(dialect: Dialect): Editor {
  /** Writes lines for `key` in the block that the edit is in. */
  function writerIn(edit: Edit, level: number, key: string): (value: unknown) => string {
    const blocks = edit.trail.slice(0, level + 1).filter((node) => node.value instanceof Map)
    const column = columnNear(edit, blocks.at(-1) as Node)
    const margin = indentAt(edit.text, edit.root.start).length
    const hasEntries = (edit.root.value as Map<string, Node>).size > 0
    return (value) =>
      outlineLines(edit.writing, dialect, hasEntries ? margin : 0, column, (writer) =>
        writer.entry(key, value, blocks.length),
      )
  }

  const keyOf = (edit: Edit): string =>
    edit.path.findLast((step) => typeof step === 'string') as string

  const repeatsOf = (edit: Edit, value: unknown): unknown[] =>
    Array.isArray(value) && typeof edit.path.at(-1) === 'string' ? value : [value]

  function replaceEntry(
    edit: Edit,
    node: Node,
    value: unknown,
    write: (value: unknown) => string,
  ): Splice[] {
    const lines = write(value)
    if (!isPair(node)) return [edit.replaceLines(node.entry, node.end, lines)]
    const spelled = value instanceof Map ? '' : spellValue(edit.writing, dialect, value)
    if (spelled) return [splice(node.start, node.end, spelled)]
    // Only a value may have a comment after it, so this one gets a line of its own.
    const remark = remarkOf(edit.text, node).replace(/^(?!\/\/|$)/, '// ')
    const comment = remark && `${indentAt(edit.text, node.entry)}${remark}\n`
    return [edit.replaceLines(node.entry, node.end, comment + lines)]
  }

  return {
    replace(edit, node, value) {
      if (node === edit.root) {
        return replaceDocument(edit, writeOutline(edit.writing, dialect, value), (entry) =>
          edit.erase(entry),
        )
      }
      const write = writerIn(edit, edit.trail.length - 2, keyOf(edit))
      const replace = (entry: Node, item: unknown): Splice[] =>
        replaceEntry(edit, entry, item, write)
      return replaceRepeats(edit, occurrencesOf(node), repeatsOf(edit, value), replace, write)
    },

    add(edit, parent, _step, value) {
      const write = writerIn(edit, edit.trail.length - 1, keyOf(edit))
      const lines = repeatsOf(edit, value).map(write).join('')
      const isEmptyDocument = parent === edit.root && !(parent.value as Map<string, Node>).size
      return [isEmptyDocument ? edit.append(lines) : edit.insertAfter(parent.end, lines)]
    },

    remove: (edit, node) => occurrencesOf(node).map((entry) => edit.erase(entry)),
  }
}
