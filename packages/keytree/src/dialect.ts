import { type Dialect, hasOuterSpace, STEP, trimEnd } from '@cfg/core/internal'

const COLON = 58

export const dialect: Dialect = {
  /** value = whitespace text */
  valueEnd(reading, start, lineEnd) {
    if (reading.text.charCodeAt(start - 1) === COLON) {
      reading.syntaxError('expected whitespace after the colon.', start, 'Write "key: value".')
    }
    return trimEnd(reading.text, start, lineEnd)
  },

  value: (text, start, end) => text.slice(start, end),

  spell: (writing, value) =>
    hasOuterSpace(value) ? writing.refuse('a value cannot start or end with whitespace.') : value,

  bareKeyIsText: true,
  topLevelPairs: true,
  columnStep: STEP,
}
