import type { Input, Path, Range } from '../types.js'

/** Where an entry stands. List items have no key. */
export interface EntryLocation {
  key?: Range
  value: Range
}

/** A document that can be edited without disturbing the rest of its text. */
export interface CfgDocument<Value = unknown> {
  /** A copy of the plain data at `path`, or of the whole document. */
  get(path?: Path): Value | undefined
  /** Where the entry at `path` stands in the current text. */
  locate(path: Path): EntryLocation | undefined
  /**
   * Replaces or adds a value, making missing parents. An index equal to the length appends.
   * An edit that cannot be made throws and changes nothing.
   */
  set(path: Path, value: unknown): this
  /** Removes an entry, and says whether anything was there. */
  delete(path: Path): boolean
  /** The text, with its byte-order mark and line ends. */
  toString(): string
}

/** A format's `parseDocument`: what `get` returns follows the `maps` option. */
export interface ParseDocument<Value, MapValue, Options> {
  /** Opens a document for editing. `get` gives dictionaries as `Map`s. */
  (input: Input, options: Options & { maps: true }): CfgDocument<MapValue>
  /** Opens a document for editing. */
  (input: Input, options?: Options & { maps?: false | undefined }): CfgDocument<Value>
  /** Opens a document for editing. */
  (input: Input, options?: Options & { maps?: boolean | undefined }): CfgDocument<Value | MapValue>
}
