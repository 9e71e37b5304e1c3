import type { ReadOptions, WriteOptions } from '@cfg/core'

/** A date or a time is its text. An integer beyond the safe range is a `bigint`. */
export type Scalar = string | number | bigint | boolean
/** What a key holds. */
export type Value = Scalar | Value[] | Data
/** A document or a table. */
export type Data = { [key: string]: Value }
/** What a key holds, with tables as `Map`s. */
export type MapValue = Scalar | MapValue[] | MapData
/** A document or a table as a `Map`. */
export type MapData = Map<string, MapValue>

/** Options of everything that reads TOML. A repeated key is always an error. */
export interface ParseOptions extends ReadOptions {
  /** @internal Keeps each number's spelling and a date a date, as values only fit to be written. */
  exact?: boolean | undefined
}

/** Options of `stringify`. */
export interface StringifyOptions extends WriteOptions {}
