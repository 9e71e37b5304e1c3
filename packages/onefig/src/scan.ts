import {
  codeAt,
  lookalikeHint,
  type MistakeKind,
  multilineText,
  nextIndex,
  type Reading,
  type Sketch,
  skipWord,
  unclosedQuoteHint,
} from '@cfg/core/internal-kit'

const ESCAPE = /[ntr\\"']|u[\da-fA-F]{4}/y
const LINES = /"""[ \t]*(?=\n)(?:.*?\n([ \t]*)""")?/sy
const RAW_CLOSER = /\n[ \t]*\\>(?=[ \t]*([;,][ \t]*)?\n)/g

export const isQuote = (code: number): boolean => code === 34 || code === 39

/** The tokens of one script. */
export class Scanner {
  readonly text: string
  /** The start of the next token. */
  offset = 0
  /** Its first character, or -1 at the end of the text. */
  code = 0
  /** The end of the last token. */
  end = 0
  // The next of each, remembered so that every string does not search for them again.
  #backslash = -1
  #lineEnd = -1

  constructor(
    readonly reading: Reading,
    /** Hears of each token, for `format`. */
    readonly sketch?: Sketch,
  ) {
    this.text = reading.text
    this.advance(0)
  }

  /** Moves past a token that ends at `to`, and past the space and comments after it. */
  advance(to: number): void {
    const { text } = this
    let next = to
    let code = codeAt(text, next)
    for (; ; code = codeAt(text, next)) {
      if (code === 32 || code === 10 || code === 9) next++
      else if (code === 35 || (code === 47 && text.charCodeAt(next + 1) === 47))
        next = text.indexOf('\n', next)
      else break
    }
    this.end = to
    this.offset = next
    this.code = code
  }

  /** Moves past a mark, which `format` spells as `canonical`. */
  mark(length: number, canonical: string): void {
    this.sketch?.lead(this.offset, this.offset + length, canonical)
    this.advance(this.offset + length)
  }

  /** Moves past the `;` or `,` that may follow an entry or item. */
  separator(): void {
    if (this.code === 59 || this.code === 44) this.advance(this.offset + 1)
  }

  /** Reports the token that was just read, which began at `start`. */
  report(start: number, role: 'lead' | 'last', suffix = ''): void {
    this.sketch?.[role](start, this.end, multilineText(this.reading, start, this.end) + suffix)
  }

  fail(reason: string, hint: string, at: number = this.offset, kind?: MistakeKind): never {
    return this.reading.source.fail(
      'syntax',
      reason,
      at,
      lookalikeHint(this.text, at) ?? hint,
      kind,
    )
  }

  /** key = word | string */
  key(what = 'a key'): string {
    if (isQuote(this.code)) return this.string()
    const { offset } = this
    const end = skipWord(this.text, offset)
    if (end === offset)
      this.fail(`expected ${what}.`, 'A bare name holds letters, digits, - and _. Quote any other.')
    this.advance(end)
    return this.reading.key(offset, end)
  }

  /** string = '"' (text | escape)* '"' | "'" (text | escape)* "'", on one line */
  string(): string {
    const { text, offset } = this
    const quote = text.charAt(offset)
    let value = ''
    let from = offset + 1
    let close = nextIndex(text, quote, from)
    if (this.#lineEnd < offset) this.#lineEnd = text.indexOf('\n', offset)
    for (;;) {
      if (this.#backslash < from) this.#backslash = nextIndex(text, '\\', from)
      const backslash = this.#backslash
      if (backslash >= close || backslash > this.#lineEnd) break
      ESCAPE.lastIndex = backslash + 1
      const [code] =
        ESCAPE.exec(text) ??
        this.fail(
          'unknown escape.',
          'Write \\\\ for a backslash, or \\u001b for any character.',
          backslash,
        )
      value += text.slice(from, backslash) + (code === "'" ? code : JSON.parse(`"\\${code}"`))
      from = ESCAPE.lastIndex
      if (close < from) close = nextIndex(text, quote, from)
    }
    if (close > this.#lineEnd) {
      this.fail(
        'this quote does not close on its line.',
        unclosedQuoteHint(text, offset, this.#lineEnd, quote),
      )
    }
    this.advance(close + 1)
    return value + text.slice(from, close)
  }

  /** lines = '"""' line-end line* indentation '"""'  It has no escapes, and each line loses that indentation. */
  lines(): string | undefined {
    const { offset } = this
    LINES.lastIndex = offset
    const [whole, indent] = LINES.exec(this.text) ?? []
    if (!whole) return undefined
    if (indent === undefined)
      this.fail('this text is never closed.', 'End it with a line of """.', offset, 'open-text')
    this.advance(offset + whole.length)
    return multilineText(this.reading, offset, this.end)
      .split('\n')
      .slice(1, -1)
      .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line.trimStart()))
      .join('\n')
  }

  /** raw = '</' text line-that-holds-only-'\>', but for a separator */
  raw(): string {
    const { offset } = this
    RAW_CLOSER.lastIndex = offset
    const closer = RAW_CLOSER.exec(this.text)
    if (!closer)
      this.fail(
        'this raw block is never closed.',
        'End it with a line that holds only \\>.',
        offset,
        'open-text',
      )
    this.advance(RAW_CLOSER.lastIndex)
    return multilineText(this.reading, offset + 2, closer.index + 1).replace(/^[ \t]*\n|\n$/g, '')
  }
}
