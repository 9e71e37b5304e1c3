import {
  type DiagnosingReading,
  isFalseRepeat,
  lineEnd,
  lineStart,
  type Recovery,
  skipFaulty,
} from '@cfg/core/internal'
import { type Recover, read } from './read.js'
import type { ParseOptions } from './types.js'

/** The start of a line that holds a section or an assignment. */
const ENTRY = /^[ \t]*(>(?!>)|[^\s"#,[\]]+[ \t]*>>)/gm

function recoverFor(reading: DiagnosingReading): Recover {
  const { text } = reading
  function nextEntry(from: number): number {
    ENTRY.lastIndex = from
    return ENTRY.exec(text)?.index ?? text.length
  }

  return (error, start, reached, isItem) => {
    // An array that is never closed is a mistake of its whole assignment.
    if (isItem && /array is never closed/.test(`${error}`)) throw error
    const at = reading.caught(error)
    const isLate =
      at > lineEnd(text, start) && nextEntry(lineStart(text, at)) === lineStart(text, at)
    if (!isItem) {
      // A string with no end has swallowed the start of what follows it.
      if (at < start) return nextEntry(lineEnd(text, at))
      if (/array is never closed/.test(`${error}`))
        return nextEntry(Math.max(lineStart(text, reached), lineEnd(text, start)))
      // With its value left out, an assignment runs into the next.
      if (isLate) return lineStart(text, at)
      const { resume, open } = skipFaulty(text, start, at)
      return open.length ? nextEntry(resume) : lineEnd(text, resume)
    }
    // After a missing comma, the next item is in order.
    if (at > lineEnd(text, start) && /comma/.test(`${error}`)) return at
    const { resume, open } = skipFaulty(text, start, at)
    const runsIntoEntry =
      nextEntry(resume) <= resume + 1 + text.slice(resume + 1, resume + 200).search(/\S|$/)
    if (open.length || (runsIntoEntry && text[resume] !== ']')) throw error
    return resume
  }
}

export const recovery: Recovery<ParseOptions> = {
  read: (reading, options) =>
    read(reading, options, undefined, recoverFor(reading as DiagnosingReading)),
  isEcho({ reason, first }, earlier) {
    // With no section at the top, every assignment there is outside one.
    if (first === undefined) return /inside a section/.test(reason) && earlier.length > 0
    // A faulty line with no assignment may have been meant to start another section.
    return isFalseRepeat(first, earlier, ({ line }) => /^[^=">]*$|^>(?!>)/.test(line.content))
  },
}
