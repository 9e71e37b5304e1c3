import { hasLineBreak, hasOuterSpace } from '../text/characters.js'
import { wholeLines } from '../write/heads.js'
import { isDict, type Writing } from '../write/writing.js'
import { type Dialect, STEP } from './dialect.js'

/** A key that reaches past this column does not move the values. */
const WIDEST_KEY = 40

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

export function checkKey(writing: Writing, key: string): void {
  if (!key) writing.refuse('an empty key cannot be written.')
  if (key.includes(':') || hasLineBreak(key))
    writing.refuse('a key cannot hold a colon or a line break.')
  if (hasOuterSpace(key)) writing.refuse('a key cannot start or end with whitespace.')
  if (key.startsWith('//')) writing.refuse('a key that starts with // would read as a comment.')
}

export function spellValue(writing: Writing, dialect: Dialect, value: unknown): string {
  const text = writing.text(value)
  if (hasLineBreak(text)) writing.refuse('a value cannot hold a line break.')
  return dialect.spell(writing, text)
}

/** The start of a line. There is one for each key and depth, however often it is used. */
interface Head {
  text: string
  isPair: boolean
  /** What is written: padded for a value, and with the end of the line before. */
  padded: string
  alone: string
}

/** Lines are chained, since growing one long array costs more than writing them does. */
interface Line {
  next: Line | undefined
  head: Head
  value: string
}

/** Collects lines first, because the column of the values depends on all of them. */
export class OutlineWriter {
  readonly #known: Map<string, Head>[] = []
  readonly #top = { next: undefined } as Line
  #last: Line = this.#top

  constructor(
    readonly writing: Writing,
    readonly dialect: Dialect,
    /** The indentation of the top level. */
    readonly margin = 0,
  ) {}

  block(dict: object, depth: number): this {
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
    return this
  }

  entry(key: string, value: unknown, depth: number): this {
    const { writing, dialect } = this
    const head = this.#head(key, depth)
    const line = { next: undefined, head, value: '' }
    this.#last = this.#last.next = line
    if (isDict(value)) return this.block(value, depth + 1)
    if (Array.isArray(value)) writing.refuse('a list cannot be written inside a list.')
    if (depth === 1 && !dialect.topLevelPairs) {
      writing.refuse('a value cannot stand at the top level.', 'Put it inside an object.')
    }
    line.value = spellValue(writing, dialect, value)
    if (line.value) head.isPair = true
    return this
  }

  #head(key: string, depth: number): Head {
    this.#known[depth] ??= new Map()
    const known = this.#known[depth]
    let head = known.get(key)
    if (!head) {
      checkKey(this.writing, key)
      const text = `${' '.repeat(this.margin + (depth - 1) * STEP)}${key}:`
      head = { text, isPair: false, padded: '', alone: ['\n', text].join('') }
      known.set(key, head)
    }
    return head
  }

  /** The lines so far. Values start at `column`, or where they would line up if that is not given. */
  finish(column?: number): string {
    const pairs = this.#known.flatMap((known) => [...known.values()]).filter((head) => head.isPair)
    const chosen =
      column ??
      valueColumn(
        pairs.map((head) => head.text),
        this.dialect,
      )
    for (const head of pairs) head.padded = ['\n', padHead(head.text, chosen)].join('')
    let text = ''
    for (let line = this.#top.next; line; line = line.next) {
      text += line.value ? line.head.padded + line.value : line.head.alone
    }
    return wholeLines(text)
  }
}

export function writeOutline(
  writing: Writing,
  dialect: Dialect,
  value: unknown,
  align = true,
): string {
  return new OutlineWriter(writing, dialect)
    .block(writing.topDict(value), 1)
    .finish(align ? undefined : 0)
}
