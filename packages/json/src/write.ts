import { indentUnit, isDict, Numeral, type Writing } from '@cfg/core/internal-kit'
import type { StringifyOptions } from './types.js'

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$/

export interface Style {
  /** One level of indentation. */
  step: string
  /** What stands between a key and its value. */
  colon: string
  /** On one line: what stands between entries, and inside the braces. */
  gap?: string
  padding?: string
  /** What follows the last entry of several lines. */
  lastComma?: string
  /** A number is written as it was given, if JSON has that spelling. */
  keepsSpelling?: boolean
  /** A list of scalars stays on one line, if it is no longer than this. */
  shortLists?: number
}

/** `JSON.stringify` cannot keep a `bigint`, or the order of keys like `10`. */
export class Writer {
  constructor(
    readonly writing: Writing,
    readonly style: Style,
  ) {}

  /** `indent` is that of the line that it starts on. With none, it stays on that line. */
  value(value: unknown, indent: string | undefined, depth: number): string {
    const { writing, style } = this
    if (typeof value === 'string' || value === null) return JSON.stringify(value)
    const isList = Array.isArray(value)
    if (!isList && !isDict(value)) {
      const canonical = writing.literal(value)
      const isKept = style.keepsSpelling && value instanceof Numeral && NUMBER.test(value.text)
      return isKept ? value.text : canonical
    }
    writing.checkDepth(depth)
    const inner = indent === undefined ? indent : indent + style.step
    const entries = isList ? this.#items(value, inner, depth) : this.#members(value, inner, depth)
    if (!entries.length) return isList ? '[]' : '{}'
    const { gap = ', ', padding = '', lastComma = '', shortLists } = style
    const isShort =
      shortLists &&
      isList &&
      value.every((item) => !isDict(item) && !Array.isArray(item)) &&
      entries.join(gap).length <= shortLists
    if (inner === undefined || isShort)
      return isList ? `[${entries.join(gap)}]` : `{${padding}${entries.join(gap)}${padding}}`
    const body = `\n${inner}${entries.join(`,\n${inner}`)}${lastComma}\n${indent}`
    return isList ? `[${body}]` : `{${body}}`
  }

  #items(list: readonly unknown[], indent: string | undefined, depth: number): string[] {
    return Array.from(list, (_, index) => {
      const item = this.value(this.writing.enterItem(list, index), indent, depth + 1)
      this.writing.leave()
      return item
    })
  }

  #members(object: object, indent: string | undefined, depth: number): string[] {
    const members: string[] = []
    for (const key of this.writing.keys(object)) {
      const value = this.writing.enterKey(object, key)
      if (value !== undefined)
        members.push(JSON.stringify(key) + this.style.colon + this.value(value, indent, depth + 1))
      this.writing.leave()
    }
    return members
  }
}

export const write = (writing: Writing, data: unknown, { indent = 2 }: StringifyOptions): string =>
  `${new Writer(writing, { step: indentUnit(indent, 0), colon: ': ' }).value(data, '', 1)}\n`
