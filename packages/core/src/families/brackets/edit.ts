import { skipWord } from '../../base/read/literals.js'
import type { Node } from '../../base/read/node.js'
import {
  indentAt,
  lineEnd,
  lineStart,
  markerPattern,
  skipBlanks,
  skipBlanksBack,
  startsLine,
} from '../../base/text/lines.js'
import type { Span } from '../../base/types/span.js'
import type { Entry } from '../../edit/parsed/entries.js'
import type { WholeText } from '../../edit/parsed/file-style.js'
import type { Edit, Editor } from '../../edit/splice/editor.js'
import { type Splice, splice } from '../../edit/splice/splices.js'

const isSeparator = ({ parsed }: Edit, char: string | undefined): boolean =>
  !!char && !!parsed.syntax.comments.separators?.includes(char)

/** The offset of the separator that follows `offset`, past space and comments, or -1. */
export function separatorAfter(edit: Edit, offset: number): number {
  const { text, parsed } = edit
  let next = parsed.skipComments(offset)
  while (text[next] === '\n') next = parsed.skipComments(next + 1)
  return isSeparator(edit, text[next]) ? next : -1
}

/** The separator that stands on the same line after `offset`, or `''`. */
function separatorAt(edit: Edit, offset: number): string {
  const char = edit.text.charAt(skipBlanks(edit.text, offset))
  return isSeparator(edit, char) ? char : ''
}

/** Whether only a separator and a comment follow `offset` on its line. */
export function endsLine(edit: Edit, offset: number): boolean {
  const { text, parsed } = edit
  let next = parsed.skipComments(offset)
  if (isSeparator(edit, text[next])) next = parsed.skipComments(next + 1)
  return text[next] === '\n'
}

/** Removes an entry or item with its separator, and its lines if it has them to itself. */
function eraseSpan(edit: Edit, { start, end }: Span): Splice[] {
  const { text } = edit
  const separator = separatorAfter(edit, end)
  const adjacent = separator === skipBlanks(text, end)
  const splices = separator < 0 || adjacent ? [] : [splice(separator, separator + 1)]
  const stop = adjacent ? separator + 1 : end
  const next = skipBlanks(text, stop)
  const first = startsLine(text, start)
  const last = endsLine(edit, end)
  if (first && last) return [...splices, edit.replaceLines(start, edit.parsed.skipComments(stop))]
  if (first || !(last || text[next] === ']' || text[next] === '}'))
    return [...splices, splice(start, next)]

  // The last on its line takes the space before it, and the separator there if none follows.
  let from = skipBlanksBack(text, start)
  if (separator < 0 && isSeparator(edit, text[from - 1])) from--
  return [...splices, splice(from, stop)]
}

/** Removes entries or items. Neighbours on one line go as one, so that no separator is left over. */
export function eraseEntries(edit: Edit, nodes: readonly Node[]): Splice[] {
  const spans: Span[] = []
  for (const { entry: start, end } of nodes.toSorted((a, b) => a.entry - b.entry)) {
    const last = spans.at(-1)
    const next = last ? skipBlanks(edit.text, last.end) : -1
    const isNext =
      next === start ||
      (isSeparator(edit, edit.text[next]) && skipBlanks(edit.text, next + 1) === start)
    if (last && isNext) last.end = end
    else spans.push({ start, end })
  }
  return spans.flatMap((span) => eraseSpan(edit, span))
}

/** The document's step of indentation: that of its first indented line inside brackets. */
export const indentStep = (whole: WholeText): string => firstIndent(whole) ?? '    '

export function firstIndent({ text, markers }: WholeText): string | undefined {
  const opener = String.raw`^(?!${markerPattern(markers)})\S[^\n]*[[{][ \t]*\n+([ \t]+)\S`
  return new RegExp(opener, 'm').exec(text)?.[1]
}

/** What goes into a pair of brackets, or among entries. */
export interface Insertion {
  /** The new entries or items, given the indentation of their line. */
  write(indent: string): string[]
  /** What must stand between two of them, if anything must or must not. */
  separator?: ',' | ''
  /** Nothing may follow it on its line. */
  endsLine?: (text: string) => boolean
}

/** New entries with a line each. `last` follows the last one, and `separator` the others. */
function asLines(
  insertion: Insertion,
  indent: string,
  separator: string,
  last = separator,
): string {
  return insertion
    .write(indent)
    .map((item, index, { length }) => {
      const after = index + 1 < length ? separator : last
      return `${indent}${item}${insertion.endsLine?.(item) ? '' : after}\n`
    })
    .join('')
}

/** New entries on one line, with `gap` between them and `last` after them. */
function inLine(insertion: Insertion, indent: string, gap: string, last: string): string {
  return insertion
    .write(indent)
    .map((item, index, { length }) => {
      if (insertion.endsLine?.(item)) return `${item}\n${indent}`
      return item + (index + 1 < length ? gap : last)
    })
    .join('')
}

/** What stands between entries that share a line, going by the last two of `siblings`. */
function gapAmong(edit: Edit, siblings: readonly Node[], insertion: Insertion): string {
  const [before, last] = [siblings.at(-2), siblings.at(-1) as Node]
  const between = before ? edit.text.slice(before.end, last.entry) : ''
  if (/^[ \t]*[,;][ \t]*$|^[ \t]+$/.test(between)) return between
  return `${insertion.separator ?? (separatorAt(edit, last.end) || ',')} `
}

