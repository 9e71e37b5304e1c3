import {
  Heads,
  hasLineBreak,
  indentUnit,
  isDict,
  Lines,
  type Writing,
  wholeLines,
} from '@cfg/core/internal-kit'
import { PARAMS } from './read.js'
import type { StringifyOptions } from './types.js'

const NEEDS_QUOTES = /[\s\x85"'{}\\$`]/
/** What programs that split words as a shell does may expand, even inside double quotes. */
const mayExpand = (text: string): boolean => text.includes('$') || text.includes('`')

export const isListOrBlock = (value: unknown): boolean =>
  typeof value === 'object' && (Array.isArray(value) || isDict(value))

/** A word in the strict grammar. `quote` asks for quotes even where it needs none. */
export function writeWord(writing: Writing, value: unknown, quote = ''): string {
  if (isListOrBlock(value))
    writing.refuse('a parameter must be text.', 'Give each repeat a list or an object.')
  const text = writing.text(value)
  if (!quote && text && text[0] !== '#' && !NEEDS_QUOTES.test(text)) return text
  if (hasLineBreak(text)) writing.refuse('a word cannot hold a line break.')
  // In long text, a search for each character is quicker than one pattern for all.
  const expands = mayExpand(text)
  if ((quote === "'" || expands) && !text.includes("'")) return `'${text}'`
  const isPlain = !expands && !text.includes('"') && !text.includes('\\')
  return `"${isPlain ? text : text.replace(/["\\$`]/g, '\\$&')}"`
}

/** Writes the data view back as directives. A `margin` is a line break and the indentation after it. */
export class Writer {
  readonly #heads: Heads
  /** With the space before a parameter, so that a line has two pieces. */
  readonly #spaced: Heads

  constructor(
    readonly writing: Writing,
    readonly unit: string,
  ) {
    this.#heads = new Heads(unit, (key) => this.name(key))
    this.#spaced = new Heads(unit, (key) => `${this.name(key)} `)
  }

  document(data: unknown): string {
    return wholeLines(this.#block(this.writing.topDict(data), '\n', 1))
  }

  /** The directives of a block, without its own parameters. */
  #block(dict: object, margin: string, depth: number): string {
    const { writing } = this
    writing.checkDepth(depth)
    const level = this.#spaced.at(margin)
    const lines = new Lines()
    for (const key of writing.keys(dict)) {
      if (key === PARAMS && depth > 1) continue
      const value = writing.enterKey(dict, key)
      if (typeof value === 'string') lines.add(level.head(key) + writeWord(writing, value))
      else if (value !== undefined) lines.add(this.entry(key, value, margin, depth))
      writing.leave()
    }
    return lines.text
  }

  /** Every directive of one name. */
  entry(key: string, value: unknown, margin: string, depth: number): string {
    const { writing } = this
    const head = this.#heads.at(margin).head(key)
    if (!Array.isArray(value) || !isListOrBlock(writing.resolve(value[0]))) {
      return head + this.afterName(value, margin, depth)
    }
    const lines = new Lines()
    for (let index = 0; index < value.length; index++) {
      lines.add(head + this.afterName(this.repeat(writing.enterItem(value, index)), margin, depth))
      writing.leave()
    }
    return lines.text
  }

  name(key: string): string {
    if (key === PARAMS) this.writing.refuse(`only a directive's block can have ${PARAMS}.`)
    return writeWord(this.writing, key)
  }

  /** One of the values of a repeated directive. */
  repeat(value: unknown): unknown {
    if (isListOrBlock(value)) return value
    return this.writing.refuse(
      'each repeat of a directive must be a list or an object.',
      'Put it in a list.',
    )
  }

  /** One directive's parameters and block. */
  afterName(value: unknown, margin: string, depth: number): string {
    const { writing } = this
    if (Array.isArray(value)) return this.#params(value)
    if (!isDict(value)) return ` ${writeWord(writing, value)}`
    const given = writing.enterKey(value, PARAMS)
    const params = given === undefined ? '' : this.#params(this.paramList(given))
    writing.leave()
    return params + this.child(value, margin, depth)
  }

  paramList(value: unknown): unknown[] {
    return Array.isArray(value) ? value : this.writing.refuse(`${PARAMS} must be a list.`)
  }

  child(dict: object, margin: string, depth: number): string {
    return ` {${this.#block(dict, this.#heads.at(margin).inner, depth + 1)}${margin}}`
  }

  #params(list: readonly unknown[]): string {
    const { writing } = this
    let words = ''
    for (let index = 0; index < list.length; index++) {
      words += ` ${writeWord(writing, writing.enterItem(list, index))}`
      writing.leave()
    }
    return words
  }
}

export function write(
  writing: Writing,
  data: unknown,
  { indent = '\t' }: StringifyOptions,
): string {
  return new Writer(writing, indentUnit(indent, 0)).document(data)
}
