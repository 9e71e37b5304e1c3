import type { ReadOptions, WriteOptions } from '@cfg/core'
import type { LayoutOptions } from '@cfg/core/internal-kit'

/** One parameter, several, a block, or a row or block for each repeat of a directive. */
export type Value = string | string[] | Data | (string[] | Data)[]
/** A block, such as the whole document. Its directive's own parameters are under `$params`. */
export type Data = { [name: string]: Value }
/** A value, with blocks as `Map`s. */
export type MapValue = string | string[] | MapData | (string[] | MapData)[]
/** A block as a `Map`. */
export type MapData = Map<string, MapValue>

/** Options of everything that reads scfg. */
export interface ParseOptions extends ReadOptions {
  /** An unquoted word that starts with `#` begins a comment, as in scfg-rs. Default `false`. */
  trailingComments?: boolean | undefined
}

/** Options of `stringify`. */
export interface StringifyOptions extends WriteOptions {
  /** Spaces a level, or a tab. Default a tab. */
  indent?: number | '\t' | undefined
}

/** Options of `format`. */
export interface FormatOptions extends ParseOptions, LayoutOptions {
  /** Spaces a level, or a tab. Default a tab. */
  indent?: number | '\t' | undefined
}
