// What we write must mean the same in YAML 1.2 and in YAML 1.1.

import {
  indentUnit,
  isDict,
  Numeral,
  numberText,
  Tagged,
  Unquoted,
  type UnquotedKeys,
  type Writing,
} from '@cfg/core/internal-kit'
import { tagOf } from './tags.js'
import { block, fitsPlain, oneLine, quoted, suitsBlock } from './text.js'
import type { StringifyOptions } from './types.js'

/** The spellings that both versions read alike, and a leading zero, which must stay what it was. */
const KEPT_INTEGER = /^([-+]?\d+|0x[\da-fA-F]+)$/
const KEPT_FLOAT = /^([-+]?\d+\.\d*|\.\d+)([eE][-+]\d+)?$/

const isReadAlike = ({ isFloat, text }: Numeral): boolean =>
  (isFloat ? KEPT_FLOAT : KEPT_INTEGER).test(text)

const TAG = /^!(<[\w#;/?:@&=+$,.!~*'()[\]%-]+>|!?[\w#;/?:@&=+$.~*'()%-]+)$/

/** A longer key must follow a `?`. */
export const LONGEST_KEY = 1024

export const adopt = (value: object): unknown =>
  value instanceof Unquoted && value.format === 'yaml' ? value : undefined

export interface Style {
  /** One level of indentation, and that of a list below its key. */
  step: string
  listStep: string
  /** The quotes for text that needs some. */
  quote: string
  /** What stands inside `[` and `]`, and inside `{` and `}`. */
  padding?: readonly [list: string, mapping: string]
  /** Every key and text inside brackets has quotes, as in JSON. */
  quotesAll?: boolean
  /** A block that keeps blank lines would take those that follow it too. */
  avoidsKeeping?: boolean
  /** Any block would take the line that follows it. */
  avoidsBlocks?: boolean
  /** Whether a number is written as it was given. */
  keepsSpelling?: (numeral: Numeral) => boolean
}

export class Writer {
  readonly #known = new Map<string, string>()

  constructor(
    readonly writing: Writing,
    readonly style: Style,
  ) {
    writing.adopt = adopt
  }

  #text(text: string, isInFlow: boolean): string {
    const { quote, quotesAll } = this.style
    if (isInFlow) return quotesAll ? quoted(text, quote) : oneLine(text, true, quote)
    let line = this.#known.get(text)
    if (line === undefined) {
      line = oneLine(text, false, quote)
      if (this.#known.size < 4096) this.#known.set(text, line)
    }
    return line
  }

  key(key: string, holder?: object, isInFlow = false): string {
    const isUnquoted = holder instanceof Map && (holder as UnquotedKeys).unquotedKeys?.has(key)
    return isUnquoted && fitsPlain(key, isInFlow) ? key : this.#text(key, isInFlow)
  }

  tag({ tag, value }: Tagged): string {
    if (!TAG.test(tag) || !tagOf(tag, { directives: [] }).isOwn)
      this.writing.refuse("a tag must be an application's own, such as !Ref.")
    if (value instanceof Tagged) this.writing.refuse('a value can have only one tag.')
    // With a tag, every scalar reads back as text.
    const content = this.writing.resolve(value)
    if (
      typeof content !== 'string' &&
      !Array.isArray(content) &&
      !isDict(content) &&
      !(content instanceof Unquoted)
    )
      this.writing.refuse('a scalar with a tag must be text.')
    return tag
  }

  #number(given: number | Numeral): string {
    const value = given instanceof Numeral ? this.writing.number(given) : given
    const { keepsSpelling = isReadAlike } = this.style
    if (given instanceof Numeral && keepsSpelling(given)) return given.text
    if (Number.isNaN(value)) return '.nan'
    if (typeof value === 'number' && !Number.isFinite(value)) return value < 0 ? '-.inf' : '.inf'
    // In YAML 1.1 a float has a point.
    const text = given instanceof Numeral ? `${given}` : numberText(given)
    return text.replace(/^(-?\d+(?=e)|-0$)/, '$&.0')
  }

  #scalar(value: unknown, isInFlow: boolean): string {
    if (typeof value === 'string') return this.#text(value, isInFlow)
    if (typeof value === 'number' || value instanceof Numeral) return this.#number(value)
    if (value instanceof Unquoted) return value.text
    return value === null ? 'null' : this.writing.text(value)
  }

  /** A value on one line. A scalar that is not inside brackets needs fewer quotes. */
  flow(value: unknown, depth: number, isInFlow = true): string {
    const { writing } = this
    if (value instanceof Tagged)
      return `${this.tag(value)} ${this.flow(writing.resolve(value.value), depth, isInFlow)}`
    const isList = Array.isArray(value)
    if (!isList && !isDict(value)) return this.#scalar(value, isInFlow)
    const entries = this.#children(value, depth, (child, key) => {
      if (key === undefined) return this.flow(child, depth + 1)
      const name = this.key(key, value, true)
      return `${name.length > LONGEST_KEY ? '? ' : ''}${name}: ${this.flow(child, depth + 1)}`
    })
    const padding = entries.length ? (this.style.padding?.[isList ? 0 : 1] ?? '') : ''
    const inside = padding + entries.join(', ') + padding
    return isList ? `[${inside}]` : `{${inside}}`
  }

  #children(
    holder: object,
    depth: number,
    write: (child: unknown, key?: string) => string,
  ): string[] {
    const { writing } = this
    writing.checkDepth(depth)
    const entries: string[] = []
    if (Array.isArray(holder)) {
      for (let index = 0; index < holder.length; index++) {
        entries.push(write(writing.enterItem(holder, index)))
        writing.leave()
      }
      return entries
    }
    for (const key of writing.keys(holder)) {
      const child = writing.enterKey(holder, key)
      if (child !== undefined) entries.push(write(child, key))
      writing.leave()
    }
    return entries
  }

  /** The entries or items of a collection, with `indent` before each but the first. */
  lines(holder: object, indent: string, depth: number): string {
    return this.#children(holder, depth, (child, key) =>
      key === undefined
        ? `-${this.after('-', child, indent, depth + 1)}`
        : this.entry(this.key(key, holder), child, indent, depth + 1),
    ).join(`\n${indent}`)
  }

  entry(name: string, value: unknown, indent: string, depth: number): string {
    return name.length > LONGEST_KEY
      ? `? ${name}\n${indent}:${this.after('-', value, indent, depth)}`
      : `${name}:${this.after(':', value, indent, depth)}`
  }

  /** What follows the `:` or `-` of an entry at `indent`. After `-`, a collection starts on that line. */
  after(
    indicator: ':' | '-',
    value: unknown,
    indent: string,
    depth: number,
    mayShareLine = true,
  ): string {
    const { step, listStep, avoidsKeeping, avoidsBlocks } = this.style
    if (typeof value === 'string') {
      if (avoidsBlocks || !suitsBlock(value) || (avoidsKeeping && value.endsWith('\n\n')))
        return ` ${this.#text(value, false)}`
      return ` ${block(value, indent + (indicator === '-' ? '  ' : step), 0).join('')}`
    }
    if (typeof value !== 'object') return ` ${this.#scalar(value, false)}`
    if (value instanceof Tagged)
      return ` ${this.tag(value)}${this.after(indicator, this.writing.resolve(value.value), indent, depth, false)}`
    const isList = Array.isArray(value)
    if (!isList && !isDict(value)) return ` ${this.#scalar(value, false)}`
    const inner = indent + (indicator === '-' ? '  ' : isList ? listStep : step)
    const lines = this.lines(value, inner, depth)
    if (!lines) return isList ? ' []' : ' {}'
    return indicator === '-' && mayShareLine ? ` ${lines}` : `\n${inner}${lines}`
  }

  /** The lines of a whole document, without its `---`. */
  document(value: unknown, depth: number): string {
    const content = value instanceof Tagged ? this.writing.resolve(value.value) : value
    const lines = Array.isArray(content) || isDict(content) ? this.lines(content, '', depth) : ''
    if (!lines) return this.flow(value, depth, false)
    return value instanceof Tagged ? `${this.tag(value)}\n${lines}` : lines
  }
}

export function write(writing: Writing, data: unknown, options: StringifyOptions): string {
  const step = indentUnit(options.indent ?? 2, 2, false)
  const writer = new Writer(writing, { step, listStep: step, quote: '"' })
  if (!options.documents) return `${writer.document(data, 1)}\n`
  if (!Array.isArray(data)) return writing.refuse('only a list can be written as documents.')
  const documents = Array.from(data, (_, index) => {
    const text = writer.document(writing.enterItem(data, index), 1)
    writing.leave()
    return `${text}\n`
  })
  return documents.join('---\n')
}
