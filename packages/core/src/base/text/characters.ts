/** A byte-order mark. It is not white space, though JavaScript's `trim` takes it for that. */
export const BOM = 0xfeff

/** Whether a code unit is Unicode white space. */
export function isSpace(code: number): boolean {
  // This is \p{space}, which some builds would construct anew at each call.
  return (
    code === 32 || ((code < 32 || code > 132) && /[^\S\ufeff]|\x85/.test(String.fromCharCode(code)))
  )
}

/** The code unit at `offset`, or -1 past the end. Reading past it would slow the caller for good. */
export const codeAt = (text: string, offset: number): number =>
  offset < text.length ? text.charCodeAt(offset) : -1

/** The first offset in `start..end` that is not white space, or `end`. */
export function trimStart(text: string, start: number, end: number): number {
  let offset = start
  while (offset < end && isSpace(text.charCodeAt(offset))) offset++
  return offset
}

/** Where `start..end` ends without its trailing white space. */
export function trimEnd(text: string, start: number, end: number): number {
  let offset = end
  while (offset > start && isSpace(text.charCodeAt(offset - 1))) offset--
  return offset
}

export function hasOuterSpace(text: string): boolean {
  return text !== '' && (isSpace(text.charCodeAt(0)) || isSpace(text.charCodeAt(text.length - 1)))
}

export function hasLineBreak(text: string): boolean {
  return text.includes('\n') || text.includes('\r')
}

/** `indexOf`, with the text's length for "none", so that results compare as offsets. */
export function nextIndex(text: string, search: string, from: number): number {
  const index = text.indexOf(search, from)
  return index < 0 ? text.length : index
}

const nameOf = (code: number): string => `(U+${code.toString(16).toUpperCase().padStart(4, '0')})`

/** A hint that names a kind of white space, or a byte-order mark. */
export function spaceHint(code: number): string {
  if (code === BOM) return `Remove the byte-order mark ${nameOf(code)}.`
  if (code === 9) return 'Use spaces, not a tab.'
  return `Replace the ${code === 0xa0 || code === 0x202f ? 'no-break' : 'unusual'} space ${nameOf(code)} with a plain one.`
}

/** A hint that names the character at `offset`, if it is one that is easily taken for another. */
export function lookalikeHint(text: string, offset: number): string | undefined {
  const code = text.charCodeAt(offset)
  if (code > 0x2017 && code < 0x2020)
    return `Replace the curly quote ${text[offset]} ${nameOf(code)} with a straight one.`
  return code === BOM || (code !== 10 && code !== 32 && isSpace(code)) ? spaceHint(code) : undefined
}

/** The hint for a string that never closes: its closing quote may be a curly one. */
export function unclosedQuoteHint(text: string, start: number, end: number, quote: string): string {
  const curly = text.slice(start, end).search(/[\u2018-\u201f]/)
  return (curly >= 0 && lookalikeHint(text, start + curly)) || `Add the closing ${quote}.`
}
