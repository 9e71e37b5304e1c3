import type { Node } from '../../base/read/node.js'
import { findNode, occurrencesOf } from '../../base/read/tree.js'
import { indentAt, lineStart } from '../../base/text/lines.js'
import type { WholeText } from '../../edit/parsed/file-style.js'
import { respellKey } from '../../edit/splice/align.js'
import { type Edit, type Editor, replaceDocument } from '../../edit/splice/editor.js'
import { splice } from '../../edit/splice/splices.js'
import type { Dialect } from './dialect.js'
import { isPair } from './format.js'
import { checkKey, type OutlineWriter, outlineLines, spellValue, writeOutline } from './write.js'

const isPadded = (node: Node): boolean => isPair(node) && node.start > node.keyEnd + 2

const columnOf = (text: string, node: Node): number => node.start - lineStart(text, node.start)

function columnAnywhere({ text, root }: WholeText): number | undefined {
  const padded = findNode(root, isPadded)
  if (padded) return columnOf(text, padded)
  return findNode(root, isPair) ? 0 : undefined
}

/** The column where the values among `siblings` start: 0 if they are not lined up. */
function columnNear(edit: Edit, siblings: Node[]): number | undefined {
  const pairs = siblings.filter(isPair)
  const padded = pairs.findLast(isPadded)
  if (padded) return columnOf(edit.text, padded)
  return new Set(pairs.map((pair) => columnOf(edit.text, pair))).size > 1
    ? 0
    : edit.fileStyle(columnAnywhere)
}

const keyOf = (edit: Edit): string =>
  edit.path.findLast((step) => typeof step === 'string') as string

export function outlineEditor(dialect: Dialect): Editor {
  /** Lines for the last block of `trail`, in the style of `models`. */
  function linesIn(
    edit: Edit,
    trail: readonly Node[],
    models: Node[],
    fill: (writer: OutlineWriter, depth: number) => void,
  ): string {
    const blocks = trail.filter((node) => node.value instanceof Map)
    const column = columnNear(edit, models)
    const hasEntries = (edit.root.value as Map<string, Node>).size > 0
    const margin = hasEntries ? indentAt(edit.text, edit.root.start).length : 0
    return outlineLines(edit.writing, dialect, margin, column, (writer) =>
      fill(writer, blocks.length),
    )
  }

  return {
    replace(edit, node, value) {
      if (node === edit.root)
        return replaceDocument(edit, writeOutline(edit.writing, dialect, value))
      const isScalar = isPair(node) && !(value instanceof Map || Array.isArray(value))
      const spelled = isScalar && spellValue(edit.writing, dialect, value)
      if (spelled) return [splice(node.start, node.end, spelled)]
      const lines = linesIn(edit, edit.trail.slice(0, -1), edit.neighbours(node), (writer, depth) =>
        writer.entry(keyOf(edit), value, depth),
      )
      return [edit.replaceLines(node.entry, node.end, lines)]
    },

    add(edit, parent, additions, next) {
      const block = edit.trail.findLast(({ value }) => value instanceof Map) as Node
      const lines = linesIn(edit, edit.trail, edit.siblings(block, next), (writer, depth) => {
        if (!parent.gathered) writer.block(new Map(additions), depth)
        else edit.spell(additions, (value) => writer.entry(keyOf(edit), value, depth))
      })
      const last = (parent.gathered ? occurrencesOf(parent) : edit.siblings(parent)).at(-1)
      if (last || parent === edit.root) return [edit.insertLines(lines, next, last)]
      return [edit.belowLine(parent.end, lines)]
    },

    remove: (edit, _parent, children) =>
      children.flatMap(occurrencesOf).map((entry) => edit.erase(entry)),

    rename(edit, node, key) {
      checkKey(edit.writing, dialect, key)
      return occurrencesOf(node).map((entry) => respellKey(edit.text, entry, key))
    },
  }
}
