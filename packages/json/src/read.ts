import {
  addEntry,
  type Dict,
  lineEnd,
  lineStart,
  lookalikeHint,
  numberFrom,
  type PlacedReading,
  type Reading,
  skipBlanks,
  unclosedQuoteHint,
} from '@cfg/core/internal-kit'
import { createScanner, type JSONScanner } from 'jsonc-parser'
import type { ParseOptions } from './types.js'

// The library's kinds of token, which it declares in a way that cannot be imported.
const [OPEN_OBJECT, CLOSE_OBJECT, OPEN_ARRAY, CLOSE_ARRAY, COMMA, COLON] = [1, 2, 3, 4, 5, 6]
const [NULL, TRUE, FALSE, STRING, NUMBER, LINE_COMMENT, BLOCK_COMMENT] = [7, 8, 9, 10, 11, 12, 13]
const [LINE_BREAK, SPACE, END] = [14, 15, 17]

const AS_JSONC = 'or read the file as JSONC: name it .jsonc, pass --from jsonc, or set jsonc: true.'

/** The first thing in a string that may not be there, or else its end. */
const SOUND_STRING = /"(?:[^"\\\0-\x1f]+|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*/y

class Reader {
  readonly #text: string
  readonly #scanner: JSONScanner
  /** The closers of the brackets that are open. */
  readonly #closers: number[] = []
  #token = END
  #start = 0
  /** Where the token before this one ended. */
  #lastEnd = 0
  /** The key at which an object goes on after a list that is never closed. */
  #resumed = -1

  constructor(
    readonly reading: Reading,
    readonly options: ParseOptions,
    readonly isJsonc: boolean,
  ) {
    this.#text = reading.text
    this.#scanner = createScanner(reading.text)
    if (reading.placed) (reading as PlacedReading).comments = []
  }

