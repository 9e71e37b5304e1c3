import type { Reading } from '../../base/read/reading.js'
import type { YamlHabits } from '../../base/read/syntax.js'
import type { Writing } from '../../base/write/writing.js'

/** An outline is lines of `key:` and `key: value`, nested by this much. */
export const STEP = 4

/** What sets one outline format apart from another. */
export interface Dialect {
  /** The value that begins at `start`, on a line that ends at `lineEnd`. It sets `span.end`. */
  read(reading: Reading, start: number, lineEnd: number, span: { end: number }): string
  /** A value without line breaks, as it stands between its quotes. */
  spell(writing: Writing, value: string): string
  /** What starts a comment. */
  marker: string
  /** With none, empty text leaves the key alone on its line. */
  quote: string
  /** A key with neither value nor children is `''`, not an empty block. */
  bareKeyIsText: boolean
  topLevelPairs: boolean
  /** Aligned values start at a multiple of this. */
  columnStep: number
}

/** Options for laying out an outline. */
export interface AlignOptions {
  /** Lines all values up in one column. Default `true`. */
  align?: boolean | undefined
}

const LIST = 'Unlike in YAML, a list has no dashes. Repeat its key for each item.'

export const OUTLINE_HABITS: YamlHabits = {
  block: 'A value is one line: there is no | as in YAML. Repeat the key for each line.',
  list: LIST,
  itemKeys: LIST,
  nothing: 'There is no null or ~ as in YAML. Leave the value out, with its key or without.',
}
