// What we write must mean the same in YAML 1.2 and in YAML 1.1, as PyYAML reads it.

import type { StringifyOptions } from '@cfg/all'
import { indentUnit, isDict, Numeral, numberText, type Writing } from '@cfg/core/internal'
import * as YAML from 'yaml'

/** A scalar that we spell ourselves. */
class Verbatim {
  constructor(readonly text: string) {}
}

const VERBATIM: YAML.ScalarTag = {
  tag: 'verbatim',
  default: true,
  identify: (value) => value instanceof Verbatim,
  resolve: (text) => text,
  stringify: ({ value }) => (value as Verbatim).text,
}

/** Not printable, or a line break in YAML 1.1. */
const ESCAPED = /[\0-\b\v-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff\p{Cs}]/gu
/** What the library's own check of YAML 1.1 lets through: two more types, and some dates. */
const TYPED_IN_1_1 = /^(=|<<|\d{4}-\d\d?-\d\d?([Tt ] *\d\d?:.*)?)$/
/** A block scalar takes leading white space for indentation, and a blank line's for nothing. */
const UNFIT_FOR_BLOCK = /^\n*([ \t]|$)|\n[ \t]+(\n|$)/

/** With every character escaped, a longer key could pass YAML's 1024 for a plain one. */
const LONG_KEY = 170

function textOf(text: string, oneLine: boolean): unknown {
  const isAwkward = text.includes('\n')
    ? oneLine || UNFIT_FOR_BLOCK.test(text)
    : text.includes('\t') || TYPED_IN_1_1.test(text)
  if (!isAwkward && text.search(ESCAPED) < 0) return text
  const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
  return new Verbatim(JSON.stringify(text).replace(ESCAPED, escaped))
}

/** In YAML 1.1 a float has a point. */
const withPoint = (text: string): Verbatim =>
  new Verbatim(text.replace(/^(-?\d+(?=e)|-0$)/, '$&.0'))

export function write(writing: Writing, data: unknown, { indent = 2 }: StringifyOptions): string {
  let step = indentUnit(indent, 2, false).length

  function keyOf(key: string): unknown {
    // A very long key is written after `?`, which the library indents rightly only by 2.
    if (key.length > LONG_KEY) step = 2
    return textOf(key, true)
  }

  function prepare(value: unknown, depth: number): unknown {
    if (typeof value === 'string') return textOf(value, depth === 1)
    if (value instanceof Numeral) {
      const number = writing.number(value)
      return Number.isFinite(number) ? withPoint(`${value}`) : number
    }
    if (typeof value === 'number' && Number.isFinite(value)) return withPoint(numberText(value))
    if (typeof value !== 'object' || value === null) return value
    if (!Array.isArray(value) && !isDict(value)) return writing.refuseKind(value)
    writing.checkDepth(depth)
    const child = (resolved: unknown): unknown => {
      const result = prepare(resolved, depth + 1)
      writing.leave()
      return result
    }
    if (Array.isArray(value)) return value.map((_, index) => child(writing.enterItem(value, index)))
    return new Map(
      writing.keys(value).map((key) => [keyOf(key), child(writing.enterKey(value, key))]),
    )
  }
  return YAML.stringify(prepare(data, 1), {
    // Text such as `no` is quoted, so that YAML 1.1 readers keep it as text too.
    compat: 'yaml-1.1',
    customTags: [VERBATIM],
    doubleQuotedMinMultiLineLength: Number.POSITIVE_INFINITY,
    indent: step,
    lineWidth: 0,
  })
}