/** Adds entries or items before the last of `siblings`, and before its comments. */
export function insertBefore(
  edit: Edit,
  siblings: readonly Node[],
  insertion: Insertion,
): Splice[] {
  const { text } = edit
  const next = siblings.at(-1) as Node
  const indent = indentAt(text, next.entry)
  if (!startsLine(text, next.entry)) {
    const gap = gapAmong(edit, siblings, insertion)
    return [splice(next.entry, next.entry, inLine(insertion, indent, gap, gap))]
  }
  const separator =
    insertion.separator ??
    (separatorAt(edit, next.end) || separatorAt(edit, (siblings.at(-2) ?? next).end))
  return [edit.insertLines(asLines(insertion, indent, separator), next)]
}

/** Adds entries or items at the end of the brackets that `holder` ends with. */
export function appendInside(edit: Edit, holder: Node, insertion: Insertion): Splice[] {
  const { text, parsed } = edit
  const children = edit.siblings(holder)
  const close = holder.end - 1
  const last = children.at(-1)

  if (startsLine(text, close)) {
    const outer = indentAt(text, close)
    const model = children.findLast((child) => startsLine(text, child.entry))
    const indent = model ? indentAt(text, model.entry) : outer + edit.fileStyle(indentStep)
    const trailing = last ? separatorAt(edit, last.end) : ''
    const lines = asLines(insertion, indent, insertion.separator ?? trailing, trailing)
    const separator = last ? separatorAfter(edit, last.end) : -1
    const comma =
      last && separator < 0 && insertion.separator ? [splice(last.end, last.end, ',')] : []
    if (last && endsLine(edit, last.end) && separator < lineEnd(text, last.end)) {
      return [...comma, edit.insertLines(lines, undefined, last)]
    }
    // Comments before the closing bracket are not about the new entries.
    const kept = parsed.comments.find(
      ({ holder: { node }, place }) => node === holder && place === 'below',
    )
    const at = lineStart(text, kept && !last ? kept.start : close)
    return [...comma, splice(at, at, lines)]
  }

  const indent = indentAt(text, last?.entry ?? close)
  if (!last) {
    const padding = text[close] === '}' ? ' ' : ''
    return [
      splice(
        skipBlanksBack(text, close),
        close,
        padding + inLine(insertion, indent, ', ', padding),
      ),
    ]
  }
  if (insertion.endsLine?.(text.slice(last.start, last.end))) {
    return [edit.belowLine(last.end, asLines(insertion, indent, ''))]
  }
  const gap = gapAmong(edit, children, insertion)
  return [splice(last.end, last.end, gap + inLine(insertion, indent, gap, ''))]
}

/** Adds entries after `model`: on lines of their own, unless more follows on the model's line. */
export function insertBeside(edit: Edit, model: Node, insertion: Insertion): Splice[] {
  const { text } = edit
  const indent = indentAt(text, model.entry)
  const separator = separatorAt(edit, model.end)
  if (endsLine(edit, model.end))
    return [edit.insertLines(asLines(insertion, indent, separator), undefined, model)]
  const gap = `${separator} `
  return [splice(model.end, model.end, gap + inLine(insertion, indent, gap, ''))]
}

/** Gives an entry, and the siblings that share its line, a line each. */
export function unfoldLine(edit: Edit, node: Node, step?: string): Splice[] {
  const { text, parsed } = edit
  const entry = parsed.entryOf(node).outermost
  const holder = entry.holder as Entry
  const [start, end] = [lineStart(text, entry.start), lineEnd(text, entry.start)]
  const outer = indentAt(text, start)
  const opensHere =
    (!!holder.holder || step !== undefined) &&
    holder.node.start >= start &&
    /[\]}]/.test(text.charAt(holder.end - 1)) &&
    holder.children.at(-1)?.end !== holder.end
  const indent = opensHere ? outer + (step ?? edit.fileStyle(indentStep)) : outer
  const breakAt = (offset: number, margin: string): Splice =>
    splice(skipBlanksBack(text, offset), offset, `\n${margin}`)
  const crowded = holder.children.filter(
    (child) => child.start >= start && child.start < end && !parsed.isFirstOnLine(child),
  )
  const closer = opensHere && holder.end <= end ? [breakAt(holder.end - 1, outer)] : []
  return [...crowded.map((child) => breakAt(child.start, indent)), ...closer]
}

/** Tokens may touch, as in `"a"b`. This puts a space wherever an edit would join two words. */
export function keepingWordsApart(editor: Editor): Editor {
  const gap = (left: string, right: string): string =>
    /[\p{L}\p{M}\p{N}_-]$/u.test(left.slice(-2)) && skipWord(right, 0) ? ' ' : ''
  const spaced = ({ text }: Edit, splices: Splice[]): Splice[] =>
    splices.map(({ start, end, text: added }) => {
      const before = text.slice(Math.max(0, start - 2), start)
      const after = text.slice(end, end + 2)
      return splice(start, end, gap(before, added || after) + added + gap(added, after))
    })
  return {
    ...editor,
    rename: (edit, ...rest) => spaced(edit, editor.rename(edit, ...rest)),
    replace: (edit, ...rest) => spaced(edit, editor.replace(edit, ...rest)),
    add: (edit, ...rest) => spaced(edit, editor.add(edit, ...rest)),
    remove: (edit, ...rest) => spaced(edit, editor.remove(edit, ...rest)),
  }
}
