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
import { escaped, keyText, quoted } from './quote.js'
import type { StringifyOptions } from './types.js'
import { Raw, Reference } from './values.js'

// A raw block must end its line, so nothing may follow an item.
export const styleOf = (unit: string): BracketStyle => ({ unit, separator: '' })

/** Whether keys can be written as a bare path, and not read back as something else. */
export function isBarePath(path: readonly string[]): boolean {
  const [first = ''] = path
  const isBoolean = path.length === 1 && (first === 'true' || first === 'false')
  return isWord(first) && /^[\p{L}_]/u.test(first) && !isBoolean
}

/** Several lines, none of which looks like the end, needs an escape or could be trimmed unseen. */
const suitsLines = (text: string): boolean =>
  /\S\n+[ \t]*\S/.test(text) &&
  !/^[ \t]*"""|[ \t]$|[\0-\b\v-\x1f\x7f-\x9f\u2028\u2029\p{Cs}]/mu.test(text)

export class Writer {
  readonly #heads: Heads
  /** With the quote that opens a string, which saves the line a piece. */
  readonly #opened: Heads

  constructor(
    readonly writing: Writing,
    readonly style: BracketStyle,
    readonly quote = '"',
    /** Text of several lines goes between `"""`. */
    readonly writesLines = false,
  ) {
    this.#heads = new Heads(style.unit, (key) => `${keyText(key, quote)} = `)
    this.#opened = new Heads(style.unit, (key) => `${keyText(key, quote)} = ${quote}`)
  }

  document(data: unknown): string {
    return wholeLines(this.#entries(this.writing.topDict(data), '\n', 1))
  }

  #entries(table: object, margin: string, depth: number): string {
    const { writing } = this
    writing.checkDepth(depth)
    const level = this.#heads.at(margin)
    const opened = this.#opened.at(margin)
    const lines = new Lines()
    for (const key of writing.keys(table)) {
      const value = writing.enterKey(table, key)
      if (typeof value === 'string' && !this.writesLines)
        lines.add(opened.head(key) + escaped(value, this.quote) + this.quote)
      else if (value !== undefined) {
        const head = level.head(key)
        lines.add(head + this.value(value, margin, head.length - 1, depth + 1))
      }
      writing.leave()
    }
    return lines.text
  }

  /** `margin` is a line break and the line's indentation, and `used` the line's width so far. */
  value(value: unknown, margin: string, used: number, depth: number): string {
    const { writing, style } = this
    if (typeof value === 'string') {
      if (!this.writesLines || !suitsLines(value)) return quoted(value, this.quote)
      return `"""\n${value}\n"""`.replace(/\n(?=.)/g, margin + style.unit)
    }
    if (value === null)
      writing.refuse(
        'null would read back as a path.',
        "Write new Reference('null'), which is null in JSON and Nix.",
      )
    if (typeof value !== 'object') return writing.literal(value)
    if (Array.isArray(value)) {
      writing.checkDepth(depth)
      const writeItem = (item: unknown, inner: string): string =>
        this.value(item, inner, inner.length - 1, depth + 1)
      return writeArray(writing, value, style, margin, used, writeItem)
    }
    if (isDict(value)) {
      const lines = this.#entries(value, this.#heads.at(margin).inner, depth)
      return lines ? `{${lines}${margin}}` : '{}'
    }
    return this.#nixValue(value, margin)
  }

  #nixValue(value: unknown, margin: string): string {
    const { writing } = this
    if (value instanceof Reference) {
      if (isBarePath(value.path)) return value.path.map((key) => keyText(key)).join('.')
      writing.refuse('a path must start with a bare key that begins with a letter or _.')
    }
    if (!(value instanceof Raw)) return writing.literal(value)
    if (/\r|\n[ \t]*\\>[ \t]*([;,][ \t]*)?(\n|$)/.test(value.text)) {
      writing.refuse('a raw block cannot hold a carriage return, or a line of only \\>.')
    }
    // On the opening line, a closing mark is only text.
    const opening = /^[ \t]*\\>/.test(value.text) ? '</' : '</\n'
    return `${opening}${value.text}${margin}\\>`
  }
}

export function write(
  writing: Writing,
  data: unknown,
  { indent = 4, multiline }: StringifyOptions,
): string {
  return new Writer(writing, styleOf(indentUnit(indent, 0)), '"', multiline).document(data)
}
