import {
  type BracketStyle,
  indentUnit,
  isDict,
  isWord,
  type Writing,
  writeArray,
} from '@cfg/core/internal'
import type { StringifyOptions } from './types.js'
import { keyText, quoted, Raw, Reference } from './values.js'

// A raw block must end its line, so nothing may follow an item.
export const styleOf = (unit: string): BracketStyle => ({ unit, separator: '' })

/** Whether keys can be written as a bare path, and not read back as something else. */
export function isBarePath(path: readonly string[]): boolean {
  const [first = ''] = path
  const isBoolean = path.length === 1 && (first === 'true' || first === 'false')
  return isWord(first) && /^[\p{L}_]/u.test(first) && !isBoolean
}

export class Writer {
  readonly #heads = new Map<string, string>()

  constructor(
    readonly writing: Writing,
    readonly style: BracketStyle,
    readonly quote = '"',
  ) {}

  entries(table: object, indent: string, depth: number): string {
    const { writing } = this
    writing.checkDepth(depth)
    let lines = ''
    for (const key of writing.keys(table)) {
      const value = writing.enterKey(table, key)
      if (value !== undefined) {
        const head = this.#head(key)
        lines += `${indent}${head}${this.value(value, indent, head.length, depth + 1)}\n`
      }
      writing.leave()
    }
    return lines
  }

  /** `used` is the width of the line so far, without its indentation. */
  value(value: unknown, indent: string, used: number, depth: number): string {
    const { writing, style } = this
    if (typeof value === 'string') return quoted(value, this.quote)
    if (value === null)
      writing.refuse('onefig has no null.', "Nix's null is new Reference('null').")
    if (typeof value !== 'object') return writing.literal(value)
    if (Array.isArray(value)) {
      writing.checkDepth(depth)
      const writeItem = (item: unknown, inner: string): string =>
        this.value(item, inner, 0, depth + 1)
      return writeArray(writing, value, style, indent, indent.length + used, writeItem)
    }
    if (isDict(value)) {
      const lines = this.entries(value, indent + style.unit, depth)
      return lines ? `{\n${lines}${indent}}` : '{}'
    }
    return this.#nixValue(value, indent)
  }

  #nixValue(value: unknown, indent: string): string {
    const { writing } = this
    if (value instanceof Reference) {
      if (isBarePath(value.path)) return `${value}`
      writing.refuse('a path must start with a bare key that begins with a letter or _.')
    }
    if (!(value instanceof Raw)) return writing.refuseKind(value)
    if (/\r|(^|\n)[ \t]*\\>[ \t]*(\n|$)/.test(value.text)) {
      writing.refuse('a raw block cannot hold a carriage return, or a line of only \\>.')
    }
    return `</\n${value.text}\n${indent}\\>`
  }

  #head(key: string): string {
    let head = this.#heads.get(key)
    if (head === undefined) {
      head = `${keyText(key, this.quote)} = `
      this.#heads.set(key, head)
    }
    return head
  }
}

export function write(writing: Writing, data: unknown, { indent = 4 }: StringifyOptions): string {
  return new Writer(writing, styleOf(indentUnit(indent, 0))).entries(writing.topDict(data), '', 1)
}
