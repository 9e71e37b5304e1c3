import {
  invalidArgument,
  isDict,
  Lines,
  Numeral,
  numberText,
  Unquoted,
  type Writing,
} from '@cfg/core/internal-kit'
import { dateTime, isDateTime, withSeconds } from './dates.js'
import { numberIn } from './scan.js'
import type { StringifyOptions } from './types.js'

/** No blank line follows a table that is empty, or an item that starts with a table of its own. */
const BARE_HEADER = /(?<=\n)(\[[^[\n][^\n]*\n|\[\[([^\n]*)\]\]\n(?=\n\[\[?\2\.))\n/g

const BARE_KEY = /^[\w-]+$/
const PLAIN_ASCII = /^[ !#-[\]-~]*$/
const UNFIT_FOR_LITERAL = /[\0-\b\n-\x1f'\x7f]/

/** A `Date` is written as one, though it reads back as its text. */
export function adopt(value: object): unknown {
  if (value instanceof Unquoted) return value.format === 'toml' ? value : undefined
  const text = value instanceof Date && value.toJSON()
  return text && isDateTime(text) ? dateTime(text) : undefined
}

/** How what is inline looks. `stringify` has its own way, and an edit follows the file. */
export interface Style {
  quote: string
  /** What stands inside the brackets of an array, and of an inline table. */
  arrayPadding: string
  tablePadding: string
  /** What stands between a key and its value. */
  equals: string
  /** Before the pairs of a section. */
  indent: string
  /** A number is written as it was given, if TOML has that spelling. */
  keepsSpelling?: boolean
}

const STYLE: Style = { quote: '"', arrayPadding: ' ', tablePadding: ' ', equals: ' = ', indent: '' }

export class Writer {
  constructor(
    readonly writing: Writing,
    readonly style: Style = STYLE,
  ) {
    writing.adopt = adopt
  }

  string(text: string, quote: string = this.style.quote): string {
    if (quote === '"' && PLAIN_ASCII.test(text)) return `"${text}"`
    if (/\p{Cs}/u.test(text)) this.writing.refuse('TOML cannot hold half of a surrogate pair.')
    if (quote === "'" && !UNFIT_FOR_LITERAL.test(text)) return `'${text}'`
    return JSON.stringify(text).replaceAll('\x7f', '\\u007f')
  }

  key(key: string): string {
    return BARE_KEY.test(key) ? key : this.string(key)
  }

  /** A value on one line. */
  inline(value: unknown, depth: number): string {
    const { writing, style } = this
    if (typeof value === 'string') return this.string(value)
    if (typeof value === 'boolean') return `${value}`
    if (typeof value === 'number' || typeof value === 'bigint') return this.#number(value, false)
    if (value === null) writing.refuse('TOML has no null.')
    if (Array.isArray(value)) {
      const items = this.items(value, depth).join(', ')
      return items ? `[${style.arrayPadding}${items}${style.arrayPadding}]` : '[]'
    }
    if (value instanceof Unquoted)
      return isDateTime(value.text) ? withSeconds(value.text) : value.text
    if (value instanceof Numeral) {
      const canonical = this.#number(writing.number(value), value.isFloat)
      const read = style.keepsSpelling ? numberIn(value.text) : undefined
      return read !== undefined && this.#number(read, typeof read === 'number') === canonical
        ? value.text
        : canonical
    }
    if (!isDict(value)) return writing.refuseKind(value)
    writing.checkDepth(depth)
    const pairs = writing.keys(value).flatMap((key) => {
      const child = writing.enterKey(value, key)
      const pair =
        child === undefined ? [] : this.key(key) + style.equals + this.inline(child, depth + 1)
      writing.leave()
      return pair
    })
    return pairs.length ? `{${style.tablePadding}${pairs.join(', ')}${style.tablePadding}}` : '{}'
  }

  items(list: readonly unknown[], depth: number): string[] {
    const { writing } = this
    writing.checkDepth(depth)
    return Array.from(list, (_, index) => {
      const item = this.inline(writing.enterItem(list, index), depth + 1)
      writing.leave()
      return item
    })
  }

  /** Whether a value can be written under headers: a table, or an array of nothing but tables. */
  isSection(value: unknown): value is object {
    if (!Array.isArray(value)) return isDict(value)
    for (let index = 0; index < value.length; index++) {
      const isTable = isDict(this.writing.enterItem(value, index))
      this.writing.leave()
      if (!isTable) return false
    }
    return value.length > 0
  }

  /** The sections of a table or an array of tables, each after a blank line. */
  sections(name: string, value: object, depth: number): string {
    const { writing } = this
    if (!Array.isArray(value)) return this.table(name, value, depth, `\n[${name}]\n`, true)
    writing.checkDepth(depth)
    const lines = new Lines()
    const header = `\n[[${name}]]\n`
    for (let index = 0; index < value.length; index++) {
      lines.add(this.table(name, writing.enterItem(value, index) as object, depth + 1, header))
      writing.leave()
    }
    return lines.text
  }

  /** Pairs come first. A table that has only tables needs no header, if it `mayBeImplicit`. */
  table(name: string, table: object, depth: number, header: string, mayBeImplicit = false): string {
    const { writing, style } = this
    writing.checkDepth(depth)
    const [pairs, sections] = [new Lines(), new Lines()]
    for (const key of writing.keys(table)) {
      const child = writing.enterKey(table, key)
      if (typeof child === 'object' && this.isSection(child))
        sections.add(this.sections((name && `${name}.`) + this.key(key), child, depth + 1))
      else if (child !== undefined)
        pairs.add(
          `${style.indent}${this.key(key)}${style.equals}${this.inline(child, depth + 1)}\n`,
        )
      writing.leave()
    }
    return (
      (mayBeImplicit && !pairs.text && sections.text ? '' : header) + pairs.text + sections.text
    )
  }

  #number(value: number | bigint, isFloat: boolean): string {
    if (typeof value === 'bigint') {
      return BigInt.asIntN(64, value) === value
        ? `${value}`
        : this.writing.refuse('a TOML integer must fit in 64 bits.')
    }
    if (!isFloat && Number.isSafeInteger(value) && !Object.is(value, -0)) return `${value}`
    if (!Number.isFinite(value)) return `${value}`.toLowerCase().replace('infinity', 'inf')
    if (Object.is(value, -0)) return `${numberText(value)}.0`
    return Number.isInteger(value) ? value.toFixed(1) : `${value}`
  }
}

export function write(writing: Writing, data: unknown, { eol }: StringifyOptions): string {
  if (eol === '\r') throw invalidArgument("in TOML, eol must be '\\n' or '\\r\\n'.")
  const text = new Writer(writing).table('', writing.topDict(data), 1, '')
  return (text.includes(']\n\n[') ? text.replace(BARE_HEADER, '$1') : text).replace(/^\n/, '')
}
