import {
  type Editor,
  indentAt,
  isCollection,
  replaceDocument,
  respellKey,
  splice,
} from '@cfg/core/internal-kit'
import { entry, keyOf, textOf, UNIT, write } from './write.js'

export const editor: Editor = {
  replace(edit, node, value) {
    const step = edit.path.at(-1)
    if (step === undefined) return replaceDocument(edit, write(edit.writing, value))
    // Only the value changes, so the spaces around its mark stay as they were typed.
    if (!isCollection(node.value) && !isCollection(value)) {
      const text = textOf(edit.writing, value)
      const gap = text && edit.text[node.start - 1] === '=' && !node.value ? ' ' : ''
      return [splice(node.start, node.end, gap + text)]
    }
    const lines = entry(edit.writing, step, value, indentAt(edit.text, node.entry))
    return [edit.replaceLines(node.entry, node.end, lines)]
  },

  add(edit, parent, additions, next) {
    const last = edit.siblings(parent).at(-1)
    const model = next ?? last
    const isTop = parent === edit.root
    const indent = model
      ? indentAt(edit.text, model.entry)
      : isTop
        ? ''
        : indentAt(edit.text, parent.entry) + UNIT
    const lines = edit
      .spell(additions, (value, step) => entry(edit.writing, step, value, indent))
      .join('')
    return [
      model || isTop ? edit.insertLines(lines, next, last) : edit.belowLine(parent.start, lines),
    ]
  },

  remove: (edit, _parent, children) => children.map((child) => edit.erase(child)),

  rename: (edit, node, key) => [respellKey(edit.text, node, keyOf(edit.writing, key))],
}
