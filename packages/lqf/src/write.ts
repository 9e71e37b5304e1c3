import {
  type BracketStyle,
  indentUnit,
  isDict,
  isWord,
  type Writing,
  writeArray,
} from '@cfg/core/internal'
import type { StringifyOptions } from './types.js'

export const styleOf = (unit: string): BracketStyle => ({ unit, separator: ',' })

export class Writer {
  readonly #keys = new Set<string>()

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
      if (section !== undefined) lines += `${lines && '\n'}${this.section(name, section)}`
      writing.leave()
    }
    return lines
  }

  section(name: string, section: unknown): string {
    return `> ${this.#checkName(name)}\n${this.assignments(section, '')}`
  }

  assignments(section: unknown, indent: string): string {
    const { writing } = this
    if (!isDict(section)) {
      return writing.refuse('a value cannot stand outside a section.', 'Put it inside an object.')
    }
    writing.checkDepth(2)
    let lines = ''
    for (const key of writing.keys(section)) {
      const value = writing.enterKey(section, key)
      if (value !== undefined) {
        lines += `${indent}${this.key(key)} >> ${this.value(value, indent, key.length + 4, 3)}\n`
      }
      writing.leave()
    }
    return lines
  }

  key(key: string): string {
    if (!this.#keys.has(key)) this.#keys.add(this.#checkName(key))
    return key
  }

  /** `used` is the width of the line so far, without its indentation. */
  value(value: unknown, indent: string, used: number, depth: number): string {
    const { writing } = this
    if (typeof value === 'string') {
      if (value.includes('"')) writing.refuse('a string cannot hold a double quote.')
      if (value.includes('\r')) writing.refuse('a carriage return would read back as a line feed.')
      return `"${value}"`
    }
    if (Array.isArray(value)) {
      writing.checkDepth(depth)
      const writeItem = (item: unknown, inner: string): string =>
        this.value(item, inner, 0, depth + 1)
      return writeArray(writing, value, this.style, indent, indent.length + used, writeItem)
    }
    if (isDict(value)) writing.refuse('an object cannot be written inside a section.')
    return value === null ? 'null' : writing.literal(value)
  }

  #checkName(name: string): string {
    return isWord(name) ? name : this.writing.refuse('a name must be letters, digits, _ and -.')
  }
}

export function write(writing: Writing, data: unknown, { indent = 4 }: StringifyOptions): string {
  return new Writer(writing, styleOf(indentUnit(indent, 0))).document(data)
}
