import type { Schema, SchemaOptions, SchemaOutput, WriteOptions } from '@cfg/core'
import type { StandIn } from '@cfg/core/internal'
import { asyncDecoder, decoder, invalidArgument, parser } from '@cfg/core/internal-kit'
import {
  encodeText,
  fileResolver,
  readBytes,
  readBytesSync,
  saveBytes,
} from '@cfg/core/internal-node'
import { formatFor, pathOf } from './formats.js'
import type { FileFormat, FormatPackage, ParseOptions } from './types.js'

/** Options of every file function. */
export interface FileOptions {
  /** The formats that the file may be in. */
  formats: readonly (FileFormat | FormatPackage)[]
  /** The name of one of them. It overrides the file's extension. */
  format?: string | undefined
}

/** Options of `loadFile` and `loadFileSync`. */
export interface LoadOptions<S extends Schema = Schema>
  extends FileOptions,
    ParseOptions,
    SchemaOptions {
  /** The result is the data that it describes. */
  schema?: S | undefined
  /** Without a schema, gives dictionaries as `Map`s. */
  maps?: boolean | undefined
}

/** Options of `saveFile`. Each format uses those that it knows. */
export interface SaveOptions extends FileOptions, WriteOptions {
  indent?: number | '\t' | undefined
  align?: boolean | undefined
  width?: number | undefined
  multiline?: boolean | undefined
  documents?: boolean | undefined
}

/** Options of `editFile`. */
export interface EditOptions extends FileOptions, ParseOptions, SchemaOptions {
  /** Refuses an edit that adds an issue, as the loader would see it. A key that was missing before is none. */
  schema?: Schema | undefined
  /** Starts from an empty file if there is none, and makes its folder. */
  create?: boolean | undefined
  /** Makes the document's `get` give dictionaries as `Map`s. */
  maps?: boolean | undefined
}

/** Errors name the file, and imports are read from beside it whatever `source` calls it. */
function forFile<Options extends ParseOptions>(path: string, options: Options): Options {
  const source = options.source ?? path
  return {
    ...options,
    source,
    resolve: options.resolve ?? fileResolver(path, options.maxSize, source),
  }
}

/**
 * Reads a file in the format that its extension names. onefig's imports are followed.
 *
 * @throws A `CfgError` if the file cannot be read, has a mistake or does not meet `schema`.
 * @example
 * const config = await loadFile('app.nt', { schema, formats: [nestedtext] })
 */
export async function loadFile<S extends Schema = Schema>(
  file: string | URL,
  given: LoadOptions<S>,
): Promise<SchemaOutput<S>> {
  const path = pathOf(file)
  const { syntax } = formatFor(path, given?.format, given?.formats)
  const { schema, ...options } = forFile(path, given)
  const bytes = await readBytes(path, options.maxSize)
  if (schema) return asyncDecoder(syntax)(bytes, schema, options)
  return parser(syntax.read)(bytes, options) as SchemaOutput<S>
}

/**
 * `loadFile`, for a program's start-up.
 *
 * @throws As `loadFile`.
 * @example
 * const config = loadFileSync('app.nt', { schema, formats: [nestedtext] })
 */
export function loadFileSync<S extends Schema = Schema>(
  file: string | URL,
  given: LoadOptions<S>,
): SchemaOutput<S> {
  const path = pathOf(file)
  const { syntax } = formatFor(path, given?.format, given?.formats)
  const { schema, ...options } = forFile(path, given)
  const bytes = readBytesSync(path, options.maxSize)
  if (schema) return decoder(syntax)(bytes, schema, options)
  return parser(syntax.read)(bytes, options) as SchemaOutput<S>
}

export const readOnly = (name: string): never => {
  throw invalidArgument(`the given format ${name} can only be read.`)
}

/**
 * Writes data as UTF-8: through a symlink, keeping who may use the file, and atomically if it can.
 * A document of the file's own format is written with its comments.
 *
 * @throws A `CfgError` if the format cannot hold the data, or the file cannot be written.
 * @example
 * await saveFile('app.nt', { port: 80 }, { formats: [nestedtext] })
 */
export async function saveFile(
  file: string | URL,
  value: unknown,
  options: SaveOptions,
): Promise<void> {
  const path = pathOf(file)
  const { syntax, stringify = readOnly(syntax.name) } = formatFor(
    path,
    options?.format,
    options?.formats,
  )
  const isWhole = (value as StandIn | undefined)?.['~standsFor']?.().format === syntax.name
  await saveBytes(path, encodeText(isWhole ? `${value}` : stringify(value, options), path))
}
