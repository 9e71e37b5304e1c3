import { isDict, type Writing } from '../write/writing.js'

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
    if (width > LINE_WIDTH || item.includes('\n')) return undefined
    line = line ? line + (gap || ', ') + item : gap + item
  }
  return `[${line}${gap}]`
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
  const items: string[] = new Array(list.length)
  let flat = true
  for (let index = 0; index < list.length; index++) {
    const item = writing.enterItem(list, index)
    if (typeof item === 'object' && (Array.isArray(item) || isDict(item))) flat = false
    items[index] = writeItem(item, inner)
    writing.leave()
  }
  const line = flat && onOneLine(items, used, style.gap)
  if (line) return line
  let text = '['
  for (const item of items) text += inner + item + style.separator
  return `${text}${margin}]`
}
