import {
  type Addition,
  appendInside,
  type Edit,
  type Editor,
  endsLine,
  eraseEntries,
  headLike,
  type Insertion,
  indentAt,
  indentStep,
  insertBefore,
  insertBeside,
  keepingWordsApart,
  lineStart,
  type Node,
  replaceDocument,
  respellKey,
  type Splice,
  spellingsOf,
  splice,
  startsLine,
  unfoldLine,
  type WholeText,
  wholeLines,
} from '@cfg/core/internal-kit'
import { styleOf, Writer } from './write.js'

const writerFor = (edit: Edit): Writer =>
  new Writer(edit.writing, styleOf(edit.fileStyle(indentStep)))

function firstIndent({ text, top }: WholeText): string | undefined {
  const model = top.children.find(({ children }) => children.length)?.children[0]
  return model && indentAt(text, model.start)
}

/** The indentation of the assignments in `section`, or else of the document's first. */
function assignmentIndent(edit: Edit, section: Node): string {
  const [model] = edit.siblings(section)
  if (model) return indentAt(edit.text, model.entry)
  return edit.fileStyle(firstIndent) ?? indentAt(edit.text, section.entry)
}

function addSections(edit: Edit, additions: readonly Addition[], next: Node | undefined): Splice {
  const { text } = edit
  const writer = writerFor(edit)
  const model = next ?? edit.siblings(edit.root).at(-1)
  const [outer, inner] = model
    ? [indentAt(text, model.entry), assignmentIndent(edit, model)]
    : ['', '']
  const lines = edit
    .spell(additions, (value, name) =>
      wholeLines(
        `\n${outer}> ${writer.name(name as string)}${writer.assignments(value, `\n${inner}`)}`,
      ),
    )
    .join('\n')
  if (next && !startsLine(text, next.entry)) return splice(next.entry, next.entry, `\n${lines}`)
  if (next) return edit.insertLines(`${lines}\n`, next)
  const endsInBlankLine = /(\n\n|\r\r|\n\r\n)$/.test(edit.parsed.source.text.slice(-3))
  return edit.insertLines(!model || endsInBlankLine ? lines : `\n${lines}`)
}

function addAssignments(
  edit: Edit,
  section: Node,
  additions: readonly Addition[],
  next: Node | undefined,
): Splice[] {
  const { text } = edit
  const writer = writerFor(edit)
  const part = (next ? edit.parsed.entryOf(next).holder?.node : spellingsOf(section).at(-1)) as Node
  const siblings = edit.siblings(part, next)
  const insertion: Insertion = {
    separator: '',
    write: (indent) =>
      edit.spell(additions, (value, key) => {
        const head = headLike(text, siblings, writer.name(key as string), ' >> ')
        return head + writer.value(value, `\n${indent}`, indent.length + head.length, 3)
      }),
  }
  const last = siblings.at(-1)
  if (last)
    return next ? insertBefore(edit, siblings, insertion) : insertBeside(edit, last, insertion)
  const indent = assignmentIndent(edit, section)
  const lines = insertion
    .write(indent)
    .map((assignment) => `${indent}${assignment}\n`)
    .join('')
  const { keyEnd } = part
  return [
    endsLine(edit, keyEnd) ? edit.belowLine(keyEnd, lines) : splice(keyEnd, keyEnd, `\n${lines}`),
  ]
}

export const editor: Editor = /* @__PURE__ */ keepingWordsApart({
  unfold: unfoldLine,

  replace(edit, node, value) {
    const { text, path } = edit
    const writer = writerFor(edit)
    if (path.length === 0) return replaceDocument(edit, writer.document(value))
    // An object changes entry by entry, so here the writer refuses what is none.
    if (path.length === 1) writer.assignments(value, '')
    const indent = indentAt(text, node.start)
    const used = node.start - lineStart(text, node.start)
    return [splice(node.start, node.end, writer.value(value, `\n${indent}`, used, path.length + 1))]
  },

  add(edit, parent, additions, next) {
    if (parent === edit.root) return [addSections(edit, additions, next)]
    if (parent.value instanceof Map) return addAssignments(edit, parent, additions, next)
    const writer = writerFor(edit)
    const insertion: Insertion = {
      separator: ',',
      write: (indent) =>
        edit.spell(additions, (value) =>
          writer.value(value, `\n${indent}`, indent.length, edit.path.length + 2),
        ),
    }
    return next
      ? insertBefore(edit, edit.siblings(parent, next), insertion)
      : appendInside(edit, parent, insertion)
  },

  remove: (edit, _parent, children) => eraseEntries(edit, children.flatMap(spellingsOf)),

  rename: (edit, node, key) =>
    spellingsOf(node).map((entry) => respellKey(edit.text, entry, writerFor(edit).name(key))),
})
