import { addEntry, type Reading, trimEnd, trimStart } from '@cfg/core/internal'

const HINT = 'Inline text cannot hold a delimiter. Put each item on its own line.'

/** Reads the inline list or dictionary that fills `start..end`. */
export function readInline(reading: Reading, start: number, end: number, depth: number): unknown {
  const { text } = reading
  let offset = start

  /** Moves to the next delimiter. */
  function skipText(delimiters: string): void {
    while (offset < end && !delimiters.includes(text.charAt(offset))) offset++
  }

  /** Takes one of two characters, and says whether it was the first. */
  function take(wanted: string, other?: string): boolean {
    offset = trimStart(text, offset, end)
    if (offset === end) {
      reading.syntaxError('line ended without closing delimiter.', end, 'Close it on this line.')
    }
    const [found] = text.slice(offset, offset + 2)
    if (found !== wanted && found !== other) {
      const choice = other ? ` or ‘${other}’` : ''
      reading.syntaxError(`expected ‘${wanted}’${choice}, found ‘${found}’.`, offset, HINT)
    }
    offset++
    return found === wanted
  }

  function checkNotClosed(): void {
    if (text[offset] === '}') reading.syntaxError('expected value.', offset, 'Add an item here.')
  }

  /** value = list | dict | text */
  function readValue(level: number, delimiters: string): unknown {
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
        list.push(readValue(level + 1, '[]{},'))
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
        skipText('[]{},:')
        const keyEnd = trimEnd(text, keyStart, offset)
        take(':')
        const value = readValue(level + 1, '[]{},:')
        addEntry(reading, dict, text.slice(keyStart, keyEnd), value, keyStart, keyEnd)
      } while (take(',', '}'))
    }
    return dict
  }

  const value = readValue(depth, '')
  offset = trimStart(text, offset, end)
  if (offset < end) {
    const hint = 'If the whole line is a key, write it as ": key". A comment needs its own line.'
    reading.syntaxError('extra characters after closing delimiter.', offset, hint)
  }
  return value
}