  document(): unknown {
    const { reading } = this
    const { length } = reading.source.text
    this.#next()
    if (this.#token === END && this.isJsonc) return reading.wrap(null, length, length)
    const root = this.#value()
    if (this.#token !== END)
      this.#mistake('nothing may follow the value.', this.#start, 'Put several values in [ and ].')
    return root
  }

  #mistake(reason: string, offset: number, hint?: string): void {
    const isHash = this.#text[offset] === '#'
    const better = isHash ? 'JSON has no comments, and those of JSONC start with //.' : hint
    this.reading.mistake(reason, offset, lookalikeHint(this.#text, offset) ?? better)
  }

  #next(): void {
    const scanner = this.#scanner
    this.#lastEnd = scanner.getPosition()
    for (;;) {
      scanner.setPosition(skipBlanks(this.#text, scanner.getPosition()))
      const token: number = scanner.scan()
      if (token === LINE_BREAK || token === SPACE) continue
      this.#token = token
      this.#start = scanner.getTokenOffset()
      if (token === LINE_COMMENT || token === BLOCK_COMMENT) this.#comment()
      else if (this.#text[this.#start] !== '#') return
      else {
        this.#mistake('this is not a comment.', this.#start)
        scanner.setPosition(lineEnd(this.#text, this.#start))
      }
    }
  }

  #comment(): void {
    const start = this.#start
    if (!this.isJsonc) this.#mistake('JSON has no comments.', start, `Remove this one, ${AS_JSONC}`)
    else if (this.#scanner.getTokenError())
      this.#mistake('this comment is never closed.', start, 'Add the closing */.')
    ;(this.reading as PlacedReading).comments?.push({ start, end: this.#scanner.getPosition() })
  }

  #string(): string {
    const [text, start, scanner] = [this.#text, this.#start, this.#scanner]
    if (!scanner.getTokenError()) return scanner.getTokenValue()
    SOUND_STRING.lastIndex = start
    SOUND_STRING.test(text)
    const at = SOUND_STRING.lastIndex
    if (text[at] === '\n')
      this.#mistake(
        'this text is not closed on its line.',
        start,
        unclosedQuoteHint(text, start, at, '"'),
      )
    else if (text[at] === '\\') this.#mistake('this is not an escape.', at, 'Double the backslash.')
    else
      this.reading.mistake(
        'a control character in text.',
        at,
        'Write it as an escape, such as \\t.',
      )
    return text.slice(start, scanner.getPosition())
  }

  #number(): unknown {
    const [start, end] = [this.#start, this.#scanner.getPosition()]
    const literal = this.#text.slice(start, end)
    if (this.#scanner.getTokenError() || /[\w.]/.test(this.#text.charAt(end))) return undefined
    const value = Number(literal)
    if (Number.isSafeInteger(value) && !this.options.exact) return value
    // JSON has one kind of number, so its -0 keeps its sign.
    const exact = /[.e]|^-0$/i.test(literal) ? value : BigInt(literal)
    return numberFrom(this.reading, exact, literal, start, this.options)
  }

  #value(): unknown {
    const [token, start] = [this.#token, this.#start]
    let value: unknown
    if (token === OPEN_OBJECT || token === OPEN_ARRAY) value = this.#collection(token + 1)
    else {
      if (token === STRING) value = this.#string()
      else if (token === NUMBER) value = this.#number()
      else if (token >= NULL && token <= FALSE) value = token === NULL ? null : token === TRUE
      if (value === undefined)
        value = this.#faulty(token === NUMBER ? 'a number, as JSON writes one' : 'a value')
      else this.#next()
    }
    return this.reading.wrap(value, start, this.#lastEnd)
  }

  /** Notes what is wanted here, and skips what stands in its place. */
  #faulty(wanted: string): null {
    const isMissing = this.#token === END || this.#token <= COLON
    const hint = isMissing ? undefined : 'Put text in double quotes.'
    this.#mistake(`expected ${wanted}.`, this.#start, hint)
    const stop = wanted === 'a key' ? /'[^'\n]*'|[^:,{}[\]\n]*/y : /'[^'\n]*'|[^,}\]\n]*/y
    stop.lastIndex = this.#start
    if (!isMissing && stop.test(this.#text)) {
      this.#scanner.setPosition(stop.lastIndex)
      this.#next()
    }
    return null
  }

  /** member = string ':' value */
  #member(object: Dict): void {
    const keyStart = this.#start
    const key = this.#token === STRING ? this.#string() : this.#faulty('a key')
    if (key !== null) this.#next()
    const keyEnd = this.#lastEnd
    if (this.#token === COLON) this.#next()
    else {
      this.#mistake(
        'expected a colon after the key.',
        key === null ? keyStart : keyEnd,
        'Write "key": value.',
      )
      if (this.#text[this.#start] === '=') this.#next()
      else if (this.#start > lineEnd(this.#text, keyEnd) || this.#token === COMMA) return
    }
    const value = this.#value()
    if (key !== null) addEntry(this.reading, object, key, value, keyStart, keyEnd)
  }

  #collection(closer: number): unknown {
    const opener = this.#start
    const holder: Dict | unknown[] = closer === CLOSE_ARRAY ? [] : this.reading.dict()
    this.reading.checkDepth(this.#closers.push(closer), opener)
    this.#next()
    while (!this.#isAtCloser()) {
      const start = this.#start
      if (Array.isArray(holder)) holder.push(this.#value())
      else this.#member(holder)
      const end = this.#lastEnd
      if (this.#start === this.#resumed) this.#resumed = -1
      else if (this.#token === COMMA) {
        const comma = this.#start
        this.#next()
        if (this.#token === closer && !this.isJsonc)
          this.#mistake('a comma after the last item.', comma, `Remove the comma, ${AS_JSONC}`)
      } else if (this.#token === COLON && Array.isArray(holder) && this.#isPastLineOf(opener)) {
        // This item is the next key of the object around the list.
        this.#resumed = start
        this.#scanner.setPosition(start)
        this.#next()
        break
      } else if (!this.#isAtCloser()) {
        const isAdjacent = lineStart(this.#text, this.#start) <= end
        this.#mistake(
          'expected a comma.',
          isAdjacent ? this.#start : end,
          'Put a comma between the items.',
        )
        if (this.#start === start) this.#next()
      }
    }
    this.#closers.pop()
    if (this.#token === closer) this.#next()
    else this.#unclosed(opener)
    return holder
  }

  #isPastLineOf(offset: number): boolean {
    return this.#closers.at(-2) === CLOSE_OBJECT && this.#start > lineEnd(this.#text, offset)
  }

  #isAtCloser(): boolean {
    return this.#token === CLOSE_OBJECT || this.#token === CLOSE_ARRAY || this.#token === END
  }

  #unclosed(opener: number): void {
    const [open, close] = this.#text[opener] === '[' ? '[]' : '{}'
    this.#mistake(`this ${open} is never closed.`, opener, `Add the closing ${close}.`)
    // The wrong closer stands for the right one, unless an outer bracket wants it.
    if (this.#token !== END && this.#isAtCloser() && this.#closers.at(-1) !== this.#token)
      this.#next()
  }
}

export const read = (reading: Reading, options: ParseOptions): unknown =>
  new Reader(reading, options, !!options.jsonc).document()

export const readJsonc = (reading: Reading, options: ParseOptions): unknown =>
  new Reader(reading, options, true).document()
