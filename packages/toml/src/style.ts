// How new text is to look, going by what it replaces and by its neighbours.

import {
  childrenOf,
  type Edit,
  findNode,
  firstIndent,
  inBaseOf,
  indentAt,
  lineStart,
  type Node,
  Unquoted,
  type WholeText,
} from '@cfg/core/internal-kit'
import { dateTime, isDateTime } from './dates.js'
import type { Part } from './read.js'
import { type Style, Writer } from './write.js'

const LINE_WIDTH = 80

const isQuoted = (text: string, node: Node): boolean =>
  typeof node.value === 'string' && `"'`.includes(text.charAt(node.start))

const isDate = (text: string, node: Node): boolean =>
  typeof node.value === 'string' && !isQuoted(text, node)

export const isInline = (node: Part): boolean =>
  node.value instanceof Map ? !node.form : !node.gathered

function fileStyle({ text, root }: WholeText): Style {
  const first = (test: (node: Node) => boolean): Node | undefined =>
    findNode(root, (node) => node !== root && test(node))
  const paddingOf = (bracket: string): string | undefined => {
    const model = first(
      (node) =>
        isInline(node) &&
        text[node.start] === bracket &&
        childrenOf(node).length > 0 &&
        !/[\n#]/.test(text.slice(node.start, node.start + 3)),
    )
    return model && (text[model.start + 1] === ' ' ? ' ' : '')
  }
  const string = first((node) => isQuoted(text, node))
  const pair = first((node) => node.keyStart >= 0 && isInline(node))
  return {
    quote: string ? text.charAt(string.start) : '"',
    arrayPadding: paddingOf('[') ?? '',
    tablePadding: paddingOf('{') ?? ' ',
    equals: pair && pair.start - pair.keyEnd === 1 ? '=' : ' = ',
    indent: '',
    keepsSpelling: true,
  }
}

/** A writer that quotes like the last string among `models`, or else like the file's first. */
export function writerFor(edit: Edit, models: readonly Node[] = [], indent = ''): Writer {
  const { text } = edit
  const style = edit.fileStyle(fileStyle)
  const model = models.findLast((node) => isQuoted(text, node))
  return new Writer(edit.writing, {
    ...style,
    indent,
    quote: text[model?.start ?? -1] ?? style.quote,
  })
}

export const stepOf = (edit: Edit): string => edit.fileStyle(firstIndent) ?? '    '

/** Text between three quotes, if it can stand there as it is. */
function multiLine(old: string, text: string): string | undefined {
  const marks = old.slice(0, 3)
  const opening = /^...\n/.test(old) || text.startsWith('\n') ? '\n' : ''
  if (/[\0-\b\v-\x1f\x7f]|\p{Cs}/u.test(text)) return undefined
  if (marks === "'''" && !/'''|'$/.test(text)) return marks + opening + text + marks
  return `"""${opening}${text.replace(/\\|"(?=""|$)/g, '\\$&')}"""`
}

/** A value after `used` columns. An array that is too long gets a line an item, if it `mayBreak`. */
export function spellValue(
  edit: Edit,
  writer: Writer,
  value: unknown,
  indent: string | undefined,
  used: number,
  depth: number,
): string {
  const line = writer.inline(value, depth)
  if (
    indent === undefined ||
    !Array.isArray(value) ||
    !value[1] ||
    used + line.length <= LINE_WIDTH
  )
    return line
  const items = writer.items(value, depth).map((item) => `${indent}${stepOf(edit)}${item},\n`)
  return `[\n${items.join('')}${indent}]`
}

/** Text that is a date stays one in the place of a date, or beside one. */
export const datedLike = (text: string, model: Node | undefined, value: unknown): unknown =>
  model && isDate(text, model) && typeof value === 'string' && isDateTime(value)
    ? dateTime(value)
    : value

/** `value` in the quotes or the base of the scalar `node`. */
export function spellLike(edit: Edit, node: Node, value: unknown): string {
  const { text, trail, path } = edit
  const old = text.slice(node.start, node.end)
  const dated = datedLike(text, node, value)
  // What was written without seconds may be so again.
  if (dated instanceof Unquoted && /(^|[ t])\d\d:\d\d(?!:)/i.test(old)) return dated.text
  const isLong = typeof value === 'string' && /^("""|''')/.test(old)
  const isInTable = trail.slice(1, -1).some((one) => one.value instanceof Map && isInline(one))
  return (
    (isLong ? multiLine(old, value) : inBaseOf(old, value)) ??
    spellValue(
      edit,
      writerFor(edit, [node]),
      dated,
      isInTable ? undefined : indentAt(text, node.start),
      node.start - lineStart(text, node.start),
      path.length + 1,
    )
  )
}
