import {
  BOM,
  codeAt,
  isSpace,
  lookalikeHint,
  nextIndex,
  type Reading,
  skipBlanks,
  unclosedQuoteHint,
} from '@cfg/core/internal-kit'

const TAB = 9
const LF = 10
const SPACE = 32
const DOUBLE_QUOTE = 34
const HASH = 35
const SINGLE_QUOTE = 39
const BACKSLASH = 92
const OPEN = 123
const CLOSE = 125

const ONE_LINE_HINT =
  'End the line after {, and put } on a line of its own. Quote a brace that is text.'

const endsWord = (code: number): boolean => code === SPACE || code === LF || code === TAB

/** The grammar. It gives one directive at a time, to the data view, `Scfg` and `format` alike. */
export class Scanner {
  name = ''
  nameStart = 0
  nameEnd = 0
  /** How many parameters it has. */
  count = 0
  /** Text, or nodes if places are wanted. It is reused, so only the first `count` are its own. */
  readonly words: unknown[] = []
  /** The offset of the directive's `{`, or -1. Its children come next. */
  brace = -1
  /** The end of the last word or brace that was read. */
  end = 0

  readonly #reading: Reading
  readonly #text: string
  readonly #trailingComments: boolean
  /** The `{` of each open block. */
  readonly #open: number[] = []
  #offset = 0
  #closesAtOnce = false
  // The next of each, remembered so that every quoted word does not search for them again.
  #backslash = -1
  #lineEnd = -1

  constructor(reading: Reading, trailingComments = false) {
    this.#reading = reading
    this.#text = reading.text
    this.#trailingComments = trailingComments
  }

  /** Reads the block's next directive. At its `}`, or the end of the text, returns `false`. */
  next(): boolean {
    const text = this.#text
    let offset = this.#offset
    let code = codeAt(text, offset)
    while (endsWord(code) || code === HASH) {
      offset = code === HASH ? text.indexOf('\n', offset) : offset + 1
      code = codeAt(text, offset)
    }
    if (code < 0) return this.#endOfText()
    if (this.#closesAtOnce || (code === CLOSE && endsWord(text.charCodeAt(offset + 1)))) {
      return this.#close(offset)
    }
    if (isSpace(code) || code === BOM) {
      const reason = 'invalid character in indentation.'
      this.#reading.mistake(reason, offset, lookalikeHint(text, offset), undefined, 'indentation')
    }
    if (code === OPEN && this.#opens(offset)) {
      const hint = 'Put the { at the end of the line of its directive.'
      this.#reading.mistake('a block needs a name before its {.', offset, hint)
    }
    this.nameStart = offset
    this.name = this.#word(offset, true)
    this.nameEnd = this.end
    this.#readParams()
    return true
  }

  params(): unknown[] {
    return this.words.slice(0, this.count)
  }

  /** directive = word word* '{'? */
  #readParams(): void {
    const text = this.#text
    const reading = this.#reading
    this.count = 0
    this.brace = -1
    for (;;) {
      const offset = skipBlanks(text, this.end)
      const code = text.charCodeAt(offset)
      this.#offset = offset
      if (code === LF || (code === HASH && this.#trailingComments)) return
      if (code === OPEN && this.#opens(offset)) {
        this.#open.push(offset)
        reading.checkDepth(this.#open.length + 1, offset)
        this.brace = offset
        this.#offset = this.end = offset + 1
        return
      }
      if (code === CLOSE && endsWord(text.charCodeAt(offset + 1))) this.#misplacedClose(offset)
      this.words[this.count++] = reading.wrap(this.#word(offset, false), offset, this.end)
    }
  }

  /** Whether at most a comment follows a brace on its line. */
  #endsLine(offset: number): boolean {
    const next = skipBlanks(this.#text, offset + 1)
    const code = this.#text.charCodeAt(next)
    return code === LF || (code === HASH && next > offset + 1)
  }

  /** Whether the `{` that starts a word opens a block. */
  #opens(offset: number): boolean {
    if (this.#endsLine(offset)) return true
    const next = skipBlanks(this.#text, offset + 1)
    this.#closesAtOnce = this.#text.charCodeAt(next) === CLOSE && this.#endsLine(next)
    if (next > offset + 1 && !this.#closesAtOnce) {
      this.#reading.mistake('nothing can follow a { on its line.', next, ONE_LINE_HINT)
    }
    return this.#closesAtOnce
  }

  #misplacedClose(offset: number): void {
    this.#reading.mistake('a } must be alone on its line.', offset, ONE_LINE_HINT, 'crowded-closer')
  }

  #close(offset: number): boolean {
    if (!this.#endsLine(offset)) this.#misplacedClose(offset)
    this.#closesAtOnce = false
    this.#offset = this.end = offset + 1
    if (this.#open.pop() !== undefined) return false
    const hint = 'Remove it, or end the line that should open the block with " {".'
    this.#reading.mistake('this } closes no block.', offset, hint, 'stray-closer')
    return this.next()
  }

  #endOfText(): false {
    const brace = this.#open.pop()
    if (brace !== undefined)
      this.#reading.mistake(
        'this block is never closed.',
        brace,
        'Add a } on a line of its own.',
        'open-table',
      )
    return false
  }

  /** word = (bare | '\' any | '"' (text | '\' any)* '"' | "'" text "'")+ */
  #word(start: number, isName: boolean): string {
    const text = this.#text
    let word = ''
    let from = start
    let offset = start
    for (;;) {
      let code = text.charCodeAt(offset)
      while (code > SINGLE_QUOTE && code !== BACKSLASH) code = text.charCodeAt(++offset)
      if (endsWord(code)) break
      if (code === BACKSLASH) {
        const char = this.#escaped(offset)
        word += text.slice(from, offset) + char
        from = offset += 1 + char.length
      } else if (code === DOUBLE_QUOTE || code === SINGLE_QUOTE) {
        word += text.slice(from, offset) + this.#quoted(offset)
        from = offset = this.end
      } else offset++
    }
    if (offset > from && text.charCodeAt(offset - 1) === OPEN && this.#endsLine(offset - 1)) {
      const hint = 'Put a space before the { to open a block, or quote the word.'
      this.#reading.mistake('this { touches the word before it.', offset - 1, hint)
    }
    this.end = offset
    return isName && from === start
      ? this.#reading.key(start, offset)
      : word + text.slice(from, offset)
  }

  #escaped(backslash: number): string {
    const char = this.#text.charAt(backslash + 1)
    if (char !== '\n') return char
    const hint = 'A directive cannot go on in the next line. Write \\\\ for a backslash.'
    this.#reading.mistake('a backslash cannot end a line.', backslash, hint)
    return ''
  }

  #quoted(open: number): string {
    const text = this.#text
    const quote = text.charAt(open)
    let word = ''
    let from = open + 1
    let close = text.indexOf(quote, from)
    if (open > this.#lineEnd) this.#lineEnd = text.indexOf('\n', open)
    while (quote === '"') {
      if (this.#backslash < from) this.#backslash = nextIndex(text, '\\', from)
      if (this.#backslash > this.#lineEnd || (close >= 0 && this.#backslash > close)) break
      word += text.slice(from, this.#backslash) + this.#escaped(this.#backslash)
      from = this.#backslash + 2
      if (close >= 0 && close < from) close = text.indexOf(quote, from)
    }
    if (close < 0 || close > this.#lineEnd) {
      const hint = unclosedQuoteHint(text, open, this.#lineEnd, quote)
      this.#reading.mistake('this quote does not close on its line.', open, hint)
      close = this.#lineEnd - 1
    }
    this.end = close + 1
    return word + text.slice(from, close)
  }
}
