import type { WriteOptions } from '@cfg/core'
import type { DuplicateOptions } from '@cfg/core/internal-kit'

/** An integer beyond the safe range is a `bigint`. */
export type Scalar = string | number | bigint | boolean | null
/** A document, or any part of one. */
export type Value = Scalar | Value[] | { [key: string]: Value }
/** The same, with objects as `Map`s. */
export type MapValue = Scalar | MapValue[] | Map<string, MapValue>

/** Options of everything that reads JSON. */
export interface ParseOptions extends DuplicateOptions {
  /** @internal Keeps each number's spelling and a date a date, as values only fit to be written. */
  exact?: boolean | undefined

  /** Allows comments and trailing commas, and reads a text with no value as `null`. */
  jsonc?: boolean | undefined
}

/** Options of `stringify`. */
export interface StringifyOptions extends WriteOptions {
  /** Spaces a level, or a tab. Default 2. */
  indent?: number | '\t' | undefined
}
