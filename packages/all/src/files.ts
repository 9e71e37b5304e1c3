import type { CfgDocument, Schema, SchemaOptions, SchemaOutput } from '@cfg/core'
import { asyncDecoder, decoder, parser } from '@cfg/core/internal-kit'
import {
  fileResolver,
  readBytes,
  readBytesSync,
  saveBytes,
  withLock,
  writeEdited,
} from '@cfg/core/internal-node'
import { formatFor, pathOf, syntaxFor } from './file-names.js'
import { encodeText } from './saving/encode.js'
import type {
  FileFormat,
  FormatName,
  MapValue,
  ParseOptions,
  StringifyOptions,
  Value,
} from './types.js'

/** Options of every file function. */
export interface FileOptions {
  /** Overrides the file's extension. */
  format?: FormatName | undefined
}

/** Options of `loadFile` and `loadFileSync`. */
export interface LoadOptions extends FileOptions, ParseOptions, SchemaOptions {
  /** Further formats that the file may be in, such as `yaml` from `@cfg/interop/yaml`. */
  formats?: readonly FileFormat[] | undefined
}

/** Options of `saveFile`. */
export interface SaveOptions extends FileOptions, StringifyOptions {}

/** Options of `editFile`. */
export interface EditOptions extends FileOptions, ParseOptions {
  /** Makes the document's `get` give dictionaries as `Map`s. */
  maps?: boolean | undefined
}

/** The result follows the `schema` and `maps` options. */
export interface LoadFile {
  /** Reads a file as the data that a Standard Schema describes. */
  <S extends Schema>(
    file: string | URL,
    options: LoadOptions & { schema: S },
  ): Promise<SchemaOutput<S>>
  /** Reads a file as plain data, with dictionaries as `Map`s. */
  (file: string | URL, options: LoadOptions & { maps: true }): Promise<MapValue>
  /** Reads a file as plain data. */
  (file: string | URL, options?: LoadOptions & { maps?: false | undefined }): Promise<Value>
  /** Reads a file as plain data. */
  (
    file: string | URL,
    options?: LoadOptions & { maps?: boolean | undefined },
  ): Promise<Value | MapValue>
}

/** The result follows the `schema` and `maps` options. */
export interface LoadFileSync {
  /** Reads a file as the data that a Standard Schema describes. */
  <S extends Schema>(file: string | URL, options: LoadOptions & { schema: S }): SchemaOutput<S>
  /** Reads a file as plain data, with dictionaries as `Map`s. */
  (file: string | URL, options: LoadOptions & { maps: true }): MapValue
  /** Reads a file as plain data. */
  (file: string | URL, options?: LoadOptions & { maps?: false | undefined }): Value
  /** Reads a file as plain data. */
  (file: string | URL, options?: LoadOptions & { maps?: boolean | undefined }): Value | MapValue
}

type AnyLoadOptions = LoadOptions & { schema?: Schema; maps?: boolean }

/** Errors name the file, and imports are read from beside it whatever `source` calls it. */
function forFile<Options extends ParseOptions>(path: string, options: Options): Options {
  const source = options.source ?? path
  return {
    ...options,
    source,
    resolve: options.resolve ?? fileResolver(path, options.maxSize, source),
  }
}

/** Reads a file in the format that its extension names. onefig's imports are followed. */
export const loadFile = (async (
  file: string | URL,
  given: AnyLoadOptions = {},
): Promise<unknown> => {
  const path = pathOf(file)
  const syntax = syntaxFor(path, given.format, given.formats)
  const { schema, ...options } = forFile(path, given)
  const bytes = await readBytes(path, options.maxSize)
  return schema ? asyncDecoder(syntax)(bytes, schema, options) : parser(syntax.read)(bytes, options)
}) as LoadFile

/** `loadFile`, for a program's start-up. */
export const loadFileSync = ((file: string | URL, given: AnyLoadOptions = {}): unknown => {
  const path = pathOf(file)
  const syntax = syntaxFor(path, given.format, given.formats)
  const { schema, ...options } = forFile(path, given)
  const bytes = readBytesSync(path, options.maxSize)
  return schema ? decoder(syntax)(bytes, schema, options) : parser(syntax.read)(bytes, options)
}) as LoadFileSync

/** Writes data as UTF-8: through a symlink, keeping who may use the file, and atomically if it can. */
export async function saveFile(
  file: string | URL,
  value: unknown,
  options: SaveOptions = {},
): Promise<void> {
  const path = pathOf(file)
  await saveBytes(path, encodeText(formatFor(path, options.format).stringify(value, options), path))
}

/**
 * Edits a file in place, keeping its comments, layout and encoding, and says whether it changed.
 * It writes as `saveFile` does, and not at all if `edit` throws or changes nothing.
 */
export async function editFile(
  file: string | URL,
  edit: (document: CfgDocument<Value | MapValue>) => unknown,
  options: EditOptions = {},
): Promise<boolean> {
  const path = pathOf(file)
  const { parseDocument } = formatFor(path, options.format)

  function begin(): { pending: unknown; finish: () => boolean } {
    const bytes = readBytesSync(path, options.maxSize)
    const document = parseDocument(bytes, { ...options, source: options.source ?? path })
    const before = document.toString()
    const finish = (): boolean => {
      const after = document.toString()
      if (after === before) return false
      writeEdited(path, bytes, encodeText(after, path, bytes, options.encoding))
      return true
    }
    return { pending: edit(document), finish }
  }

  // The lock spans reading, editing and writing, but never a wait of the caller's.
  const step = (): boolean | ReturnType<typeof begin> => {
    const begun = begin()
    const awaits = typeof (begun.pending as PromiseLike<unknown> | undefined)?.then === 'function'
    return awaits ? begun : begun.finish()
  }
  const isAsync = Object.prototype.toString.call(edit) === '[object AsyncFunction]'
  const outcome = await (isAsync ? step() : withLock(path, step))
  if (typeof outcome === 'boolean') return outcome
  await outcome.pending
  return withLock(path, outcome.finish)
}
