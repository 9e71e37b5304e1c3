import { type Edit, type Editor, type Splice, splice } from '../document/edit.js'
import type { Node } from '../read/node.js'
import { indentAt, lineEnd, skipBlanks, skipBlanksBack, startsLine } from '../text/lines.js'

const SPACE_AND_COMMENTS = /[ \t\n]+|(#|\/\/)[^\n]*/y

const isSeparator = (char: string | undefined): boolean => char === ',' || char === ';'

/** The offset of the separator that follows `offset`, or -1. */
function separatorAfter(text: string, offset: number): number {
  let next = offset
  SPACE_AND_COMMENTS.lastIndex = next
  while (SPACE_AND_COMMENTS.test(text)) next = SPACE_AND_COMMENTS.lastIndex
  return isSeparator(text[next]) ? next : -1
}

/** The separator that stands on the same line after `offset`, or `''`. */
function separatorAt(text: string, offset: number): string {
  const char = text.charAt(skipBlanks(text, offset))
  return isSeparator(char) ? char : ''
}

/** Whether only a separator and a comment follow `offset` on its line. */
export function endsLine(text: string, offset: number): boolean {
  let next = skipBlanks(text, offset)
  if (isSeparator(text[next])) next = skipBlanks(text, next + 1)
  return text[next] === '\n' || text[next] === '#' || text.startsWith('//', next)
}

/** Removes an entry or item with its separator, and its lines if it has them to itself. */
export function eraseEntry(edit: Edit, { entry: start, end }: Node): Splice[] {
  const { text } = edit
  const separator = separatorAfter(text, end)
  const adjacent = separator === skipBlanks(text, end)
  const splices = separator < 0 || adjacent ? [] : [splice(separator, separator + 1)]
  const stop = adjacent ? separator + 1 : end
  const next = skipBlanks(text, stop)
  const first = startsLine(text, start)
  const last = endsLine(text, end)
  if (first && last) return [...splices, edit.replaceLines(start, end)]
  if (first || !(last || text[next] === ']' || text[next] === '}'))
    return [...splices, splice(start, next)]

  // The last on its line takes the space before it, and the separator there if none follows.
  let from = skipBlanksBack(text, start)
  if (separator < 0 && isSeparator(text[from - 1])) from--
  return [...splices, splice(from, stop)]
}

/** The document's step of indentation: that of its first indented line inside brackets. */
export function indentStep(text: string): string {
  return /^[^\s#/][^\n]*[[{][ \t]*\n+([ \t]+)\S/m.exec(text)?.[1] ?? '    '
}

/** What goes into a pair of brackets. */
export interface Insertion {
  /** The new entry or item, given the indentation of its line. */
  write(indent: string): string
  /** Items must have a comma between them. */
  needsComma?: boolean
  /** Nothing may follow it on its line. */
  endsLine?: (text: string) => boolean
}

/** Adds an entry or item at the end of the brackets that `holder` ends with. */
export function appendInside(
  edit: Edit,
  holder: Node,
  children: readonly Node[],
  insertion: Insertion,
): Splice[] {
  const { text } = edit
  const close = holder.end - 1
  const last = children.at(-1)
  const outer = indentAt(text, close)
  const closedOff = (item: string, indent: string, after: string): string =>
    insertion.endsLine?.(item) ? `${item}\n${indent}` : item + after

  if (startsLine(text, close)) {
    const model = children.findLast((child) => startsLine(text, child.entry))
    const indent = model ? indentAt(text, model.entry) : outer + indentStep(text)
    const item = insertion.write(indent)
    const trailing = last && !insertion.endsLine?.(item) ? separatorAt(text, last.end) : ''
    const lineStart = close - outer.length
    const splices = [splice(lineStart, lineStart, `${indent}${item}${trailing}\n`)]
    if (last && separatorAfter(text, last.end) < 0 && insertion.needsComma) {
      splices.push(splice(last.end, last.end, ','))
    }
    return splices
  }

  const indent = indentAt(text, last?.entry ?? close)
  const item = insertion.write(indent)
  if (!last) {
    const padding = text[close] === '}' ? ' ' : ''
    return [splice(skipBlanksBack(text, close), close, padding + closedOff(item, indent, padding))]
  }
  if (insertion.endsLine?.(text.slice(last.start, last.end))) {
    return [splice(lineEnd(text, last.end), lineEnd(text, last.end), `\n${indent}${item}`)]
  }
  const before = children.at(-2)
  const between = before ? text.slice(before.end, last.entry) : ''
  const gap = /^[ \t]*[,;][ \t]*$|^[ \t]+$/.test(between)
    ? between
    : `${separatorAt(text, last.end) || ','} `
  return [splice(last.end, last.end, gap + closedOff(item, indent, ''))]
}

/** Adds an entry after `model`: on a line of its own, unless more follows on the model's line. */
export function insertBeside(edit: Edit, model: Node, insertion: Insertion): Splice[] {
  const { text } = edit
  const indent = indentAt(text, model.entry)
  const item = insertion.write(indent)
  const separator = separatorAt(text, model.end)
  const mustEndLine = insertion.endsLine?.(item)
  if (endsLine(text, model.end)) {
    return [edit.insertAfter(model.end, `${indent}${item}${mustEndLine ? '' : separator}\n`)]
  }
  return [splice(model.end, model.end, `${separator} ${item}${mustEndLine ? `\n${indent}` : ''}`)]
}

const WORD_END = /[\p{L}\p{M}\p{N}_-]$/u
const WORD_START = /^[\p{L}\p{M}\p{N}_-]/u

/** Tokens may touch, as in `"a"b`. This puts a space wherever an edit would join two words. */
export function keepingWordsApart(editor: Editor): Editor {
  const gap = (left: string, right: string): string =>
    WORD_END.test(left.slice(-2)) && WORD_START.test(right) ? ' ' : ''
  const spaced = ({ text }: Edit, splices: Splice[]): Splice[] =>
    splices.map(({ start, end, text: added }) => {
      const before = text.slice(Math.max(0, start - 2), start)
      const after = text.slice(end, end + 2)
      return splice(start, end, gap(before, added || after) + added + gap(added, after))
    })
  return {
    replace: (edit, ...rest) => spaced(edit, editor.replace(edit, ...rest)),
    add: (edit, ...rest) => spaced(edit, editor.add(edit, ...rest)),
    remove: (edit, ...rest) => spaced(edit, editor.remove(edit, ...rest)),
  }
}
