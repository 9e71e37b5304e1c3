import type { WriteOptions } from '@cfg/core'
import type { DuplicateOptions, LayoutOptions } from '@cfg/core/internal-kit'

/** What a key holds. An integer beyond the safe range is a `bigint`. */
export type Value = string | number | bigint | boolean | null | Value[]
/** The keys of one section. */
export type Section = { [key: string]: Value }
/** A document: its sections by name. */
export type Data = { [name: string]: Section }
/** A section as a `Map`. */
export type MapSection = Map<string, Value>
/** A document as a `Map`. */
export type MapData = Map<string, MapSection>

/** Options of everything that reads lqf. */
export interface ParseOptions extends DuplicateOptions {}

/** Options of `stringify`. */
export interface StringifyOptions extends WriteOptions {
  /** Spaces a level inside arrays, or a tab. Default 4. */
  indent?: number | '\t' | undefined
}

/** Options of `format`. */
export interface FormatOptions extends ParseOptions, LayoutOptions {
  /** Spaces a level inside arrays, or a tab. Default 4. */
  indent?: number | '\t' | undefined
}
