import type {
  CfgError,
  Issue,
  Location,
  Path,
  Schema,
  SchemaOptions,
  SchemaOutput,
} from '@cfg/core'
import type { FileFormat, FormatPackage, ParseOptions } from '../types.js'

type KnownPath<Value, Depth extends unknown[] = []> = Depth['length'] extends 5
  ? never
  : Value extends readonly (infer Item)[]
    ? readonly [number, ...(KnownPath<Item, [...Depth, 0]> | [])]
    : Value extends Date | URL | ((...given: never[]) => unknown)
      ? never
      : Value extends object
        ? {
            [Key in keyof Value & string]: readonly [
              Key,
              ...(KnownPath<Value[Key], [...Depth, 0]> | []),
            ]
          }[keyof Value & string]
        : never

/** Any `Path`. An editor completes the keys of `Value`. */
type PathIn<Value> = KnownPath<Value> | readonly ((string & {}) | number)[]

/** A file in any of the formats. */
export interface FileLayer extends ParseOptions {
  file: string | URL
  /** The layer is left out while there is no such file. */
  optional?: boolean | undefined
  /** The name of a format. It overrides the file's extension. */
  format?: string | undefined
  /** Takes this part of the file, such as `['tool', 'shop']`. With `documents`, the first step picks one. */
  at?: Path | undefined
}

/**
 * The nearest of `NAME.config.EXT`, `.NAMErc.EXT`, `.config/NAME.EXT`, and the key `NAME` in a
 * `package.json`. It is left out if there is none.
 */
export interface SearchLayer extends ParseOptions {
  /** The program's name. */
  search: string
  /** The first folder to look in. Default: the working folder. */
  from?: string | URL | undefined
  /** The last folder to look in. The search also ends with the home folder. */
  stopAt?: string | URL | undefined
}

/** `NAME/config.EXT` in `$XDG_CONFIG_HOME` or `~/.config`. It is left out if there is none. */
export interface UserLayer extends ParseOptions {
  /** The program's name. */
  user: string
}

/** Parsed flags, whose names come from the schema. Other flags are ignored. */
export interface FlagsLayer extends Pick<EnvLayer, 'maxSize' | 'maxDepth'> {
  /** `db.maxConnections` is `db.max-connections`, `db-max-connections` or `dbMaxConnections`. */
  flags: object
}

/** Environment variables, whose names come from the schema. */
export interface EnvLayer<Value = unknown> {
  /** The prefix: with `'APP'`, `db.maxConnections` is `APP_DB_MAX_CONNECTIONS`. It may be `''`. */
  env: string
  /** Default `process.env`. */
  vars?: Readonly<Record<string, string | undefined>> | undefined
  /** A `.env` file to take the variables from instead. `process.env` is not touched. */
  dotenv?: string | URL | undefined
  /** The layer is left out while there is no such `.env` file. */
  optional?: boolean | undefined
  /** Whole names that a platform fixes, each with its path: `{ DATABASE_URL: ['db', 'url'] }`. */
  names?: Readonly<Record<string, PathIn<Value>>> | undefined
  /** The largest variable, `.env` file or secret file. Default 64 MiB. */
  maxSize?: number | undefined
  /** The deepest nesting that a variable may give. Default 256. */
  maxDepth?: number | undefined
}

/** Data from the program. Text in it is converted, and `undefined` is absent. */
export interface DataLayer {
  data: unknown
  /** What errors and origins call it. Default `'data'`. */
  name?: string | undefined
}

/** One source of values. A path or a URL is a file. */
export type Layer<Value = unknown> =
  string | URL | FileLayer | SearchLayer | UserLayer | EnvLayer<Value> | FlagsLayer | DataLayer

/** Options of `loadConfig`, `loadConfigSync` and `watchConfig`. */
export interface ConfigOptions<S extends Schema = Schema> extends SchemaOptions {
  schema: S
  /** Later layers win. Objects merge by key, and everything else replaces. `false` and nothing are skipped. */
  layers: readonly (Layer<SchemaOutput<S>> | false | null | undefined)[]
  /** The formats that files may be in. `@cfg/all/node` has the seven without being told. */
  formats?: readonly (FileFormat | FormatPackage)[] | undefined
  /** Paths whose values are secret, with all that is below them. */
  secrets?: readonly PathIn<SchemaOutput<S>>[] | undefined
  /** Whether a key in a file that the schema does not know is an issue. Default `'error'`. */
  unknownKeys?: SchemaOptions['unknownKeys']
}

/** Where a value came from. */
export interface Origin {
  /** The name of a file, a variable, a flag or a data layer. */
  source: string
  /** The place in a file. */
  location?: Location
}

/** An application's config, checked by its schema. `console.log` prints what `explain()` does. */
export interface Config<Value = unknown> {
  readonly value: Value
  /** The files that were read, as absolute paths, in order. */
  readonly files: string[]
  /** What is likely a mistake but stops nothing, such as a misspelled variable. */
  readonly warnings: Issue[]
  /** Where the value at `path` came from. `undefined` if no layer gave it, as for a default. */
  origin(path: PathIn<Value>): Origin | undefined
  /** A line for every value, with its origin. Secrets are masked. */
  explain(): string
}

/** What `watchConfig` calls. */
export interface ConfigHandlers<Value = unknown> {
  /** The files have settled, and the value differs at the paths in `changed`. */
  onChange?:
    | ((config: Config<Value>, change: { previous: Config<Value>; changed: Path[] }) => void)
    | undefined
  /** The files have settled, and are not valid. Default: a warning of the process. */
  onError?: ((error: CfgError) => void) | undefined
}

/** A config that follows its files. */
export interface ConfigWatcher<Value = unknown> {
  /** The last good config. */
  readonly current: Config<Value>
  /** Why the files as they are now cannot be loaded, or `undefined` if they can. */
  readonly error: CfgError | undefined
  /** Stops for good: no callback comes, and nothing keeps the process alive. */
  close(): void
}

/** One value that a config can have. A list or a record is one. */
export interface Setting {
  path: Path
  /** Such as `integer`, `string[]` or `"debug" | "info"`. */
  type: string
  /** Some layer must give it. */
  required: boolean
  /** A secret's is left out. */
  default: unknown
  description: string | undefined
  secret: boolean
  /** The variable that sets it, if there is a layer of variables. */
  variable: string | undefined
  /** The flag that sets it, such as `--db-port`, if there is a layer of flags. */
  flag: string | undefined
}
