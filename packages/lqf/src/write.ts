import {
  type BracketStyle,
  compact,
  Heads,
  indentUnit,
  isDict,
  isWord,
  type Writing,
  wholeLines,
  writeArray,
} from '@cfg/core/internal'
import type { StringifyOptions } from './types.js'

export const styleOf = (unit: string): BracketStyle => ({ unit, separator: ',' })

export class Writer {
  readonly #heads = new Heads('', (key) => `${this.name(key)} >> `)

  constructor(
    readonly writing: Writing,
    readonly style: BracketStyle,
  ) {}

  document(data: unknown): string {
    const { writing } = this
    const root = writing.topDict(data)
    let lines = ''
    for (const name of writing.keys(root)) {
      const section = writing.enterKey(root, name)
      if (section !== undefined) lines += (lines && '\n') + this.section(name, section)
      writing.leave()
    }
    return wholeLines(lines)
  }

  /** Like `assignments`, it starts each line with its line break. */
  section(name: string, section: unknown): string {
    return `\n> ${this.name(name)}${this.assignments(section, '\n')}`
  }

  assignments(section: unknown, margin: string): string {
    const { writing } = this
    if (!isDict(section)) {
      return writing.refuse('a value cannot stand outside a section.', 'Put it inside an object.')
    }
    writing.checkDepth(2)
    const level = this.#heads.at(margin)
    let lines = ''
    for (const key of writing.keys(section)) {
      const value = writing.enterKey(section, key)
      if (value !== undefined) {
        const head = level.head(key)
        lines += head + this.value(value, margin, head.length - 1, 3)
      }
      writing.leave()
    }
    return compact(lines)
  }

  /** `margin` is a line break and the line's indentation, and `used` the line's width so far. */
  value(value: unknown, margin: string, used: number, depth: number): string {
    const { writing } = this
    if (typeof value === 'string') {
      if (value.includes('"')) writing.refuse('a string cannot hold a double quote.')
      if (value.includes('\r')) writing.refuse('a carriage return would read back as a line feed.')
      return `"${value}"`
    }
    if (Array.isArray(value)) {
      writing.checkDepth(depth)
      const writeItem = (item: unknown, inner: string): string =>
        this.value(item, inner, inner.length - 1, depth + 1)
      return writeArray(writing, value, this.style, margin, used, writeItem)
    }
    if (isDict(value)) writing.refuse('an object cannot be written inside a section.')
    return value === null ? 'null' : writing.literal(value)
  }

  name(name: string): string {
    return isWord(name) ? name : this.writing.refuse('a name must be letters, digits, _ and -.')
  }
}

export function write(writing: Writing, data: unknown, { indent = 4 }: StringifyOptions): string {
  return new Writer(writing, styleOf(indentUnit(indent, 0))).document(data)
}
