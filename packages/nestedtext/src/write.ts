import { hasOuterSpace, indentUnit, isDict, type Writing } from '@cfg/core/internal'
import type { StringifyOptions } from './types.js'
import { writeInline } from './write-inline.js'

const NEEDS_OWN_LINES = /^$|^[#[{]|^[-:>]( |$)|: |[\r\n]/

/** Writes lines that each begin with their line break, which suits nesting. */
export class Writer {
  readonly #labels = new Map<string, string>()

  constructor(
    readonly writing: Writing,
    readonly unit: string,
    readonly width = 0,
  ) {}

  /** A value on lines of its own. `margin` is a line break and their indentation. */
  block(value: unknown, margin: string, depth: number): string {
    const { writing } = this
    const isList = Array.isArray(value)
    if (!isList && !isDict(value)) return this.#tagged(`${margin}>`, writing.text(value))
    writing.checkDepth(depth)
    const inline = this.width && writeInline(writing, value, depth, this.width - margin.length + 1)
    if (inline) return margin + inline

    let lines = ''
    if (isList) {
      const dash = `${margin}-`
      for (let index = 0; index < value.length; index++) {
        lines += dash + this.afterTag(writing.enterItem(value, index), margin, depth)
        writing.leave()
      }
    } else {
      for (const key of writing.keys(value)) {
        const child = writing.enterKey(value, key)
        if (child !== undefined) lines += this.entry(key, child, margin, depth)
        writing.leave()
      }
    }
    return lines || margin + (isList ? '[]' : '{}')
  }

  entry(key: string, value: unknown, margin: string, depth: number): string {
    let label = this.#labels.get(key)
    if (label === undefined) {
      label = NEEDS_OWN_LINES.test(key) || hasOuterSpace(key) ? '' : `${key}:`
      this.#labels.set(key, label)
    }
    if (label) return margin + label + this.afterTag(value, margin, depth)
    return this.#tagged(`${margin}:`, key) + this.block(value, margin + this.unit, depth + 1)
  }

  /** What follows an item's dash or colon. */
  afterTag(value: unknown, margin: string, depth: number): string {
    if (typeof value !== 'object' || value === null) {
      const text = this.writing.text(value)
      if (!text.includes('\n') && !text.includes('\r')) return text && ` ${text}`
    }
    return this.block(value, margin + this.unit, depth + 1)
  }

  #tagged(tag: string, text: string): string {
    if (text.includes('\r')) {
      this.writing.refuse('a carriage return would read back as a line feed.', 'Use \\n alone.')
    }
    let lines = ''
    for (const line of text.split('\n')) lines += line ? `${tag} ${line}` : tag
    return lines
  }
}

/** Moves the line break at the start of a writer's lines to their end. */
export const wholeLines = (lines: string): string => `${lines}\n`.slice(1)

export function write(writing: Writing, value: unknown, options: StringifyOptions): string {
  const writer = new Writer(writing, indentUnit(options.indent ?? 4, 1, false), options.width)
  return value === null ? '' : wholeLines(writer.block(value, '\n', 1))
}
