// Brackets in which a comma must stand between entries, and after the last only if it does already.

import type { Node } from '../../base/read/node.js'
import {
  indentAt,
  lineStart,
  skipBlanks,
  skipBlanksBack,
  startsLine,
} from '../../base/text/lines.js'
import { countUpTo } from '../../base/text/search.js'
import type { Entry } from '../../edit/parsed/entries.js'
import type { Edit } from '../../edit/splice/editor.js'
import { type Splice, splice } from '../../edit/splice/splices.js'
import { endsLine, eraseEntries, separatorAfter } from './edit.js'

/** New entries or items, and how brackets that had none take them. */
export interface NewEntries {
  /** `indent` is that of their own lines. They have none if they share a line. */
  write(indent: string | undefined): string[]
  /** One level of indentation. */
  step: string
  /** What stands between two on a line, if the brackets show no example. */
  gap: string
  /** What stands inside brackets that get their first. A line break gives each a line. */
  padding: string
}

const asLines = (entries: NewEntries, indent: string, last: string): string =>
  `${indent}${entries.write(indent).join(`,\n${indent}`)}${last}\n`

/** The comma, with its spacing, between two entries near `model`. */
function gapAround({ parsed }: Edit, { holder, index }: Entry): string | undefined {
  const at = Math.max(index, 1)
  const [before, after] = [holder?.children[at - 1], holder?.children[at]]
  const gap = before && after ? parsed.saved.slice(before.end, after.start) : ''
  return /^[ \t]*,[ \t]*$|^\s*[\r\n][ \t]*,[ \t]*$/.test(gap)
    ? gap.replace(/\r\n?/g, '\n')
    : undefined
}

function addFirst(edit: Edit, holder: Node, entries: NewEntries): Splice[] {
  const { text } = edit
  const { step, gap, padding } = entries
  const close = holder.end - 1
  const outer = indentAt(text, close)
  if (startsLine(text, close)) {
    const at = lineStart(text, close)
    return [splice(at, at, asLines(entries, outer + step, ''))]
  }
  const inside =
    padding === '\n'
      ? `\n${asLines(entries, outer + step, '')}${outer}`
      : padding + entries.write(undefined).join(gap) + padding
  return [splice(skipBlanksBack(text, close), close, inside)]
}

/** Adds entries or items inside the brackets of `holder`: before `next`, or else after `last`. */
export function addWithCommas(
  edit: Edit,
  holder: Node,
  entries: NewEntries,
  next?: Node,
  last: Node | undefined = edit.siblings(holder).at(-1),
): Splice[] {
  const { text, parsed } = edit
  if (!last) return addFirst(edit, holder, entries)
  const model = parsed.entryOf(next ?? last).outermost
  const indent = indentAt(text, model.start)
  const found = gapAround(edit, model)
  const isAlone = !found && startsLine(text, model.start)
  const gap = found ?? (isAlone ? `,\n${indent}` : entries.gap)
  const inLine = (): string => entries.write(gap.includes('\n') ? indent : undefined).join(gap)
  if (next) {
    return isAlone
      ? [edit.insertLines(asLines(entries, indent, ','), next)]
      : [splice(model.start, model.start, inLine() + gap)]
  }
  const comma = separatorAfter(edit, model.end)
  const after = comma < 0 ? model.end : comma + 1
  const hasComment = parsed.skipComments(after) > skipBlanks(text, after)
  const isCommaNear = comma < 0 || comma === parsed.skipComments(model.end)
  if (!endsLine(edit, model.end) || !isCommaNear || !(isAlone || hasComment))
    return [splice(model.end, model.end, gap + inLine())]
  const opensHere = lineStart(text, holder.start) === lineStart(text, model.start)
  const margin = opensHere ? ' '.repeat(model.start - lineStart(text, model.start)) : indent
  return [
    ...(comma < 0 ? [splice(model.end, model.end, ',')] : []),
    edit.insertLines(asLines(entries, margin, comma < 0 ? '' : ','), undefined, last),
  ]
}

/** Removes entries or items from the brackets of `holder`, and leaves no new comma at their end. */
export function eraseWithCommas(edit: Edit, holder: Node, nodes: readonly Node[]): Splice[] {
  const { text, parsed } = edit
  const { children } = parsed.entryOf(holder)
  const going = new Set(nodes.map(({ entry }) => entry))
  const [last, kept] = [
    children.at(-1) as Entry,
    children.findLast(({ start }) => !going.has(start)),
  ]
  const { comments } = parsed
  const hasComments = countUpTo(comments, holder.start) < countUpTo(comments, holder.end - 1)
  if (!kept && !hasComments) return [splice(holder.start + 1, holder.end - 1)]
  const splices = eraseEntries(edit, nodes)
  if (!kept || kept === last || separatorAfter(edit, last.end) >= 0) return splices
  const comma = separatorAfter(edit, kept.end)
  const isCommaFirst = startsLine(text, comma) && endsLine(edit, last.end)
  return [...splices, isCommaFirst ? edit.replaceLines(comma, comma) : splice(comma, comma + 1)]
}
