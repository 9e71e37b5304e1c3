import {
  Heads,
  hasLineBreak,
  hasOuterSpace,
  indentUnit,
  isDict,
  Lines,
  Numeral,
  nextIndex,
  type Writing,
  wholeLines,
} from '@cfg/core/internal-kit'
import type { StringifyOptions } from './types.js'
import { writeInline } from './write-inline.js'

const NEEDS_OWN_LINES = /^$|^[#[{\ufeff]|^[-:>]( |$)|: |[\r\n]/

/** A key and its colon, or `''` if it must be a multiline key. */
export const labelOf = (key: string): string =>
  NEEDS_OWN_LINES.test(key) || hasOuterSpace(key) ? '' : `${key}:`

/** Text that follows its tag as it is. */
const isOneLine = (value: unknown): value is string =>
  typeof value === 'string' && value !== '' && !hasLineBreak(value)

/** Writes lines that each begin with their line break, which suits nesting. */
export class Writer {
  readonly #heads: Heads
  /** With the space before a value, so that a line has two pieces. */
  readonly #spaced: Heads

  constructor(
    readonly writing: Writing,
    readonly unit: string,
    readonly width = 0,
  ) {
    this.#spaced = new Heads(unit, (key) => labelOf(key) && `${key}: `)
    this.#heads = new Heads(unit, labelOf)
  }

  /** A value on lines of its own. `margin` is a line break and their indentation. */
  block(value: unknown, margin: string, depth: number): string {
    const { writing } = this
    const isList = Array.isArray(value)
    if (!isList && !isDict(value)) return this.#tagged(`${margin}>`, writing.text(value))
    writing.checkDepth(depth)
    const inline = this.width && writeInline(writing, value, depth, this.width - margin.length + 1)
    if (inline) return margin + inline

    const lines = new Lines()
    if (isList) {
      const spaced = `${margin}- `
      for (let index = 0; index < value.length; index++) {
        const item = writing.enterItem(value, index)
        lines.add(
          isOneLine(item) ? spaced + item : `${margin}-${this.afterTag(item, margin, depth)}`,
        )
        writing.leave()
      }
    } else {
      const level = this.#spaced.at(margin)
      for (const key of writing.keys(value)) {
        const child = writing.enterKey(value, key)
        const head = isOneLine(child) ? level.head(key) : margin
        if (head.length > margin.length) lines.add(head + child)
        else if (child !== undefined) lines.add(this.entry(key, child, margin, depth))
        writing.leave()
      }
    }
    return lines.text || margin + (isList ? '[]' : '{}')
  }

  entry(key: string, value: unknown, margin: string, depth: number): string {
    const level = this.#heads.at(margin)
    const head = level.head(key)
    if (head.length > margin.length) return head + this.afterTag(value, margin, depth)
    return this.keyLines(key, margin) + this.block(value, level.inner, depth + 1)
  }

  /** A key on lines of its own, which can hold any text. */
  keyLines(key: string, margin: string): string {
    return this.#tagged(`${margin}:`, key)
  }

  /** What follows an item's dash or colon. */
  afterTag(value: unknown, margin: string, depth: number): string {
    if (typeof value !== 'object' || value === null || value instanceof Numeral) {
      const text = this.writing.text(value)
      if (!hasLineBreak(text)) return text && ` ${text}`
    }
    return this.block(value, this.#heads.at(margin).inner, depth + 1)
  }

  #tagged(tag: string, text: string): string {
    if (text.includes('\r')) {
      this.writing.refuse('a carriage return would read back as a line feed.', 'Use \\n alone.')
    }
    const spaced = [tag, ' '].join('')
    let lines = ''
    for (let start = 0, end = -1; end < text.length; start = end + 1) {
      end = nextIndex(text, '\n', start)
      lines += end > start ? spaced + text.slice(start, end) : tag
    }
    return lines
  }
}

export function write(writing: Writing, value: unknown, options: StringifyOptions): string {
  const writer = new Writer(writing, indentUnit(options.indent ?? 4, 1, false), options.width)
  return value === null ? '' : wholeLines(writer.block(value, '\n', 1))
}
