import {
  BOM,
  invalidArgument,
  isSpace,
  type MistakeKind,
  type Node,
  type Reading,
  spaceHint,
  trimEnd,
} from '@cfg/core/internal-kit'
import { entryReader, type Steps } from './keys.js'
import { readInline } from './read-inline.js'
import type { ParseOptions } from './types.js'

// The kinds of line. Those that start with a tag have its character code.
const END = 0
const DICT_ITEM = 1
const INLINE = 2
const UNRECOGNIZED = 3
const LIST_ITEM = 45
const KEY_ITEM = 58
const STRING_ITEM = 62

const LF = 10
const SPACE = 32
const HASH = 35
const OPEN_LIST = 91
const OPEN_DICT = 123

/** Hears of each line that holds data, for `format`. */
export interface Listener {
  /** `tag` is the offset of the dash, colon or `>`. */
  item(indent: number, start: number, tag: number, end: number): void
  inline(indent: number, value: Node, end: number): void
}

// Reasons are worded as in the official test suite, but for what error.ts adds.
export function read(reading: Reading, options: ParseOptions, listener?: Listener): unknown {
  const { text, placed } = reading
  const path: Steps = options.normalizeKey && []
  const readEntry = entryReader(reading, options, path)
  const { top = 'any' } = options
  // The current line. `indent` is -1 at the end of the text.
  let kind = END
  let indent = 0
  let start = 0
  let tag = 0
  let end = -1
  let previousEnd = 0

  /** Moves to the next line that is neither blank nor a comment. */
  function advance(): void {
    if (listener && kind !== END && kind !== INLINE) listener.item(indent, start, tag, end)
    previousEnd = end
    for (let from = end + 1; from < text.length; from = end + 1) {
      let offset = from
      let first = text.charCodeAt(offset)
      while (first === SPACE) first = text.charCodeAt(++offset)
      end = first === LF ? offset : text.indexOf('\n', offset)
      if (first === LF || first === HASH) continue
      indent = offset - from
      start = tag = offset
      kind = classify(first)
      if (kind) return
    }
    kind = END
    indent = -1
  }

  function endsTag(offset: number): boolean {
    const next = text.charCodeAt(offset + 1)
    return next === SPACE || next === LF
  }

  function classify(first: number): number {
    const isTag = first === LIST_ITEM || first === STRING_ITEM || first === KEY_ITEM
    if (isTag && endsTag(start)) return first
    if (first === OPEN_LIST || first === OPEN_DICT) return INLINE
    if (isSpace(first) || first === BOM) {
      reading.mistake(
        'invalid character in indentation.',
        start,
        spaceHint(first),
        'odd-indent',
        'indentation',
      )
      return END
    }
    do tag = text.indexOf(':', tag + 1)
    while (tag > 0 && tag < end && !endsTag(tag))
    return tag > 0 && tag < end ? DICT_ITEM : UNRECOGNIZED
  }

  function unexpected(reason: string, hint: string, mistake?: MistakeKind): void {
    const advice = /^[->](?!-)|:/.exec(text.slice(start, end))?.[0]
    if (kind !== UNRECOGNIZED) reading.mistake(reason, start, hint, mistake)
    else
      reading.mistake(
        'unrecognized line.',
        start,
        advice ? `Put a space after the "${advice}".` : 'Write "key: value", "- item" or "> text".',
      )
  }

  /** Whether a collection at `level` goes on. A deeper line is a mistake, and is read aside. */
  function continues(level: number, depth: number): boolean {
    while (indent > level) {
      const previous = text.slice(text.lastIndexOf('\n', previousEnd - 1) + 1, previousEnd)
      const dedent = previous.search(/[^ ]/) > indent
      reading.mistake(
        `invalid indentation${dedent ? ', partial dedent' : ''}.`,
        start - indent + level,
        dedent || /^ *>/.test(previous)
          ? 'Line this up with an item above.'
          : 'The item above already has a value (even spaces count).',
        'misaligned',
        'indentation',
      )
      readValue(depth + 1)
    }
    return indent === level
  }

  /** Refuses a line of the wrong kind, and reads it aside with what is below it. */
  function skipItem(depth: number, reason: string, hint: string, mistake: MistakeKind): void {
    const level = indent
    const isKnown = kind !== UNRECOGNIZED
    unexpected(reason, hint, mistake)
    if (!isKnown) advance()
    if (isKnown || indent > level) readValue(depth)
  }

  const restOfLine = (): string => text.slice(tag + 2, end)

  /** value = dict | list | string | inline */
  function readValue(depth: number): unknown {
    if (kind === STRING_ITEM) return readString(depth)
    reading.checkDepth(depth, start)
    if (kind === LIST_ITEM) return readList(depth)
    if (kind !== INLINE) return readDict(depth)
    const value = readInline(reading, readEntry, path, start, end, depth)
    listener?.inline(indent, value as Node, end)
    advance()
    return value
  }

  /** What follows a tag: the rest of the line, or else an indented value. */
  function readItemValue(depth: number): unknown {
    const level = indent
    const value = restOfLine()
    advance()
    if (!value && indent > level) return readValue(depth + 1)
    return reading.wrap(value, previousEnd - value.length, previousEnd)
  }

  /** Joins the lines of a multiline string or key. */
  function readLines(): string {
    const level = indent
    const own = kind
    let value = restOfLine()
    for (advance(); kind === own && indent === level; advance()) value += `\n${restOfLine()}`
    return value
  }

  /** string = ('>' (' ' text)?)+ */
  function readString(depth: number): unknown {
    const level = indent
    const first = start
    const value = readLines()
    continues(level, depth)
    return reading.wrap(value, first, previousEnd)
  }

  /** list = ('-' itemValue)+ */
  function readList(depth: number): unknown {
    const list: unknown[] = []
    const level = indent
    const first = start
    while (continues(level, depth)) {
      const dash = start
      if (kind === LIST_ITEM) {
        path?.push(list.length)
        const item = readItemValue(depth)
        path?.pop()
        if (placed) (item as Node).entry = dash
        list.push(item)
      } else
        skipItem(depth, 'expected list item.', 'Start it with "- ", or outdent it.', 'not-item')
    }
    return reading.wrap(list, first, previousEnd)
  }

  /** dict = (key ':' itemValue | (':' (' ' text)?)+ value)+ */
  function readDict(depth: number): unknown {
    const dict = reading.dict()
    const level = indent
    const first = start
    while (continues(level, depth)) {
      const keyStart = start
      if (kind === DICT_ITEM) {
        const keyEnd = trimEnd(text, start, tag)
        readEntry(dict, reading.key(start, keyEnd), keyStart, keyEnd, readItemValue, depth)
      } else if (kind === KEY_ITEM) {
        const key = readLines()
        if (indent > level) readEntry(dict, key, keyStart, previousEnd, readValue, depth + 1)
        else missingValue(keyStart)
      } else
        skipItem(
          depth,
          'expected dictionary item.',
          'Write "key: value", or indent it under a key.',
          'not-key',
        )
    }
    return reading.wrap(dict, first, previousEnd)
  }

  function missingValue(keyStart: number): void {
    const reason =
      indent < 0 ? 'indented value must follow multiline key.' : 'multiline key requires a value.'
    reading.mistake(reason, keyStart, 'Add an indented value. A lone ">" is empty text.')
  }

  function checkTop(): void {
    const first = kind === INLINE ? text[start] : ''
    const isList = kind === LIST_ITEM || first === '['
    const found = kind === STRING_ITEM ? 'string' : isList ? 'list' : 'dict'
    if (top === 'any' || top === found) return
    const wanted = { dict: 'key or brace ({)', list: 'dash (-) or bracket ([)', string: '>' }[top]
    unexpected(`content must start with ${wanted}.`, `The top level must be a ${top}.`)
  }

  if (!/^(any|dict|list|string)$/.test(top)) {
    throw invalidArgument("top must be 'dict', 'list', 'string' or 'any'.")
  }
  advance()
  if (indent < 0)
    return reading.wrap({ any: null, dict: reading.dict(), list: [], string: '' }[top], 0, 0)
  if (indent > 0) {
    const reason = 'top-level content must start in column 1.'
    reading.mistake(reason, start - indent, 'Remove the indentation.', undefined, 'indentation')
  }
  checkTop()
  const data = readValue(1)
  while (indent >= 0) {
    unexpected('extra content.', 'A document holds one value.', 'outside')
    readValue(1)
  }
  return data
}
