// What we write must mean the same in YAML 1.2 and in YAML 1.1, as PyYAML reads it. The library
// decides how to quote text. The lines are laid out here, since its own layout is slow.

import { numberText } from '@cfg/core/internal'
import { indentUnit, isDict, Numeral, type Writing } from '@cfg/core/internal-kit'
import * as YAML from 'yaml'
import type { CodecWriteOptions } from '../codec.js'
import { PlainDate, PlainKeys } from './yaml-plain.js'

/** Not printable, or a line break in YAML 1.1. */
const ESCAPED = /[\0-\b\v-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff\p{Cs}]/gu
/** What the library's own check of YAML 1.1 lets through: two more types, and some dates. */
const TYPED_IN_1_1 = /^(=|<<|\d{4}-\d\d?-\d\d?([Tt ] *\d\d?:.*)?)$/
/** A block scalar takes leading white space for indentation, and a blank line's for nothing. */
const UNFIT_FOR_BLOCK = /^\n*([ \t]|$)|\n[ \t]+(\n|$)/
const SURELY_PLAIN = /^(?!([yn]|yes|no|on|off|true|false|null|e[-+]?\d+)$)[a-z/][\w./-]*$/i

/** The spellings that both versions read alike, and a leading zero, which must stay what it was. */
const KEPT_INTEGER = /^([-+]?\d+|0x[\da-fA-F]+)$/
const KEPT_FLOAT = /^([-+]?\d+\.\d*|\.\d+)([eE][-+]\d+)?$/

/** A longer key must follow a `?`. */
const LONGEST_KEY = 1024

export function quoted(text: string): string {
  const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
  return JSON.stringify(text).replace(ESCAPED, escaped)
}

function oneLine(text: string): string {
  if (SURELY_PLAIN.test(text)) return text
  const isAwkward = /[\t\n]|^$|^(---|\.\.\.)/.test(text) || TYPED_IN_1_1.test(text)
  if (isAwkward || text.search(ESCAPED) >= 0) return quoted(text)
  // Text such as `no` is quoted, so that YAML 1.1 readers keep it as text too.
  return YAML.stringify([text], { compat: 'yaml-1.1', lineWidth: 0 }).slice(2, -1)
}

function blockScalar(text: string, indent: string): string {
  const chomping = text.endsWith('\n\n') ? '+' : text.endsWith('\n') ? '' : '-'
  return `|${chomping}${`\n${text.replace(/\n$/, '')}`.replace(/\n(?=[^\n])/g, `\n${indent}`)}`
}

function numberOf(writing: Writing, given: number | Numeral): string {
  const value = given instanceof Numeral ? writing.number(given) : given
  if (given instanceof Numeral && (given.isFloat ? KEPT_FLOAT : KEPT_INTEGER).test(given.text))
    return given.text
  if (Number.isNaN(value)) return '.nan'
  if (typeof value === 'number' && !Number.isFinite(value)) return value < 0 ? '-.inf' : '.inf'
  // In YAML 1.1 a float has a point.
  const text = given instanceof Numeral ? `${given}` : numberText(given)
  return text.replace(/^(-?\d+(?=e)|-0$)/, '$&.0')
}

function writeDocument(writing: Writing, data: unknown, unit: string): string {
  const known = new Map<string, string>()
  function textOf(text: string, indent: string): string {
    const isBlock = indent && text.includes('\n') && !UNFIT_FOR_BLOCK.test(text)
    if (isBlock && text.search(ESCAPED) < 0) return blockScalar(text, indent)
    if (!known.has(text)) known.set(text, oneLine(text))
    return known.get(text) as string
  }

  /** Its lines after the first have `indent`. After a key, a collection starts on a new line. */
  function write(
    value: unknown,
    given: unknown,
    indent: string,
    depth: number,
    gap: string,
  ): string {
    const space = gap && ' '
    if (given instanceof PlainDate) return space + given.text
    if (typeof value === 'string') return space + textOf(value, indent)
    if (typeof value === 'number' || value instanceof Numeral)
      return space + numberOf(writing, value)
    if (value === null || value === undefined) return `${space}null`
    if (!Array.isArray(value) && !isDict(value)) return space + writing.text(value)
    writing.checkDepth(depth)
    const lines = Array.isArray(value) ? items(value, indent, depth) : entries(value, indent, depth)
    return lines.length
      ? gap + lines.join(`\n${indent}`)
      : space + (Array.isArray(value) ? '[]' : '{}')
  }

  const items = (list: unknown[], indent: string, depth: number): string[] =>
    list.map((item, index) => {
      const text = write(writing.enterItem(list, index), item, `${indent}  `, depth + 1, ' ')
      writing.leave()
      return `-${text}`
    })

  const entries = (dict: object, indent: string, depth: number): string[] =>
    writing.keys(dict).flatMap((key) => {
      const name = dict instanceof PlainKeys && dict.plain.includes(key) ? key : textOf(key, '')
      const [value, given] = [writing.enterKey(dict, key), dict instanceof Map && dict.get(key)]
      const line =
        name.length > LONGEST_KEY
          ? `? ${name}\n${indent}:${write(value, given, `${indent}  `, depth + 1, ' ')}`
          : `${name}:${write(value, given, indent + unit, depth + 1, `\n${indent}${unit}`)}`
      writing.leave()
      return value === undefined ? [] : line
    })

  return `${write(data, data, '', 1, '')}\n`
}

export function write(writing: Writing, data: unknown, options: CodecWriteOptions): string {
  const unit = indentUnit(options.indent ?? 2, 2, false)
  if (!options.documents) return writeDocument(writing, data, unit)
  if (!Array.isArray(data)) return writing.refuse('only a list can be written as documents.')
  const documents = data.map((_, index) => {
    const text = writeDocument(writing, writing.enterItem(data, index), unit)
    writing.leave()
    return text
  })
  return documents.join('---\n')
}
