import type { EditOptions as ConfigEditOptions, FileFormat, FormatPackage } from '@cfg/config'
import type { Schema, SchemaOptions, SchemaOutput } from '@cfg/core'
import type {
  ForeignName,
  FormatName,
  MapValue,
  ParseOptions,
  StringifyOptions,
  Value,
} from './types.js'

/** Options of every file function. */
export interface FileOptions {
  /** Overrides the file's extension. */
  format?: FormatName | ForeignName | undefined
  /** Further formats that the file may be in, such as the package `@cfg/yaml`. */
  formats?: readonly (FileFormat | FormatPackage)[] | undefined
  /** In YAML, the data is the list of the file's documents. */
  documents?: boolean | undefined
  /** How to read YAML that has no `%YAML` line. Default `'1.2'`. */
  yamlVersion?: '1.1' | '1.2' | undefined
}

/** Options of `loadFile` and `loadFileSync`. */
export interface LoadOptions extends FileOptions, ParseOptions, SchemaOptions {}

/** Options of `saveFile`. */
export interface SaveOptions extends FileOptions, StringifyOptions {}

/** Options of `editFile`. */
export interface EditOptions
  extends FileOptions,
    ParseOptions,
    Pick<ConfigEditOptions, 'schema' | 'create'>,
    SchemaOptions {
  /** Makes the document's `get` give dictionaries as `Map`s. */
  maps?: boolean | undefined
}

/** The result follows the `schema` and `maps` options. */
export interface LoadFile {
  <S extends Schema>(
    file: string | URL,
    options: LoadOptions & { schema: S },
  ): Promise<SchemaOutput<S>>
  (file: string | URL, options: LoadOptions & { maps: true }): Promise<MapValue>
  (file: string | URL, options?: LoadOptions & { maps?: false | undefined }): Promise<Value>
  (
    file: string | URL,
    options?: LoadOptions & { maps?: boolean | undefined },
  ): Promise<Value | MapValue>
}

/** The result follows the `schema` and `maps` options. */
export interface LoadFileSync {
  <S extends Schema>(file: string | URL, options: LoadOptions & { schema: S }): SchemaOutput<S>
  (file: string | URL, options: LoadOptions & { maps: true }): MapValue
  (file: string | URL, options?: LoadOptions & { maps?: false | undefined }): Value
  (file: string | URL, options?: LoadOptions & { maps?: boolean | undefined }): Value | MapValue
}
