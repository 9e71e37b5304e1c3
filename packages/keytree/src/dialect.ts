import { type Dialect, hasOuterSpace, STEP, trimEnd } from '@cfg/core/internal-kit'

const COLON = 58

export const dialect: Dialect = {
  /** value = whitespace text */
  read(reading, start, lineEnd, span) {
    if (reading.text.charCodeAt(start - 1) === COLON) {
      reading.mistake('expected whitespace after the colon.', start, 'Write "key: value".')
    }
    span.end = trimEnd(reading.text, start, lineEnd)
    return reading.text.slice(start, span.end)
  },

  spell: (writing, value) =>
    hasOuterSpace(value) ? writing.refuse('a value cannot start or end with whitespace.') : value,

  marker: '//',
  quote: '',
  bareKeyIsText: true,
  topLevelPairs: true,
  columnStep: STEP,
}
