import {
  addEntry,
  codeAt,
  type Dict,
  lineEnd,
  lookalikeHint,
  type MistakeKind,
  multilineText,
  type Node,
  numberAt,
  type Reading,
  type Sketch,
  skipNumber,
  skipWord,
  unclosedQuoteHint,
} from '@cfg/core/internal-kit'
import type { ParseOptions } from './types.js'

const QUOTE = 34
const HASH = 35
const COMMA = 44
const DOT = 46
const ARROW = 62
const OPEN = 91
const CLOSE = 93

const VALUE_HINT =
  'Put text in double quotes. Other values are numbers, true, false, null and [arrays].'

/** Notes what was thrown in the part that began at `start`, and says where to go on. */
export type Recover = (error: unknown, start: number, reached: number, isItem?: boolean) => number

export function read(
  reading: Reading,
  _options: ParseOptions,
  sketch?: Sketch,
  recover?: Recover,
): unknown {
  const { text, placed } = reading
  const hasCr = reading.source.text.includes('\r')
  /** The start of the next token, and its first character: -1 at the end of the text. */
  let offset = 0
  let code = 0
  /** The end of the last token. */
  let end = 0
  let stringStart = 0
  let stringEnd = 0

  /** Moves past a token that ends at `to`, and past the space and comments after it. */
  function advance(to: number): void {
    let next = to
    let first = codeAt(text, next)
    for (; ; first = codeAt(text, next)) {
      if (first === 32 || first === 10 || first === 9) next++
      else if (first === HASH) next = text.indexOf('\n', next)
      else break
    }
    end = to
    offset = next
    code = first
  }

  function unclosedString(start: number): never {
    const hint = unclosedQuoteHint(text, start, lineEnd(text, start), '"')
    return reading.source.fail('syntax', 'this string is never closed.', start, hint, 'open-text')
  }

  function fail(reason: string, hint: string, at: number = offset, kind?: MistakeKind): never {
    // A missing quote shows only later, where the next string opens and seems to close this one.
    const touchesString = stringEnd > 0 && /[^\s,\]#]/.test(text.charAt(stringEnd))
    if (touchesString && lineEnd(text, stringStart) < stringEnd) unclosedString(stringStart)
    return reading.source.fail('syntax', reason, at, hintAt(at, hint), kind)
  }

  const hintAt = (at: number, hint: string): string =>
    lookalikeHint(text, at) ?? (text.startsWith('//', at) ? 'A comment starts with #.' : hint)

  function resume(error: unknown, start: number, isItem?: boolean): void {
    if (!recover) throw error
    stringEnd = 0
    advance(recover(error, start, offset, isItem))
  }

  const isAssignment = (): boolean => code === ARROW && text.charCodeAt(offset + 1) === ARROW

  /** array = '[' (value (',' value)* ','?)? ']' */
  function readArray(depth: number): unknown {
    const start = offset
    const items: unknown[] = []
    reading.checkDepth(depth, start)
    sketch?.open(start, '[')
    advance(start + 1)
    while (code !== CLOSE) {
      const item = offset
      try {
        items.push(readValue(depth + 1, start))
        if (code === COMMA) advance(offset + 1)
        else if (code !== CLOSE)
          failInArray(start, 'expected a comma or ].', 'Put a comma between items.', 'no-comma')
      } catch (error) {
        resume(error, item, true)
      }
    }
    sketch?.close(offset)
    advance(offset + 1)
    return reading.wrap(items, start, end)
  }

  /** Where the next entry begins in place of an item, the mistake is the missing bracket. */
  function failInArray(open: number, reason: string, hint: string, kind?: MistakeKind): never {
    const ahead = text.slice(skipWord(text, offset))
    if (open < 0 || !/^\s*(>|$)/.test(ahead)) fail(reason, hint, offset, kind)
    return fail('this array is never closed.', 'Add the closing ].', open, 'open-array')
  }

  /** value = string | number | 'true' | 'false' | 'null' | array */
  function readValue(depth: number, openArray: number): unknown {
    const start = offset
    if (code === OPEN) return readArray(depth)
    let value: unknown
    let stop: number
    if (code === QUOTE) {
      stop = text.indexOf('"', start + 1) + 1
      if (!stop) unclosedString(start)
      value = hasCr ? multilineText(reading, start + 1, stop - 1) : text.slice(start + 1, stop - 1)
      stringStart = start
      stringEnd = stop
    } else {
      stop = skipNumber(text, start)
      if (stop > 0 && text.charCodeAt(stop) !== DOT && skipWord(text, stop) === stop) {
        value = numberAt(reading, start, stop)
      } else {
        stop = skipWord(text, start)
        const word = reading.key(start, stop)
        if (word === 'true' || word === 'false') value = word === 'true'
        else
          value = word === 'null' ? null : failInArray(openArray, 'expected a value.', VALUE_HINT)
      }
    }
    sketch?.last(start, stop, multilineText(reading, start, stop))
    advance(stop)
    return reading.wrap(value, start, stop)
  }

  /** assignment = name '>>' value */
  function readAssignment(section: Dict | undefined): void {
    const keyStart = offset
    const keyEnd = skipWord(text, keyStart)
    if (keyEnd === keyStart)
      fail('expected a key or a section.', 'Write "key >> value" or "> section".')
    const key = reading.key(keyStart, keyEnd)
    sketch?.lead(keyStart, keyEnd, key)
    advance(keyEnd)
    if (!isAssignment()) {
      const isLineEnd = offset > lineEnd(text, keyEnd)
      const hint = 'Write "key >> value". A key holds only letters, digits, _ and -.'
      fail('expected >> after the key.', hint, isLineEnd ? keyEnd : offset)
    }
    if (!section)
      fail('an assignment must be inside a section.', 'Put "> name" above it.', keyStart, 'outside')
    sketch?.lead(offset, offset + 2, ' >> ')
    advance(offset + 2)
    const value = readValue(3, -1)
    addEntry(reading, section, key, value, keyStart, keyEnd)
  }

  /** section = '>' name assignment* */
  function readSection(root: Dict): void {
    const entry = offset
    reading.checkDepth(2, entry)
    sketch?.lead(entry, entry + 1, '> ')
    advance(entry + 1)
    const nameStart = offset
    const nameEnd = skipWord(text, nameStart)
    const named = nameEnd > nameStart
    if (!named)
      reading.mistake(
        'expected a section name.',
        offset,
        hintAt(offset, 'A name holds letters, digits, _ and -.'),
      )
    advance(named ? nameEnd : lineEnd(text, entry))
    const name = text.slice(nameStart, nameEnd)
    sketch?.last(nameStart, nameEnd, name)

    const earlier = reading.get(root, name)
    const section = ((placed ? (earlier as Node | undefined)?.value : earlier) ??
      reading.dict()) as Dict
    const first = offset
    readAssignments(section)
    const node = reading.wrap(section, Math.min(first, end), end)
    if (placed) (node as Node).keyed(nameStart, nameEnd, entry)
    if (earlier === undefined) reading.put(root, name, node)
    else if (placed) (earlier as Node).also(node as Node)
  }

  function readAssignments(section?: Dict): void {
    while (code >= 0 && (code !== ARROW || isAssignment())) {
      const start = offset
      try {
        readAssignment(section)
      } catch (error) {
        resume(error, start)
      }
    }
  }

  const root = reading.dict()
  advance(0)
  readAssignments()
  while (offset < text.length) readSection(root)
  return reading.wrap(root, 0, end)
}
