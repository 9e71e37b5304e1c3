import type { WriteOptions } from '@cfg/core'
import type { DuplicateOptions, Tagged } from '@cfg/core/internal-kit'

/** A date is its text. An integer beyond the safe range is a `bigint`. */
export type Scalar = string | number | bigint | boolean | null
/** A document, or any part of one. */
export type Value = Scalar | Tagged | Value[] | { [key: string]: Value }
/** The same, with mappings as `Map`s. */
export type MapValue = Scalar | Tagged | MapValue[] | Map<string, MapValue>

/** Options of everything that reads YAML. */
export interface ParseOptions extends DuplicateOptions {
  /** @internal Keeps each number's spelling and a date a date, as values only fit to be written. */
  exact?: boolean | undefined

  /** How to read a document that has no `%YAML` line. Default `'1.2'`. */
  yamlVersion?: '1.1' | '1.2' | undefined
  /** The data is the list of the file's documents. Without it, `parse` refuses a second one. */
  documents?: boolean | undefined
  /** A value with an application's own tag is a `Tagged`. Without it, `parse` refuses the tag. */
  tags?: boolean | undefined
  /** @internal A file that has several documents is the list of them. */
  several?: boolean | undefined
  /** @internal A repeated key stands where the entry that wins is, among the comments there. */
  keepsWinnersPlace?: boolean | undefined
}

/** Options of `stringify`. */
export interface StringifyOptions extends WriteOptions {
  /** Spaces a level. Default 2. */
  indent?: number | undefined
  /** Writes each item of a list as a document. */
  documents?: boolean | undefined
}
