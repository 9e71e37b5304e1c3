// Text in each of YAML's styles. What is written must be that text to every reader.

import { looksTyped } from './resolve.js'

/** Not printable, or a line break in YAML 1.1. */
const ESCAPED = /[\0-\b\v-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff\p{Cs}]/gu
const SURELY_PLAIN = /^(?!([yn]|yes|no|on|off|true|false|null)$|e[-+_]*\d)[a-z/][\w./-]*$/i
const NEEDS_QUOTES = /^[ ,[\]{}#&*!|>'"%@`]|^[?-]( |$)|: | #|[ :]$/
/** Inside brackets, PyYAML also ends a text at a `?`, and Psych refuses some colons. */
const NEEDS_QUOTES_IN_FLOW = /[,[\]{}?:]/
/** A block takes leading white space for indentation, and a blank line's for nothing. */
const AWKWARD_FOR_BLOCK = /^\n*([ \t]|$)|\n[ \t]+(\n|$)/

const needsEscapes = (text: string): boolean => text.search(ESCAPED) >= 0

export function doubleQuoted(text: string): string {
  const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
  return JSON.stringify(text).replace(ESCAPED, escaped)
}

/** In these quotes if it can be, and else in double ones. */
export const quoted = (text: string, quote: string): string =>
  quote === "'" && !text.includes('\n') && !needsEscapes(text)
    ? `'${text.replaceAll("'", "''")}'`
    : doubleQuoted(text)

/** Whether a text can stand with no quotes, whatever type it would then have. */
export const fitsPlain = (text: string, isInFlow = false): boolean =>
  !/[\t\n]|^$|^(---|\.\.\.)/.test(text) &&
  !needsEscapes(text) &&
  !NEEDS_QUOTES.test(text) &&
  !(isInFlow && NEEDS_QUOTES_IN_FLOW.test(text))

/** With no quotes if that is safe. `quote` is the kind to prefer otherwise. */
export function oneLine(text: string, isInFlow = false, quote = '"'): string {
  if (SURELY_PLAIN.test(text) || (fitsPlain(text, isInFlow) && !looksTyped(text))) return text
  const hasOnlyDouble = text.includes('"') && !/['\t]|^(---|\.\.\.)/.test(text)
  return quoted(text, hasOnlyDouble ? "'" : text.includes("'") ? '"' : quote)
}

/** Whether a text of several lines is best written as a block. */
export const suitsBlock = (text: string): boolean =>
  text.includes('\n') && !AWKWARD_FOR_BLOCK.test(text) && !needsEscapes(text)

/** Whether a text can be written as a block at all. */
export const fitsBlock = (text: string): boolean => /\S/.test(text) && !needsEscapes(text)

/** Breaks a line at single spaces, to about `width` columns. */
const wrapped = (line: string, width: number): string =>
  line.replace(new RegExp(`(?=.{${width + 1}})(.{0,${width - 1}}\\S|\\S+) (?=\\S)`, 'gy'), '$1\n')

/**
 * A block's header, and its lines, each after a line break. `step` is how much deeper than its
 * parent `indent` is. With `foldAt`, it is folded at that width, if its lines allow that.
 */
export function block(
  text: string,
  indent: string,
  step: number,
  foldAt?: number,
): [string, string] {
  const chomping = text.endsWith('\n\n') ? '+' : text.endsWith('\n') ? '' : '-'
  const indicator = /^\n*[ \t]/.test(text) ? step : ''
  const isFolded = foldAt !== undefined && !/^[ \t]/m.test(text)
  let lines = text.replace(/\n$/, '')
  if (isFolded) {
    lines = lines.replace(/(?<=[^\n])\n+(?=[^\n])/g, '$&\n')
    if (foldAt) lines = lines.replace(/[^\n]+/g, (line) => wrapped(line, foldAt))
  }
  return [
    `${isFolded ? '>' : '|'}${indicator}${chomping}`,
    `\n${lines}`.replace(/\n(?=[^\n])/g, `\n${indent}`),
  ]
}
