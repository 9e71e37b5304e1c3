/** A document: text, or the bytes of a file. */
export type Input = string | Uint8Array

/** Keys and list indexes, from the top of the data down to one value. */
export type Path = readonly (string | number)[]

/** A place in a document. Columns and offsets count UTF-16 code units after any byte-order mark. */
export interface Location {
  /** Counts from 1. */
  line: number
  /** Counts from 1. */
  column: number
  /** Counts from 0. */
  offset: number
}

/** A stretch of a document. `end` is just past its last character. */
export interface Range {
  start: Location
  end: Location
}

/** Options of everything that reads a document. */
export interface ReadOptions {
  /** The file name that errors show. */
  source?: string | undefined
  /** The encoding of bytes with no byte-order mark, such as `'windows-1252'`. Default UTF-8. */
  encoding?: string | undefined
  /** The largest input accepted, in bytes (or code units of a string). Default 64 MiB. */
  maxSize?: number | undefined
  /** The deepest nesting accepted. Default 256. */
  maxDepth?: number | undefined
}

/** Read options of the formats in which a repeated key is a mistake. */
export interface DuplicateOptions extends ReadOptions {
  /** Which value a repeated key gets. Default `'error'`. */
  onDuplicate?: 'error' | 'first' | 'last' | undefined
}

/** Options of everything that writes a document. */
export interface WriteOptions {
  /** The line end. Default `'\n'`. */
  eol?: '\n' | '\r\n' | '\r' | undefined
  /** Writes keys in code-unit order, or in that of a comparator. */
  sortKeys?: boolean | ((a: string, b: string) => number) | undefined
  /** The deepest nesting accepted. Default 256. */
  maxDepth?: number | undefined
}

/** Options of `format`, beside the read options. */
export interface LayoutOptions {
  /** The line end. Default: the first one in the document. */
  eol?: WriteOptions['eol']
}

/** A format's `parse`: the return type follows the `maps` option. */
export interface Parse<Data, MapData, Options> {
  // A doc comment here would hide each format's own from the hover.
  (input: Input, options: Options & { maps: true }): MapData
  (input: Input, options?: Options & { maps?: false | undefined }): Data
  (input: Input, options?: Options & { maps?: boolean | undefined }): Data | MapData
}

/** A format's `stringify`. */
export type Stringify<Options> = (value: unknown, options?: Options) => string

/** A format's `format`. */
export type Reformat<Options> = (input: Input, options?: Options) => string
