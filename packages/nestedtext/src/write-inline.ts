import { hasOuterSpace, isDict, type Writing } from '@cfg/core/internal-kit'

/** A value's inline spelling, if it has one of at most `room` characters. */
export function writeInline(
  writing: Writing,
  value: unknown,
  depth: number,
  room: number = Number.POSITIVE_INFINITY,
  inDict = false,
): string | undefined {
  const isList = Array.isArray(value)
  if (!isList && !isDict(value)) {
    const text = writing.text(value)
    const delimiters = inDict ? /[[\]{},:\r\n]/ : /[[\]{},\r\n]/
    return text.length > room || delimiters.test(text) || hasOuterSpace(text) ? undefined : text
  }
  if (room < 2) return undefined
  writing.checkDepth(depth)

  const items: string[] = []
  let used = 0
  for (const step of isList ? value.keys() : writing.keys(value)) {
    const isItem = typeof step === 'number'
    const child = isItem
      ? writing.enterItem(value as unknown[], step)
      : writing.enterKey(value, step)
    const skipped = child === undefined && !isItem
    const key = isItem ? '' : writeInline(writing, step, depth, room, true)
    const text = skipped ? '' : writeInline(writing, child, depth + 1, room - used - 2, !isItem)
    writing.leave()
    if (skipped) continue
    if (key === undefined || text === undefined) return undefined
    const item = isItem ? text : `${key}: ${text}`
    items.push(item)
    used += item.length + 2
  }
  // `[]` is the empty list, and `[ ]` the list of one empty string.
  const body = items.length ? items.join(', ') || ' ' : ''
  if (body.length + 2 > room) return undefined
  return isList ? `[${body}]` : `{${body}}`
}
