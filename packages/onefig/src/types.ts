import type { Input, Location, WriteOptions } from '@cfg/core'
import type { DuplicateOptions, LayoutOptions } from '@cfg/core/internal-kit'
import type { Raw, Reference } from './values.js'

/** A value that holds no others. An integer beyond the safe range is a `bigint`. */
export type Scalar = string | number | bigint | boolean | Reference | Raw
/** What a key holds. */
export type Value = Scalar | Value[] | Data
/** A table, such as the whole document. */
export type Data = { [key: string]: Value }
/** A value, with tables as `Map`s. */
export type MapValue = Scalar | MapValue[] | MapData
/** A table as a `Map`. */
export type MapData = Map<string, MapValue>

/** Finds an imported script. `source` names it, and must be the same however it is reached. */
export type Resolve = (
  specifier: string,
  importer: string | undefined,
) => { source: string; input: Input }

/** Options of everything that reads onefig. */
export interface ParseOptions extends DuplicateOptions {
  /** Without it, an `import` is an error. `format` and `parseDocument` never call it. */
  resolve?: Resolve | undefined
}

/** Options of `stringify`. */
export interface StringifyOptions extends WriteOptions {
  /** Writes text of several lines between `"""`, not on one line with `\n`. Default `false`. */
  multiline?: boolean | undefined
  /** Spaces a level, or a tab. Default 4. */
  indent?: number | '\t' | undefined
}

/** Options of `format`. */
export interface FormatOptions extends ParseOptions, LayoutOptions {
  /** Spaces a level, or a tab. Default 4. */
  indent?: number | '\t' | undefined
}

/** Where a statement stands. */
export interface Statement {
  /** The name of its script. */
  source: string | undefined
  location: Location
}

/** `conff json name: "out.json"`, or the same with `merge` */
export interface Target extends Statement {
  format: 'json' | 'toml' | 'nix' | 'yaml'
  /** The file is shared with its application, and only the table's keys are set in it. */
  merge?: true
  /** The root table to write. For a whole JSON or YAML file it may be a list. */
  name: string
  path: string
}

/** `include "from" as "to"` */
export interface Include extends Statement {
  from: string
  to: string
}

/** `name$ command` */
export interface Command extends Statement {
  /** The table whose targets it follows. */
  name: string
  command: string
}

/** A script with everything that it imports. Statements are in the order they were read. */
export interface Script<Table = Data> {
  data: Table
  targets: Target[]
  includes: Include[]
  commands: Command[]
}
