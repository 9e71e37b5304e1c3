import type { Read } from './read/reading.js'

/** How a format's data differs from JSON's. Decoding and editing follow these, not the format. */
export interface Traits {
  /** Scalars keep their type. Otherwise all are text, which a schema converts. */
  typed?: boolean
  /** Whether a value is what a key with nothing after it reads as. */
  isBlank?: (value: unknown) => boolean
  /** A key with nothing after it switches something on. */
  blankIsTrue?: boolean
  /** Lists are spelled by repetition, so a lone value is also a list of one. */
  loneIsList?: boolean
  /** A missing key may be an empty list. */
  missingIsEmpty?: boolean
  /** A key holds a row of values, and repeats to make a list of rows. */
  rows?: boolean
}

/** What decoding needs of a format. */
export interface Syntax<Options> {
  read: Read<Options>
  traits: Traits
  /** Advice for text that stands where a schema wants a list or an object. */
  collectionHint?: (text: string) => string | undefined
}
