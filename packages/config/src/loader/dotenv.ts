// A `.env` file, read as the dotenv package reads it. That has no mistakes: what is no assignment
// is passed over.

/** One assignment, with the offsets of its line's start and of its value. */
export interface Assignment {
  text: string
  entry: number
  start: number
}

const HEAD = /(?:export\s+)?([\w.-]+)(?:\s*=|:(?:\r\n|\s))/y
const SPACE = /\s*/y
const BARE = /[^#\r\n]*/y
const REST_OF_LINE = /.*/y
const LINE_ENDS = /[^\S\r\n\u2028\u2029]*(?:#|$)/my

function past(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset
  return pattern.test(text) ? pattern.lastIndex : -1
}

/** The end of a value in quotes: the last quote, up to the first with no backslash, that ends a line. */
function endOfQuoted(text: string, open: number): number {
  const quote = text.charAt(open)
  let end = -1
  for (let at = open; /["'`]/.test(quote) && (at === open || text[at - 1] === '\\'); ) {
    at = text.indexOf(quote, at + 1)
    if (at < 0) break
    if (past(LINE_ENDS, text, at + 1) >= 0) end = at + 1
  }
  return end
}

function unquoted(written: string): string {
  const text = written.replace(/\r\n?/g, '\n').trim()
  const inner =
    /^["'`]/.test(text) && text.length > 1 && text.at(-1) === text[0] ? text.slice(1, -1) : text
  return text[0] === '"' ? inner.replaceAll('\\n', '\n').replaceAll('\\r', '\r') : inner
}

/** The last assignment to each name. */
export function readDotenv(text: string): Map<string, Assignment> {
  const found = new Map<string, Assignment>()
  for (let entry = past(SPACE, text, 0); entry < text.length; ) {
    HEAD.lastIndex = entry
    const name = HEAD.exec(text)?.[1]
    let end = entry
    if (name !== undefined) {
      const from = HEAD.lastIndex
      const first = past(SPACE, text, from)
      end = endOfQuoted(text, first)
      if (end < 0) end = past(BARE, text, from)
      found.set(name, { text: unquoted(text.slice(from, end)), entry, start: Math.min(first, end) })
    }
    entry = past(SPACE, text, past(REST_OF_LINE, text, end))
  }
  return found
}
