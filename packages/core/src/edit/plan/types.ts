import type { Input, Path, Range } from '../../base/types/public.js'

/** Where an entry stands. List items have no key. */
export interface EntryLocation {
  key?: Range
  value: Range
}

/** Picks the item of a list that has these fields. In scfg, `$params` are its first parameters. */
export type Selector = Readonly<Record<string, unknown>>

/** A path in which a selector may stand in place of an index. */
export type DocumentPath = readonly (Path[number] | Selector)[]

/**
 * A document that can be edited without disturbing the rest of its text. An edit that cannot be
 * made throws and changes nothing.
 */
export interface CfgDocument<Value = unknown> {
  /** A copy of the plain data at `path`, or of the whole document. */
  get(path?: DocumentPath): Value | undefined
  /** Where the entry at `path` stands in the current text. */
  locate(path: DocumentPath): EntryLocation | undefined
  /**
   * Replaces or adds a value, making missing parents. An index equal to the length appends.
   * Of a collection, it changes only what differs.
   */
  set(path: DocumentPath, value: unknown): this
  /** Adds an item before the one at `path`, and before its comments. */
  insert(path: DocumentPath, value: unknown): this
  /** Gives an entry another key. It keeps its place, value and comments. */
  rename(path: DocumentPath, key: string): this
  /** Removes an entry, and says whether anything was there. `comments` takes those above it too. */
  delete(path: DocumentPath, options?: { comments?: boolean | undefined }): boolean
  /** The comment lines above an entry, without their markers. */
  getComment(path: DocumentPath): string | undefined
  /** Replaces the comment lines above an entry. `undefined` removes them. */
  setComment(path: DocumentPath, text: string | undefined): this
  /** The text, with its byte-order mark and line ends. */
  toString(): string
}

/** A format's `parseDocument`: what `get` returns follows the `maps` option. */
export interface ParseDocument<Value, MapValue, Options> {
  (input: Input, options: Options & { maps: true }): CfgDocument<MapValue>
  (input: Input, options?: Options & { maps?: false | undefined }): CfgDocument<Value>
  (input: Input, options?: Options & { maps?: boolean | undefined }): CfgDocument<Value | MapValue>
}
