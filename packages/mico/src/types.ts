import type { ReadOptions, WriteOptions } from '@cfg/core'
import type { LayoutOptions } from '@cfg/core/internal-kit'

/** A pair's text, or a list's items. */
export type Value = string | string[]
/** A document. The values of a repeated key are gathered into one list. */
export type Data = { [key: string]: Value }
/** The same as `Value`: mico has no nested dictionaries. */
export type MapValue = Value
/** A document as a `Map`. */
export type MapData = Map<string, MapValue>

/** One pair or list, as it stands in a document. */
export interface Mapping {
  key: string
  value: Value
}

/** Options of everything that reads mico. */
export interface ParseOptions extends ReadOptions {}

/** Options of `stringify`. */
export interface StringifyOptions extends WriteOptions {
  /** Spaces before each `-`. Default 0. */
  indent?: number | '\t' | undefined
}

/** Options of `format`. */
export interface FormatOptions extends ParseOptions, LayoutOptions {
  /** Spaces before each `-`. Default 0. */
  indent?: number | '\t' | undefined
}
