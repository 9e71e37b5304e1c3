import type { CfgError, Issue, Location, Path, Schema, SchemaOptions } from '@cfg/core'
import type { FileFormat, FormatPackage, ParseOptions } from '../types.js'

/** A file in any of the formats. */
export interface FileLayer extends ParseOptions {
  file: string | URL
  /** The layer is left out while there is no such file. */
  optional?: boolean | undefined
  /** The name of a format. It overrides the file's extension. */
  format?: string | undefined
}

/** Environment variables, whose names come from the schema. */
export interface EnvLayer {
  /** The prefix: with `'APP'`, `db.maxConnections` is `APP_DB_MAX_CONNECTIONS`. It may be `''`. */
  env: string
  /** Default `process.env`. */
  vars?: Readonly<Record<string, string | undefined>> | undefined
  /** A `.env` file to take the variables from instead. `process.env` is not touched. */
  dotenv?: string | URL | undefined
  /** The layer is left out while there is no such `.env` file. */
  optional?: boolean | undefined
  /** Whole names that a platform fixes, each with its path: `{ DATABASE_URL: ['db', 'url'] }`. */
  names?: Readonly<Record<string, Path>> | undefined
  /** The largest variable, `.env` file or secret file. Default 64 MiB. */
  maxSize?: number | undefined
  /** The deepest nesting that a variable may give. Default 256. */
  maxDepth?: number | undefined
}

/** Data from the program, such as its flags. Text in it is converted, and `undefined` is absent. */
export interface DataLayer {
  data: unknown
  /** What errors and origins call it. Default `'data'`. */
  name?: string | undefined
}

/** One source of values. A path or a URL is a file. */
export type Layer = string | URL | FileLayer | EnvLayer | DataLayer

/** Options of `loadConfig`, `loadConfigSync` and `watchConfig`. */
export interface ConfigOptions<S extends Schema = Schema> extends SchemaOptions {
  schema: S
  /** Later layers win. Objects merge by key, and everything else replaces. `false` and nothing are skipped. */
  layers: readonly (Layer | false | null | undefined)[]
  /** The formats that files may be in. `@cfg/all/node` has the seven without being told. */
  formats?: readonly (FileFormat | FormatPackage)[] | undefined
  /** Paths whose values are secret, with all that is below them. */
  secrets?: readonly Path[] | undefined
  /** Whether a key in a file that the schema does not know is an issue. Default `'error'`. */
  unknownKeys?: SchemaOptions['unknownKeys']
}

/** Where a value came from. */
export interface Origin {
  /** The name of a file, a variable or a data layer. */
  source: string
  /** The place in a file. */
  location?: Location
}

/** An application's config, checked by its schema. */
export interface Config<Value = unknown> {
  readonly value: Value
  /** What is likely a mistake but stops nothing, such as a misspelled variable. */
  readonly warnings: Issue[]
  /** Where the value at `path` came from. `undefined` if no layer gave it, as for a default. */
  origin(path: Path): Origin | undefined
  /** A line for every value, with its origin. Secrets are masked. */
  explain(): string
}

/** What `watchConfig` calls. */
export interface ConfigHandlers<Value = unknown> {
  /** The files have settled, and the value differs. */
  onChange?: ((config: Config<Value>) => void) | undefined
  /** The files have settled, and are not valid. Default: a warning of the process. */
  onError?: ((error: CfgError) => void) | undefined
}

/** A config that follows its files. */
export interface ConfigWatcher<Value = unknown> {
  /** The last good config. */
  readonly current: Config<Value>
  /** Stops for good: no callback comes, and nothing keeps the process alive. */
  close(): void
}
