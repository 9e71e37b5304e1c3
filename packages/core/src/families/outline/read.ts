import type { MistakeKind } from '../../base/errors/details.js'
import { bare, type Node } from '../../base/read/node.js'
import type { Reading } from '../../base/read/reading.js'
import { gather } from '../../base/read/repeats.js'
import { BOM, lookalikeHint, trimEnd, trimStart } from '../../base/text/characters.js'
import { type Dialect, STEP } from './dialect.js'

const SPACE = 32
const LAST_ASCII = 127
const STEP_HINT = 'Indent each level by 4 spaces.'

export function readOutline(reading: Reading, dialect: Dialect): unknown {
  const { text, placed } = reading
  // The current line. `indent` is -1 at the end of the text.
  let indent = 0
  let start = 0
  let end = -1
  let margin = -1
  const { marker } = dialect
  const markerCode = marker.charCodeAt(0)
  /** Where the last value ended. */
  const span = { end: 0 }

  function misindented(reason: string, kind?: MistakeKind, hint = STEP_HINT): true {
    reading.mistake(reason, start, hint, kind, 'indentation')
    return true
  }

  /** Whether the line is blank or a comment. Only such a line may have odd indentation. */
  function holdsNoKey(): boolean {
    // Joined files have a byte-order mark at the start of a line.
    const first = trimStart(text, start + Number(text.charCodeAt(start) === BOM), end)
    if (first === end || text.startsWith(marker, first)) return true
    return (
      first > start &&
      misindented(
        'invalid character in indentation.',
        'odd-indent',
        `${lookalikeHint(text, start)} ${STEP_HINT}`,
      )
    )
  }

  /** Moves to the next line that is neither blank nor a comment. */
  function advance(): void {
    for (let from = end + 1; from < text.length; from = end + 1) {
      let first = from
      let code = text.charCodeAt(first)
      while (code === SPACE) code = text.charCodeAt(++first)
      start = first
      end = text.indexOf('\n', first)
      if ((code <= markerCode || code > LAST_ASCII) && holdsNoKey()) continue
      indent = start - from
      if (margin < 0) margin = indent
      if (indent < margin) misindented('indented less than the first key.', 'outdented')
      else if ((indent - margin) % STEP)
        misindented('indentation is not a multiple of 4 spaces.', 'odd-indent')
      else return
    }
    indent = -1
  }

  function missingKey(colon: number): void {
    const line = text.slice(start, end)
    const hint = line[0] === '#' ? `A comment starts with ${marker}.` : 'Put a colon after the key.'
    const gap = line[0] === '#' ? 0 : line.search(/[\s="]|$/)
    if (colon === start)
      reading.mistake('expected a key before the colon.', start, 'Give it a key.')
    else reading.mistake('expected a colon after the key.', start + gap, hint)
    advance()
  }

  /** block = (key ':' (value | block?))*, all at one indentation */
  function readBlock(depth: number): unknown {
    reading.checkDepth(depth, start)
    const block = reading.dict()
    const level = indent
    const blockStart = indent < 0 ? 0 : start
    while (indent >= level && indent >= 0) {
      const keyStart = start
      const colon = text.indexOf(':', start)
      // Only a mistake leaves deeper lines here.
      if (indent > level) readBlock(depth + 1)
      else if (colon <= start || colon > end) missingKey(colon)
      else {
        const keyEnd = trimEnd(text, start, colon)
        const key = reading.key(start, keyEnd)
        const valueStart = trimStart(text, colon + 1, end)
        const value = valueStart < end ? readPair(valueStart, depth) : readNested(colon + 1, depth)
        if (placed) (value as Node).keyed(keyStart, keyEnd)

        const earlier = reading.get(block, key)
        if (earlier === undefined) reading.put(block, key, value)
        else gather(reading, block, key, earlier, Array.isArray(bare(earlier)), value)
      }
    }
    return reading.wrap(block, blockStart, span.end)
  }

  function readPair(valueStart: number, depth: number): unknown {
    const level = indent
    const pair = dialect.read(reading, valueStart, end, span)
    if (depth === 1 && !dialect.topLevelPairs) {
      const hint = 'Put a "key:" line above it, and indent the pair by 4 spaces.'
      reading.mistake('a pair must be inside a block.', start, hint, 'outside')
    }
    const value = reading.wrap(pair, valueStart, span.end)
    advance()
    if (indent > level) {
      misindented(
        'a pair cannot have children.',
        undefined,
        'Line this up with the pair above, or remove the value there to open a block.',
      )
    }
    return value
  }

  function readNested(afterColon: number, depth: number): unknown {
    const level = indent
    advance()
    if (indent > level + STEP) misindented('indented more than one level.')
    if (indent > level) return readBlock(depth + 1)
    span.end = afterColon
    if (dialect.bareKeyIsText) return reading.wrap('', afterColon, afterColon)
    reading.checkDepth(depth + 1, afterColon)
    return reading.wrap(reading.dict(), afterColon, afterColon)
  }

  advance()
  return readBlock(1)
}
