// The library says where it stopped, in its own words. These find the cause, and say it in ours.
// None quotes the text, which may be a secret.

import type { ErrorCode } from '@cfg/core'
import {
  lineEnd,
  lineStart,
  lookalikeHint,
  skipBlanks,
  unclosedQuoteHint,
} from '@cfg/core/internal-kit'

export interface Mistake {
  reason: string
  offset: number
  hint?: string | undefined
  code?: ErrorCode
}

export const QUOTE_IT = 'If it is text, put it in quotes.'

/** Stops that are their own cause. */
const PLAIN_CAUSES: [stop: RegExp, reason: string, hint?: string][] = [
  [/^tab char/, 'tabs cannot indent a line.', 'Use spaces, not a tab.'],
  [
    /non-printable|null byte|valid JSON/,
    'a control character.',
    'Remove it, or escape it in double quotes.',
  ],
  [/escape|hexadecimal/, 'this is not an escape.', 'Double the backslash, or use single quotes.'],
  [
    /block scalar|chomping|width identifier|line break is/,
    'text cannot follow | or > on its line.',
    QUOTE_IT,
  ],
  [/name of an/, 'an anchor or an alias needs a name.', QUOTE_IT],
  [/alias node/, 'an alias can have no tag and no anchor.'],
  [/duplication of %|previously declared/, 'this directive is given twice.', 'Remove one of them.'],
  [/duplication of a/, 'a value can have one tag and one anchor.', QUOTE_IT],
  [/directives end/, 'a directive needs a line --- after it.', QUOTE_IT],
  [/YAML version/, 'this version of YAML is unknown.', 'Write 1.1 or 1.2.'],
  [/directive/, 'this is not a directive.', 'Write %YAML 1.2, or %TAG with a handle and a prefix.'],
  [/undeclared tag/, 'no %TAG line declares the handle of this tag.', QUOTE_IT],
  [/tag/, 'this is not a tag.', QUOTE_IT],
  [/found ','/, 'expected a value before this comma.', 'Remove the comma.'],
]

const ODD_SPACE = /(?<=^[ \t]*|^[ \t]*-|:)[^\S \t\n]/
const HAS_MARK = /^\s*([-?](\s|$)|[^#]*:([ \t]|$))/

/** The library's reason for refusing a text, if it does. */
type Probe = (text: string) => string

function lastOpenQuote(text: string, quote: string): number {
  const marks = quote === '"' ? /\\.|"/gs : /''|'/g
  return [...text.matchAll(marks)].findLast(([mark]) => mark === quote)?.index ?? 0
}

function lastOpenBracket(text: string): number {
  const marks = /(?<![^\s[{,:])("(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#.*)|[[\]{}]/g
  let depth = 0
  const open = [...text.matchAll(marks)].findLast(([mark]) => {
    if (mark === ']' || mark === '}') depth++
    return (mark === '[' || mark === '{') && --depth < 0
  })
  return open?.index ?? 0
}

function unclosed(text: string, stop: string, at: number, probe: Probe): Mistake | undefined {
  const line = at < text.length ? lineStart(text, at) : at
  const before = text.slice(0, line).trimEnd()
  const within = /stream within a (\w)/.exec(probe(before))?.[1]
  const open = { d: '"', s: "'", f: '[' }[within ?? '']
  if (!open) return undefined
  if (open !== '[') {
    const offset = lastOpenQuote(before, open)
    const hint = unclosedQuoteHint(text, offset, lineEnd(text, offset), open)
    return {
      reason: 'this quote is not closed.',
      offset,
      hint: `${hint} Text that goes on must be indented.`,
    }
  }
  const offset = lastOpenBracket(before)
  const [opener, closer] = text[offset] === '{' ? '{}' : '[]'
  const hint = `Add the closing ${closer}. What goes on inside it must be indented, and parted by commas.`
  if (/^(---|\.\.\.)/.test(text.slice(line, line + 3)))
    return { reason: `the document ends before a ${opener} is closed.`, offset: line, hint }
  const isComma = /comma/.test(stop) && text.includes(closer as string, at)
  return isComma ? undefined : { reason: `this ${opener} is not closed.`, offset, hint }
}

/** The lines from the last sound entry down to `at`, which may all have been read as one text. */
function suspects(text: string, at: number): { start: number; line: string }[] {
  const found = []
  for (let start = lineStart(text, at); found.length < 50; start = lineStart(text, start - 1)) {
    const line = text.slice(start, lineEnd(text, start))
    const isEntry = HAS_MARK.test(line) && start + line.length < at
    if (!/^[ \t]*(#|$)/.test(line)) found.unshift({ start, line })
    if (!start || isEntry) break
  }
  return found
}

function misplaced(text: string, stop: string, at: number): Mistake {
  const lines = suspects(text, at)
  for (const { start, line } of lines) {
    const odd = start + line.search(ODD_SPACE)
    if (odd >= start)
      return { reason: 'this is not a plain space.', offset: odd, hint: lookalikeHint(text, odd) }
  }
  if (/^ *\t/.test(lines.at(-1)?.line ?? ''))
    return explain(text, 'tab characters', lineStart(text, at), () => '')
  if (/comma/.test(stop))
    return { reason: 'expected a comma.', offset: at, hint: 'Put a comma between the items.' }
  const keyless = lines.find(({ line }) => !HAS_MARK.test(line) && !/^\s*["'[\]{}@`%]/.test(line))
  const isBelowKey = /:\s*$/.test(lines[0]?.line ?? '')
  if (keyless && (/implicit key|':'|whitespace/.test(stop) || keyless === lines[0] || isBelowKey)) {
    const colon = keyless.line.indexOf(':')
    return colon < 0
      ? {
          reason: 'expected a key with a colon after it.',
          offset: skipBlanks(text, keyless.start),
          hint: 'Write key: value.',
        }
      : {
          reason: 'a colon needs a space after it.',
          offset: keyless.start + colon,
          hint: 'Write key: value.',
        }
  }
  const first = skipBlanks(text, lineStart(text, at))
  const above = lines.at(-2)
  const isDeeper = above && first - lineStart(text, at) > above.line.search(/[^ -]|$/)
  if (/[@`%]/.test(text.charAt(at)))
    return { reason: 'a value cannot start with this character.', offset: at, hint: QUOTE_IT }
  if (
    at === first ||
    (text[at] === ':' && isDeeper && !isBelowKey && !text.slice(first, at).includes(': '))
  ) {
    const hint = 'Line it up with the keys, or the dashes, that it belongs among.'
    return {
      code: 'indentation',
      reason: 'this line does not fit the ones above it.',
      offset: first,
      hint,
    }
  }
  const reason =
    text[at] === ':' || text[at] === '-'
      ? 'a key or a list item cannot start here.'
      : 'nothing may follow the value here.'
  return { reason, offset: at, hint: lookalikeHint(text, at) ?? 'Put the whole value in quotes.' }
}

/** `text` has LF for every CR, and `stop` is the library's reason for stopping at `at`. */
export function explain(text: string, stop: string, at: number, probe: Probe): Mistake {
  const [, reason, hint] = PLAIN_CAUSES.find(([pattern]) => pattern.test(stop)) ?? []
  if (!reason) return unclosed(text, stop, at, probe) ?? misplaced(text, stop, at)
  const offset = /directive/.test(stop) ? lineStart(text, Math.max(0, at - 1)) : at
  return { reason, offset, hint, code: /^tab/.test(stop) ? 'indentation' : 'syntax' }
}
