import type { Path, ReadOptions, WriteOptions } from '@cfg/core'
// The listings of the released API know it by this name.
import type * as core$1 from '@cfg/core/internal-kit'

/** A NestedText value. Every leaf is text. */
export type Value = string | Value[] | { [key: string]: Value }
/** A NestedText value, with dictionaries as `Map`s. */
export type MapValue = string | MapValue[] | Map<string, MapValue>
/** A document's data. An empty document is `null`. */
export type Data = Value | null
/** A document's data, with dictionaries as `Map`s. */
export type MapData = MapValue | null

/** What a document must hold. An empty one gives that type's empty value, or `null` for `'any'`. */
export type Top = 'dict' | 'list' | 'string' | 'any'

/** Options of everything that reads NestedText. */
export interface ParseOptions extends ReadOptions {
  /**
   * Which value a repeated key gets. Default `'error'`. A function returns another key for it, and
   * is asked again if that is taken too, or `undefined` to drop the entry.
   */
  onDuplicate?: core$1.DuplicateOptions['onDuplicate'] | ((key: string) => string | undefined)
  /** Gives the key that the data has for one as it is written. Duplicates are found after it. */
  normalizeKey?: ((key: string, parentPath: Path) => string) | undefined
  /** Default `'any'`. */
  top?: Top | undefined
}

/** Options of `stringify`, `dumps` and `dump`. */
export interface StringifyOptions extends WriteOptions {
  /** Spaces a level. Default 4. */
  indent?: number | undefined
  /** Puts a collection on one line if the line is then at most this long. Default: never. */
  width?: number | undefined
}

/** Options of `format`. */
export interface FormatOptions extends ParseOptions, core$1.LayoutOptions {
  /** Spaces a level. Default 4. */
  indent?: number | undefined
}
