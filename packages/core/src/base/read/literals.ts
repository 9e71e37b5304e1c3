import type { Reading } from './reading.js'

const isDigit = (code: number): boolean => code > 47 && code < 58

function skipDigits(text: string, offset: number): number {
  let end = offset
  while (isDigit(text.charCodeAt(end))) end++
  return end
}

/** Skips `sign? digit+`, or returns -1. */
function skipInteger(text: string, offset: number): number {
  const code = text.charCodeAt(offset)
  const first = code === 43 || code === 45 ? offset + 1 : offset
  const end = skipDigits(text, first)
  return end > first ? end : -1
}

/** number = sign? digit+ ('.' digit+)? ([eE] sign? digit+)?  Returns its end, or -1. */
export function skipNumber(text: string, offset: number): number {
  let end = skipInteger(text, offset)
  if (end < 0) return end
  if (text.charCodeAt(end) === 46 && isDigit(text.charCodeAt(end + 1)))
    end = skipDigits(text, end + 1)
  return (text.charCodeAt(end) | 32) === 101 ? Math.max(end, skipInteger(text, end + 1)) : end
}

/** The value of a number literal. An integer that a double would round is a `bigint`. */
export function numberAt(reading: Reading, start: number, end: number): number | bigint {
  const { text } = reading
  let whole = 0
  let offset = start
  // Short runs of digits are by far the most common, and need no string.
  if (end - start < 10) {
    for (; offset < end && isDigit(text.charCodeAt(offset)); offset++) {
      whole = whole * 10 + text.charCodeAt(offset) - 48
    }
    if (offset === end) return whole
  }
  const literal = text.slice(start, end)
  const value = Number(literal)
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value
  if (!/[.e]/i.test(literal)) return BigInt(literal)
  return Number.isFinite(value) ? value : tooLarge(reading, start)
}

export const tooLarge = (reading: Reading, offset: number): never =>
  reading.source.fail(
    'syntax',
    'this number is too large.',
    offset,
    'Put it in quotes to keep it as text.',
  )

function skipAnyWord(text: string, offset: number): number {
  const word = /[\p{L}\p{M}\p{N}_-]*/uy
  word.lastIndex = offset
  word.test(text)
  return word.lastIndex
}

/** word = (letter | digit | '_' | '-')*  Returns its end. */
export function skipWord(text: string, offset: number): number {
  for (let end = offset; ; end++) {
    let code = text.charCodeAt(end)
    // Lower case is most of any word, and a loop of its own is quicker.
    while (code > 96 && code < 123) code = text.charCodeAt(++end)
    if ((code > 64 && code < 91) || isDigit(code) || code === 95 || code === 45) continue
    return code > 127 ? skipAnyWord(text, end) : end
  }
}

export function isWord(text: string): boolean {
  return text !== '' && skipWord(text, 0) === text.length
}

/** The text of a value that spans lines, with each line end as LF. */
export function multilineText(reading: Reading, start: number, end: number): string {
  const saved = reading.source.text.slice(start, end)
  return saved.includes('\r') ? saved.replace(/\r\n?/g, '\n') : saved
}
