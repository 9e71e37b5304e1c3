import {
  hasLineBreak,
  hasOuterSpace,
  indentUnit,
  isDict,
  Lines,
  type Writing,
} from '@cfg/core/internal-kit'
import type { StringifyOptions } from './types.js'

/** A value with the space before it, or `''` for empty text. */
export function spaced(writing: Writing, value: unknown): string {
  if (Array.isArray(value) || isDict(value)) writing.refuse('mico holds only text and flat lists.')
  const text = writing.text(value)
  if (hasLineBreak(text)) writing.refuse('a value cannot hold a line break.')
  if (hasOuterSpace(text)) writing.refuse('a value cannot start or end with whitespace.')
  return text && ` ${text}`
}

/** A key at the start of its line, where a byte-order mark would be skipped. */
export const leading = (key: string): string => (key[0] === '\ufeff' ? ` ${key}` : key)

/** Writes mappings one after another. */
export class Writer {
  #listIsOpen = false

  constructor(
    readonly writing: Writing,
    /** An item's indentation and dash. */
    readonly dash: string,
  ) {}

  mapping(key: string, value: unknown): string {
    const { writing } = this
    if (key.includes(':') || hasLineBreak(key))
      writing.refuse('a key cannot hold a colon or a line break.')
    if (hasOuterSpace(key)) writing.refuse('a key cannot start or end with whitespace.')
    if (this.#listIsOpen && key[0] === '-') {
      writing.refuse(
        'this key would read as an item of the list before it.',
        'Put a pair between them.',
      )
    }
    this.#listIsOpen = Array.isArray(value)
    if (!Array.isArray(value)) return `${leading(key)}:${spaced(writing, value)}\n`

    if (!key) writing.refuse('a list cannot have an empty key.')
    writing.checkDepth(2)
    let lines = `${leading(key)}\n`
    for (let index = 0; index < value.length; index++) {
      lines += `${this.dash}${spaced(writing, writing.enterItem(value, index))}\n`
      writing.leave()
    }
    return lines
  }

  document(data: unknown): string {
    const { writing } = this
    const dict = writing.topDict(data)
    const lines = new Lines()
    for (const key of writing.keys(dict)) {
      const value = writing.enterKey(dict, key)
      if (value !== undefined) lines.add(this.mapping(key, value))
      writing.leave()
    }
    return lines.text
  }
}

export const dashAt = (indent: number | '\t' = 0): string => `${indentUnit(indent, 0)}-`

export function write(writing: Writing, data: unknown, { indent }: StringifyOptions): string {
  return new Writer(writing, dashAt(indent)).document(data)
}
