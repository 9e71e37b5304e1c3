import { hasLineBreak, hasOuterSpace } from '../../base/text/characters.js'
import { compact, joined, MOST_KEYS, wholeLines } from '../../base/write/heads.js'
import { isDict, type Writing } from '../../base/write/writing.js'
import { type Dialect, STEP } from './dialect.js'

/** A key that reaches past this column does not move the values. */
const WIDEST_KEY = 40
/** Lines are put together this many at a time. The first batch settles the column, as a rule. */
const BATCH = 128

/** The column of aligned values, given each pair's indentation, key and colon. */
export function valueColumn(heads: Iterable<string>, dialect: Dialect): number {
  let column = 0
  for (const { length } of heads)
    if (length - 1 <= WIDEST_KEY) column = Math.max(column, length + 1)
  return Math.ceil(column / dialect.columnStep) * dialect.columnStep
}

export function padHead(head: string, column: number): string {
  return `${head} `.padEnd(column)
}

export function checkKey(writing: Writing, { marker }: Dialect, key: string): void {
  if (!key) writing.refuse('an empty key cannot be written.')
  if (key.includes(':') || hasLineBreak(key))
    writing.refuse('a key cannot hold a colon or a line break.')
  if (hasOuterSpace(key)) writing.refuse('a key cannot start or end with whitespace.')
  if (key[0] === '\ufeff') writing.refuse('a key cannot start with a byte-order mark.')
  if (key.startsWith(marker))
    writing.refuse(`a key that starts with ${marker} would read as a comment.`)
}

function betweenQuotes(writing: Writing, dialect: Dialect, value: unknown): string {
  const text = writing.text(value)
  if (hasLineBreak(text)) writing.refuse('a value cannot hold a line break.')
  return dialect.spell(writing, text)
}

export const spellValue = (writing: Writing, dialect: Dialect, value: unknown): string =>
  dialect.quote + betweenQuotes(writing, dialect, value) + dialect.quote

/** The start of a line. There is one for each key and depth, however often it is used. */
interface Head {
  text: string
  isPair: boolean
  /**
   * All that stands between two values, quotes included, so that a line has two pieces. There is one
   * for each way in which this line and the one before may have a value.
   */
  written: string[]
}

export class OutlineWriter {
  /** The column that clears every pair so far. */
  needed = 0
  readonly #known: Map<string, Head>[] = []
  readonly #heads: Head[] = []
  /** `undefined` for a key that is alone on its line. */
  readonly #values: (string | undefined)[] = []
  #isQuoteOpen = false
  #count = 0
  #text = ''

  constructor(
    readonly writing: Writing,
    readonly dialect: Dialect,
    /** The indentation of the top level. */
    readonly margin: number,
    /** Where values start. If it is not given, the first batch with a pair decides. */
    public column: number | undefined,
  ) {}

  block(dict: object, depth: number): void {
    const { writing } = this
    writing.checkDepth(depth)
    for (const key of writing.keys(dict)) {
      const value = writing.enterKey(dict, key)
      if (Array.isArray(value)) {
        for (let index = 0; index < value.length; index++) {
          this.entry(key, writing.enterItem(value, index), depth)
          writing.leave()
        }
      } else if (value !== undefined) this.entry(key, value, depth)
      writing.leave()
    }
  }

  entry(key: string, value: unknown, depth: number): void {
    const { writing, dialect } = this
    const head = this.#head(key, depth)
    if (isDict(value)) {
      this.#add(head, undefined)
      this.block(value, depth + 1)
      return
    }
    if (Array.isArray(value)) writing.refuse('a list cannot be written inside a list.')
    if (depth === 1 && !dialect.topLevelPairs) {
      writing.refuse('a value cannot stand at the top level.', 'Put it inside an object.')
    }
    const text = betweenQuotes(writing, dialect, value)
    this.#add(head, text || dialect.quote ? text : undefined)
  }

  finish(): string {
    this.#flush()
    return wholeLines(this.#text + (this.#isQuoteOpen ? this.dialect.quote : ''))
  }

  #head(key: string, depth: number): Head {
    this.#known[depth] ??= new Map()
    const known = this.#known[depth]
    let head = known.get(key)
    if (!head) {
      checkKey(this.writing, this.dialect, key)
      const text = `${' '.repeat(this.margin + (depth - 1) * STEP)}${key}:`
      head = { text, isPair: false, written: ['', '', '', ''] }
      if (known.size < MOST_KEYS) known.set(key, head)
    }
    return head
  }

  #add(head: Head, value: string | undefined): void {
    if (value !== undefined && !head.isPair) {
      head.isPair = true
      this.needed = Math.max(this.needed, valueColumn([head.text], this.dialect))
    }
    this.#heads[this.#count] = head
    this.#values[this.#count++] = value
    if (this.#count === BATCH) this.#flush()
  }

  #between({ text }: Head, isPair: boolean): string {
    const { quote } = this.dialect
    const closing = this.#isQuoteOpen ? `${quote}\n` : '\n'
    if (!isPair) return joined(closing, text)
    this.column ??= this.needed
    return joined(closing, padHead(text, this.column) + quote)
  }

  #flush(): void {
    let lines = ''
    for (let index = 0; index < this.#count; index++) {
      const head = this.#heads[index] as Head
      const value = this.#values[index]
      const isPair = value !== undefined
      const way = (this.#isQuoteOpen ? 2 : 0) + (isPair ? 1 : 0)
      head.written[way] ||= this.#between(head, isPair)
      lines += isPair ? head.written[way] + value : head.written[way]
      this.#isQuoteOpen = isPair && this.dialect.quote !== ''
    }
    this.#text += compact(lines)
    this.#count = 0
  }
}

/** The lines that `fill` writes. Values start at `column`, or line up if that is not given. */
export function outlineLines(
  writing: Writing,
  dialect: Dialect,
  margin: number,
  column: number | undefined,
  fill: (writer: OutlineWriter) => void,
): string {
  const writer = new OutlineWriter(writing, dialect, margin, column)
  fill(writer)
  const lines = writer.finish()
  // A long key that comes late moves the column, and then everything is written again.
  const moved = column === undefined && (writer.column ?? 0) !== writer.needed
  return moved ? outlineLines(writing, dialect, margin, writer.needed, fill) : lines
}

export function writeOutline(
  writing: Writing,
  dialect: Dialect,
  value: unknown,
  align = true,
): string {
  const root = writing.topDict(value)
  return outlineLines(writing, dialect, 0, align ? undefined : 0, (writer) => writer.block(root, 1))
}
