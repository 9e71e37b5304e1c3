import { isDict, type Writing } from '@cfg/core/internal-kit'

/** Writes indented JSON. `JSON.stringify` cannot keep a `bigint`, or the order of keys like `10`. */
export function writeJson(writing: Writing, data: unknown, unit = '  '): string {
  function write(value: unknown, indent: string, depth: number): string {
    if (typeof value === 'string' || value === null) return JSON.stringify(value)
    const isList = Array.isArray(value)
    if (!isList && !isDict(value)) return writing.literal(value)

    writing.checkDepth(depth)
    const inner = indent + unit
    const child = (label: string, item: unknown): string => {
      const text = `\n${inner}${label}${write(item, inner, depth + 1)}`
      writing.leave()
      return text
    }
    const lines = isList
      ? value.map((_, index) => child('', writing.enterItem(value, index)))
      : writing
          .keys(value)
          .map((key) => child(`${JSON.stringify(key)}: `, writing.enterKey(value, key)))
    const body = lines.length ? `${lines.join(',')}\n${indent}` : ''
    return isList ? `[${body}]` : `{${body}}`
  }
  return `${write(data, '', 1)}\n`
}
