import { type Reading, trimEnd, trimStart } from '@cfg/core/internal-kit'
import type { ReadEntry, Steps } from './keys.js'

/** What ends a key or value in a dictionary. */
const IN_DICT = '[]{},:'
const HINT = 'Inline text cannot hold a delimiter. Put each item on its own line.'

/** Reads the inline list or dictionary that fills `start..end`. */
export function readInline(
  reading: Reading,
  readEntry: ReadEntry,
  path: Steps,
  start: number,
  end: number,
  depth: number,
): unknown {
  const { text } = reading
  let offset = start

  /** After a mistake, the rest of the line says nothing more. */
  function mistake(reason: string, hint: string): void {
    reading.mistake(reason, offset, hint)
    offset = end
  }

  /** Moves to the next delimiter. */
  function skipText(delimiters: string): void {
    while (offset < end && !delimiters.includes(text.charAt(offset))) offset++
  }

  /** Takes one of two characters, and says whether it was the first. */
  function take(wanted: string, other?: string): boolean {
    offset = trimStart(text, offset, end)
    if (offset === end) {
      mistake('line ended without closing delimiter.', 'Close it on this line.')
    }
    const [found] = text.slice(offset, offset + 2)
    if (found !== wanted && found !== other) {
      const choice = other ? ` or ‘${other}’` : ''
      mistake(`expected ‘${wanted}’${choice}, found ‘${found}’.`, HINT)
    } else offset++
    return found === wanted
  }

  function checkNotClosed(): void {
    if (text[offset] === '}') mistake('expected value.', 'Add an item here.')
  }

  /** value = list | dict | text */
  function readValue(level: number, delimiters = IN_DICT): unknown {
    const first = trimStart(text, offset, end)
    const bracket = text[first]
    offset = first
    if (bracket !== '[' && bracket !== '{') {
      skipText(delimiters)
      const last = trimEnd(text, first, offset)
      return reading.wrap(text.slice(first, last), first, last)
    }
    reading.checkDepth(level, offset++)
    const value = bracket === '[' ? readList(level) : readDict(level)
    return reading.wrap(value, first, offset)
  }

  /** list = '[]' | '[' value (',' value)* ']' */
  function readList(level: number): unknown {
    const list: unknown[] = []
    if (text[offset] === ']') offset++
    else {
      do {
        checkNotClosed()
        path?.push(list.length)
        list.push(readValue(level + 1, '[]{},'))
        path?.pop()
      } while (take(',', ']'))
    }
    return list
  }

  /** dict = '{}' | '{' text ':' value (',' text ':' value)* '}' */
  function readDict(level: number): unknown {
    const dict = reading.dict()
    if (text[offset] === '}') offset++
    else {
      do {
        checkNotClosed()
        const keyStart = trimStart(text, offset, end)
        skipText(IN_DICT)
        const keyEnd = trimEnd(text, keyStart, offset)
        take(':')
        readEntry(dict, text.slice(keyStart, keyEnd), keyStart, keyEnd, readValue, level + 1)
      } while (take(',', '}'))
    }
    return dict
  }

  const value = readValue(depth, '')
  offset = trimStart(text, offset, end)
  if (offset < end) {
    const hint = 'If the whole line is a key, write it as ": key". A comment needs its own line.'
    reading.mistake('extra characters after closing delimiter.', offset, hint, 'trailing')
  }
  return value
}
