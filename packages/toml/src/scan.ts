import {
  lineEnd,
  lookalikeHint,
  multilineText,
  numberFrom,
  type PlacedReading,
  type Reading,
  unclosedQuoteHint,
} from '@cfg/core/internal-kit'
import { dateTime, isDateTime } from './dates.js'
import type { ParseOptions } from './types.js'

const [TAB, LF, SPACE, QUOTE, HASH, APOSTROPHE, BACKSLASH] = [9, 10, 32, 34, 35, 39, 92]

const CONTROL = /[\0-\b\v\f\x0e-\x1f\x7f]|\r(?!\n)/g
const ESCAPE =
  /\\(?:([btnfre"\\])|x([\da-fA-F]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8})|[ \t]*[\r\n]\s*?(?=[^ \t\r\n]|$))?|\r\n/g
const ESCAPED: Record<string, string> = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r', e: '\x1b' }

/** A space is a part of a value only between a date and its time. */
const WORD = /(?:\d{4}-\d\d-\d\d (?=\d\d:))?[\w.:+-]*/y
const INTEGER =
  /^(?:[-+]?(?:0|[1-9](?:_?\d)*)|0x[\da-fA-F](?:_?[\da-fA-F])*|0o[0-7](?:_?[0-7])*|0b[01](?:_?[01])*)$/
const FLOAT = /^[-+]?(?:(?:0|[1-9](?:_?\d)*)(?:\.\d(?:_?\d)*)?(?:[eE][-+]?\d(?:_?\d)*)?|inf|nan)$/

/** The number that text spells in TOML. An integer is a `bigint`. */
export function numberIn(text: string): number | bigint | undefined {
  const digits = text.includes('_') ? text.replaceAll('_', '') : text
  if (INTEGER.test(text)) return BigInt(digits)
  return FLOAT.test(text) ? Number(digits.replace('inf', 'Infinity')) : undefined
}

const isBare = (code: number): boolean =>
  (code > 96 && code < 123) ||
  (code > 47 && code < 58) ||
  (code > 64 && code < 91) ||
  code === 95 ||
  code === 45

/** The tokens of TOML: white space, comments, keys and scalars. */
export class Scanner {
  readonly text: string
  at = 0

  constructor(
    readonly reading: Reading,
    readonly options: ParseOptions,
  ) {
    this.text = reading.text
    if (reading.placed) (reading as PlacedReading).comments = []
    // These are allowed nowhere, so one search spares every token a check.
    for (const { index, 0: char } of reading.source.text.matchAll(CONTROL)) {
      if (char === '\r')
        this.mistake('a CR with no LF after it.', index, 'End lines with LF or CRLF.')
      else this.mistake('a control character.', index, 'Remove it, or escape it in double quotes.')
    }
  }

  mistake(reason: string, offset: number, hint?: string): void {
    this.reading.mistake(reason, offset, lookalikeHint(this.text, offset) ?? hint)
  }

  /** Skips spaces and tabs, and gives the code that follows. */
  blanks(): number {
    const { text } = this
    let { at } = this
    let code = text.charCodeAt(at)
    while (code === SPACE || code === TAB) code = text.charCodeAt(++at)
    this.at = at
    return code
  }

  /** Skips white space, line ends and comments. It gives -1 at the end of the text. */
  gap(): number {
    const { text, reading } = this
    for (let { at } = this; at < text.length; at++) {
      const code = text.charCodeAt(at)
      if (code === SPACE || code === LF || code === TAB) continue
      this.at = at
      if (code !== HASH) return code
      at = lineEnd(text, at)
      if (reading.placed) (reading as PlacedReading).comments?.push({ start: this.at, end: at })
    }
    this.at = text.length
    return -1
  }

  /** simple-key = unquoted-key | basic-string | literal-string */
  key(): string | undefined {
    const { text, at: start } = this
    let end = start
    while (isBare(text.charCodeAt(end))) end++
    this.at = end
    if (end > start) return this.reading.key(start, end)
    const code = text.charCodeAt(start)
    if (code === QUOTE || code === APOSTROPHE) return this.#oneLine(code)
    const hint = 'A key has letters, digits, _ and -. Put any other in quotes.'
    return void this.mistake('expected a key.', start, hint)
  }

  /** It gives `undefined`, and stays where it is, if no scalar starts here. */
  scalar(code: number): unknown {
    const { text, at: start } = this
    if (code === QUOTE || code === APOSTROPHE) {
      const isLong = text.charCodeAt(start + 1) === code && text.charCodeAt(start + 2) === code
      return isLong ? this.#multiLine(code) : this.#oneLine(code)
    }
    let end = start
    let whole = 0
    for (let digit = code; digit > 47 && digit < 58; digit = text.charCodeAt(++end))
      whole = whole * 10 + digit - 48
    const next = text.charCodeAt(end)
    // Short runs of digits are by far the most common, and need no string.
    if (end > start && end - start < 16 && (next === LF || next === 44) && code !== 48) {
      this.at = end
      return whole
    }
    WORD.lastIndex = start
    WORD.test(text)
    const value = this.#word(text.slice(start, WORD.lastIndex))
    if (value !== undefined) this.at = WORD.lastIndex
    return value
  }

  #word(word: string): unknown {
    if (word === 'true' || word === 'false') return word === 'true'
    const number = numberIn(word)
    if (number !== undefined) return numberFrom(this.reading, number, word, this.at, this.options)
    if (isDateTime(word)) return this.options.exact ? dateTime(word) : word
    return undefined
  }

  #oneLine(quote: number): string {
    const { text } = this
    const start = this.at + 1
    let hasEscapes = false
    let end = start
    for (let code = text.charCodeAt(end); code !== quote; code = text.charCodeAt(++end)) {
      if (code === BACKSLASH && quote === QUOTE && text.charCodeAt(end + 1) !== LF) {
        hasEscapes = true
        end++
      } else if (code === LF) {
        const hint = unclosedQuoteHint(text, start, end, String.fromCharCode(quote))
        this.mistake('this text is not closed on its line.', start - 1, hint)
        this.at = end
        return ''
      }
    }
    this.at = end + 1
    return hasEscapes ? this.#unescaped(start, end) : text.slice(start, end)
  }

  #multiLine(quote: number): string {
    const { text, at: opener } = this
    const marks = String.fromCharCode(quote).repeat(3)
    const isEscaped = (offset: number): boolean => {
      let start = offset
      while (text.charCodeAt(start - 1) === BACKSLASH) start--
      return quote === QUOTE && (offset - start) % 2 === 1
    }
    let end = text.indexOf(marks, opener + 3)
    while (end >= 0 && isEscaped(end)) end = text.indexOf(marks, end + 1)
    if (end < 0) {
      this.mistake('this text is never closed.', opener, `Add the closing ${marks}.`)
      this.at = text.length - 1
      return ''
    }
    // One or two quotes before the closing three are a part of the text.
    for (let more = 2; more && text.charCodeAt(end + 3) === quote; more--) end++
    this.at = end + 3
    const first = /^\r?\n/.exec(this.reading.source.text.slice(opener + 3, opener + 5))?.[0] ?? ''
    const start = opener + 3 + first.length
    return quote === QUOTE ? this.#unescaped(start, end) : multilineText(this.reading, start, end)
  }

  #unescaped(start: number, end: number): string {
    const saved = this.reading.source.text.slice(start, end)
    return saved.replace(ESCAPE, (found, letter, byte, unit, point, index: number) => {
      if (letter) return ESCAPED[letter] ?? letter
      const code = Number.parseInt(byte ?? unit ?? point, 16)
      if (code < 0xd800 || (code > 0xdfff && code < 0x110000)) return String.fromCodePoint(code)
      if (found === '\r\n') return '\n'
      if (code) this.mistake('this is the code of no character.', start + index)
      else if (found === '\\') {
        const hint = 'Double the backslash, or put the text in single quotes.'
        this.mistake('this is not an escape.', start + index, hint)
      }
      return ''
    })
  }
}
