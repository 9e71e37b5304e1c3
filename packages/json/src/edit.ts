import {
  addWithCommas,
  childrenOf,
  type Edit,
  type Editor,
  eraseWithCommas,
  findNode,
  headLike,
  indentAt,
  isCollection,
  lineEnd,
  type Node,
  respellKey,
  skipBlanks,
  spellingsOf,
  splice,
  startsLine,
  unfoldLine,
  type WholeText,
} from '@cfg/core/internal-kit'
import { type Style, Writer } from './write.js'

/** The longest list that is written on one line, in a file that has such lists. */
const SHORT_LIST = 60

const isFilled = (node: Node): boolean => childrenOf(node).length > 0

const isOneLine = (text: string, { start, end }: Node): boolean => end <= lineEnd(text, start)

function fileStyle({ text, root }: WholeText): Style {
  const firstChild = (node: Node): Node => childrenOf(node)[0] as Node
  const block = findNode(root, (node) => isFilled(node) && startsLine(text, firstChild(node).entry))
  const member = findNode(root, (node) => node.keyStart >= 0)
  const row = findNode(
    root,
    (node) => node.value instanceof Map && isFilled(node) && isOneLine(text, node),
  )
  const list = findNode(root, (node) => Array.isArray(node.value) && isFilled(node))
  const isTight = member && member.start - member.keyEnd === 1
  return {
    step: block
      ? indentAt(text, firstChild(block).entry).slice(indentAt(text, block.start).length)
      : '  ',
    colon: isTight ? ':' : ': ',
    gap: isTight ? ',' : ', ',
    padding: (row ? text[row.start + 1] === ' ' : !isTight) ? ' ' : '',
    lastComma:
      block && text[skipBlanks(text, (childrenOf(block).at(-1) as Node).end)] === ',' ? ',' : '',
    shortLists: list && isOneLine(text, list) ? SHORT_LIST : 0,
    keepsSpelling: true,
  }
}

const writerFor = (edit: Edit): Writer => new Writer(edit.writing, edit.fileStyle(fileStyle))

/** Whether what is written at `node` may have several lines: it has, or it is on lines of its own. */
function mayBreak({ text, root }: Edit, node: Node): boolean {
  if (isFilled(node) && isOneLine(text, node)) return false
  return node === root || startsLine(text, node.entry)
}

export const editor: Editor = {
  unfold: (edit, node) => unfoldLine(edit, node, edit.fileStyle(fileStyle).step),

  replace(edit, node, value) {
    const { text, path } = edit
    const indent = mayBreak(edit, node) ? indentAt(text, node.start) : undefined
    const spelled = writerFor(edit).value(value, indent, path.length + 1)
    // A file of nothing but comments has no value to replace.
    return [
      node.start === node.end
        ? edit.insertLines(`${spelled}\n`)
        : splice(node.start, node.end, spelled),
    ]
  },

  add(edit, parent, additions, next) {
    const { text, path } = edit
    const writer = writerFor(edit)
    const { step, colon, gap = ', ', padding = '', shortLists } = writer.style
    const siblings = edit.siblings(parent, next)
    const write = (indent: string | undefined): string[] =>
      edit.spell(additions, (value, key) => {
        const alike = siblings.filter(
          (one) => isFilled(one) && Array.isArray(one.value) === Array.isArray(value),
        )
        const isRow =
          typeof key === 'number' && alike.length > 0 && alike.every((one) => isOneLine(text, one))
        const head =
          typeof key === 'string' ? headLike(text, siblings, JSON.stringify(key), colon) : ''
        return head + writer.value(value, isRow ? undefined : indent, path.length + 2)
      })
    const isList = Array.isArray(parent.value)
    const isShort = isList && shortLists && !additions.some(([, value]) => isCollection(value))
    const inside = mayBreak(edit, parent) && !isShort ? '\n' : isList ? '' : padding
    return addWithCommas(edit, parent, { write, step, gap, padding: inside }, next)
  },

  remove: (edit, parent, children) => eraseWithCommas(edit, parent, children.flatMap(spellingsOf)),

  rename: (edit, node, key) =>
    spellingsOf(node).map((member) => respellKey(edit.text, member, JSON.stringify(key))),
}
