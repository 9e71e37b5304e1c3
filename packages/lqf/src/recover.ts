import {
  type DiagnosingReading,
  isFalseRepeat,
  kindOf,
  lineEnd,
  lineStart,
  type Recovery,
  skipFaulty,
} from '@cfg/core/internal-kit'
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
    if (isItem && kindOf(error) === 'open-array') throw error
    const at = reading.caught(error)
    const isLate =
      at > lineEnd(text, start) && nextEntry(lineStart(text, at)) === lineStart(text, at)
    if (!isItem) {
      // A string with no end has swallowed the start of what follows it.
      if (at < start) return nextEntry(lineEnd(text, at))
      if (kindOf(error) === 'open-array')
        return nextEntry(Math.max(lineStart(text, reached), lineEnd(text, start)))
      // With its value left out, an assignment runs into the next.
      if (isLate) return lineStart(text, at)
      const { resume, open } = skipFaulty(text, start, at, reading.markers)
      return open.length ? nextEntry(resume) : lineEnd(text, resume)
    }
    // After a missing comma, the next item is in order.
    if (at > lineEnd(text, start) && kindOf(error) === 'no-comma') return at
    const { resume, open } = skipFaulty(text, start, at, reading.markers)
    const runsIntoEntry =
      nextEntry(resume) <= resume + 1 + text.slice(resume + 1, resume + 200).search(/\S|$/)
    if (open.length || (runsIntoEntry && text[resume] !== ']')) throw error
    return resume
  }
}

export const recovery: Recovery<ParseOptions> = {
  read: (reading, options) =>
    read(reading, options, undefined, recoverFor(reading as DiagnosingReading)),
  isEcho({ kind, first }, earlier) {
    // With no section at the top, every assignment there is outside one.
    if (first === undefined) return kind === 'outside' && earlier.length > 0
    // A faulty line with no assignment may have been meant to start another section.
    return isFalseRepeat(first, earlier, ({ line }) => /^[^=">]*$|^>(?!>)/.test(line.content))
  },
}
