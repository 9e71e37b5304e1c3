import {
  type BracketStyle,
  Heads,
  indentUnit,
  isDict,
  isWord,
  Lines,
  type Writing,
  wholeLines,
  writeArray,
} from '@cfg/core/internal-kit'
import type { StringifyOptions } from './types.js'

export const styleOf = (unit: string): BracketStyle => ({ unit, separator: ',' })

export class Writer {
  readonly #heads = new Heads('', (key) => `${this.name(key)} >> `)
  /** With the quote that opens a string, which saves the line a piece. */
  readonly #opened = new Heads('', (key) => `${this.name(key)} >> "`)

  constructor(
    readonly writing: Writing,
    readonly style: BracketStyle,
  ) {}

  document(data: unknown): string {
    const { writing } = this
    const root = writing.topDict(data)
    const lines = new Lines()
    for (const name of writing.keys(root)) {
      const section = writing.enterKey(root, name)
      if (section !== undefined) lines.add(`\n${this.section(name, section)}`)
      writing.leave()
    }
    // Each section has a blank line before it, but for the first.
    return wholeLines(lines.text).slice(1)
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
    const opened = this.#opened.at(margin)
    const lines = new Lines()
    for (const key of writing.keys(section)) {
      const value = writing.enterKey(section, key)
      if (typeof value === 'string') lines.add(`${opened.head(key) + this.#text(value)}"`)
      else if (value !== undefined) {
        const head = level.head(key)
        lines.add(head + this.value(value, margin, head.length - 1, 3))
      }
      writing.leave()
    }
    return lines.text
  }

  /** `margin` is a line break and the line's indentation, and `used` the line's width so far. */
  value(value: unknown, margin: string, used: number, depth: number): string {
    const { writing } = this
    if (typeof value === 'string') return `"${this.#text(value)}"`
    if (Array.isArray(value)) {
      writing.checkDepth(depth)
      const writeItem = (item: unknown, inner: string): string =>
        this.value(item, inner, inner.length - 1, depth + 1)
      return writeArray(writing, value, this.style, margin, used, writeItem)
    }
    if (isDict(value)) writing.refuse('an object cannot be written inside a section.')
    return value === null ? 'null' : writing.literal(value)
  }

  #text(text: string): string {
    const { writing } = this
    if (text.includes('"')) writing.refuse('a string cannot hold a double quote.')
    if (text.includes('\r')) writing.refuse('a carriage return would read back as a line feed.')
    return text
  }

  name(name: string): string {
    return isWord(name) ? name : this.writing.refuse('a name must be letters, digits, _ and -.')
  }
}

export function write(writing: Writing, data: unknown, { indent = 4 }: StringifyOptions): string {
  return new Writer(writing, styleOf(indentUnit(indent, 0))).document(data)
}
