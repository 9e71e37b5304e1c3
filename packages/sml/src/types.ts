import type { ReadOptions, WriteOptions } from '@cfg/core'
import type { AlignOptions, LayoutOptions } from '@cfg/core/internal-kit'

/** Text, a block, or the list that a repeated key makes. */
export type Value = string | Data | (string | Data)[]
/** A block, such as the whole document. */
export type Data = { [key: string]: Value }
/** A value, with blocks as `Map`s. */
export type MapValue = string | MapData | (string | MapData)[]
/** A block as a `Map`. */
export type MapData = Map<string, MapValue>

/** Options of everything that reads SML. */
export interface ParseOptions extends ReadOptions {}
/** Options of `stringify`. */
export interface StringifyOptions extends WriteOptions, AlignOptions {}
/** Options of `format`. */
export interface FormatOptions extends ParseOptions, LayoutOptions, AlignOptions {}
