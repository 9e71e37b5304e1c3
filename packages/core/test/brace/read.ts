import {
  addEntry,
  lineEnd,
  type Node,
  type Reading,
  skipWord,
  trimEnd,
  trimStart,
} from '@cfg/core/internal-kit'

/** Hears of each line that holds an entry or a closing bracket. */
export type OnLine = (start: number, end: number, depth: number, text: string) => void

export function read(reading: Reading, _options?: unknown, onLine?: OnLine): unknown {
  const { text } = reading
  // The current line, trimmed. At the end of the text, `start` is its length.
  let start = 0
  let end = 0
  let previousEnd = 0

  function advance(from = lineEnd(text, start)): void {
    previousEnd = end
    start = trimStart(text, from, text.length)
    while (text[start] === ';' || text[start] === '*')
      start = trimStart(text, lineEnd(text, start), text.length)
    end = trimEnd(text, start, lineEnd(text, start))
  }

  /** value = '=' text | '{' entry* '}' | '[' value* ']' */
  function readValue(mark: number, key: string, depth: number): unknown {
    const head = key && `${key} `
    if (text[mark] === '=') {
      const first = trimStart(text, mark + 1, end)
      const value = text.slice(first, end)
      onLine?.(start, end, depth, `${head}= ${value}`.trimEnd())
      advance()
      return reading.wrap(value, first, previousEnd)
    }
    if (mark + 1 !== end || !'{['.includes(text.charAt(mark))) {
      reading.mistake('expected =, { or [.', mark, 'A bracket must end its line.')
      advance()
      return reading.wrap('', previousEnd, previousEnd)
    }
    const closer = text[mark] === '{' ? '}' : ']'
    reading.checkDepth(depth + 2, mark)
    onLine?.(start, end, depth, head + text[mark])
    advance()
    const value = closer === '}' ? readEntries(depth + 1) : readItems(depth + 1)
    if (text.slice(start, end) !== closer)
      reading.mistake('this is never closed.', mark, `Add a ${closer}.`, 'open-table')
    onLine?.(start, end, depth, closer)
    advance()
    return reading.wrap(value, mark, previousEnd)
  }

  const goesOn = (): boolean => start < text.length && !/^[\]}]$/.test(text.slice(start, end))

  function readItems(depth: number): unknown[] {
    const items: unknown[] = []
    while (goesOn()) {
      const mark = start
      const item = readValue(mark, '', depth)
      if (reading.placed) (item as Node).entry = mark
      items.push(item)
    }
    return items
  }

  /** entry = word value */
  function readEntries(depth: number): unknown {
    const dict = reading.dict()
    while (goesOn()) {
      const [keyStart, keyEnd] = [start, skipWord(text, start)]
      if (keyEnd === keyStart) reading.mistake('expected a key.', start)
      const key = text.slice(keyStart, keyEnd)
      addEntry(
        reading,
        dict,
        key,
        readValue(trimStart(text, keyEnd, end), key, depth),
        keyStart,
        keyEnd,
      )
    }
    return dict
  }

  advance(0)
  const root = readEntries(0)
  if (start < text.length)
    reading.mistake('this closes nothing.', start, 'Remove it.', 'stray-closer')
  return reading.wrap(root, 0, previousEnd)
}
