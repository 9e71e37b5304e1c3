import { Lines } from '../../base/write/heads.js'
import { isDict, type Writing } from '../../base/write/writing.js'

const LINE_WIDTH = 80

/** How a format lays out what spans several lines inside brackets. */
export interface BracketStyle {
  unit: string
  /** What follows each item of an array that has a line an item. */
  separator: string
  /** What stands between items, and inside the brackets, on one line. Default `[a, b]`. */
  gap?: string
}

/** The array on one line, if that fits after `used` columns. */
export function onOneLine(items: readonly string[], used: number, gap = ''): string | undefined {
  let width = used
  let line = ''
  for (const item of items) {
    width += item.length + 2
    if (width > LINE_WIDTH) return undefined
    line = line ? line + (gap || ', ') + item : gap + item
  }
  line = `[${line}${gap}]`
  // One search joins the pieces once, where one for each item would join each by itself.
  return line.includes('\n') ? undefined : line
}

/** Writes an array. `margin` is a line break and the indentation of the line that it starts on. */
export function writeArray(
  writing: Writing,
  list: readonly unknown[],
  style: BracketStyle,
  margin: string,
  used: number,
  writeItem: (item: unknown, margin: string) => string,
): string {
  const inner = margin + style.unit
  const lines = new Lines()
  const addLine = (item: string): void => lines.add(inner + item + style.separator)
  // Items are held back only while they may yet share one line.
  let held: string[] | undefined = list.length <= LINE_WIDTH / 2 ? [] : undefined
  for (let index = 0; index < list.length; index++) {
    const item = writing.enterItem(list, index)
    if (typeof item === 'object' && (Array.isArray(item) || isDict(item))) {
      held?.forEach(addLine)
      held = undefined
    }
    if (held) held.push(writeItem(item, inner))
    else addLine(writeItem(item, inner))
    writing.leave()
  }
  const line = held && onOneLine(held, used, style.gap)
  if (line) return line
  held?.forEach(addLine)
  return `[${lines.text}${margin}]`
}
