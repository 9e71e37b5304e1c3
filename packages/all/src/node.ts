// The functions of `@cfg/config`, with the seven formats built in.

import type { Config, ConfigHandlers, ConfigOptions, ConfigWatcher } from '@cfg/config'
import * as config from '@cfg/config'
import type { CfgDocument, Schema, SchemaOutput } from '@cfg/core'
import { parts } from './descriptors.js'
import type { EditOptions, LoadFile, LoadFileSync, LoadOptions, SaveOptions } from './file-types.js'
import { formats } from './formats.js'
import type { MapValue, Value } from './types.js'

export type {
  Config,
  ConfigHandlers,
  ConfigOptions,
  ConfigWatcher,
  DataLayer,
  EnvLayer,
  FileFormat,
  FileLayer,
  FlagsLayer,
  FormatPackage,
  Layer,
  Origin,
  SearchLayer,
  Setting,
  UserLayer,
} from '@cfg/config'
export { describeConfig, parsePath, sampleConfig } from '@cfg/config'
export { CfgError } from '@cfg/core'
export type * from './file-types.js'

function withSeven<Options extends Partial<config.FileOptions>>(
  options: Options | undefined,
): Options & config.FileOptions {
  const seven = Object.values(formats).map((one) => ({
    ...one,
    syntaxOf: (): unknown => parts[one.name].syntax,
  }))
  const further = options?.formats ?? []
  // What is no array is left to be refused.
  return {
    ...(options as Options),
    formats: Array.isArray(further) ? [...further, ...seven] : further,
  }
}

/**
 * Reads a file in the format that its extension names. onefig's imports are followed.
 *
 * @throws A `CfgError` if the file cannot be read, has a mistake or does not meet `schema`.
 * @example
 * const config = await loadFile('app.nt', { schema })
 */
export const loadFile = ((file: string | URL, options?: LoadOptions) =>
  config.loadFile(file, withSeven(options))) as LoadFile

/**
 * `loadFile`, for a program's start-up.
 *
 * @throws As `loadFile`.
 * @example
 * const config = loadFileSync('app.nt', { schema })
 */
export const loadFileSync = ((file: string | URL, options?: LoadOptions) =>
  config.loadFileSync(file, withSeven(options))) as LoadFileSync

/**
 * Writes data as UTF-8: through a symlink, keeping who may use the file, and atomically if it can.
 * A document of the file's own format is written with its comments.
 *
 * @throws A `CfgError` if the format cannot hold the data, or the file cannot be written.
 * @example
 * await saveFile('app.nt', { port: 80 })
 */
export function saveFile(file: string | URL, value: unknown, options?: SaveOptions): Promise<void> {
  return config.saveFile(file, value, withSeven(options))
}

/**
 * Edits a file in place, keeping its comments, layout and encoding, and says whether it changed.
 * It writes as `saveFile` does, and not at all if `edit` throws or changes nothing.
 *
 * @throws A `CfgError` if the file cannot be read or saved, or the edit adds an issue under `schema`.
 * @example
 * await editFile('app.nt', (document) => document.set(['port'], 81))
 */
export function editFile(
  file: string | URL,
  edit: (document: CfgDocument<Value | MapValue>) => unknown,
  options?: EditOptions,
): Promise<boolean> {
  return config.editFile(file, edit as (document: CfgDocument) => unknown, withSeven(options))
}

/**
 * Merges files, variables and data into the value that a Standard Schema describes.
 *
 * @throws A `CfgError` with every issue of every layer.
 * @example
 * const { value } = loadConfigSync({ schema, layers: ['app.nt', { env: 'APP' }] })
 */
export function loadConfigSync<S extends Schema>(
  options: ConfigOptions<S>,
): Config<SchemaOutput<S>> {
  return config.loadConfigSync(withSeven(options))
}

/**
 * `loadConfigSync`, for schemas that await.
 *
 * @throws As `loadConfigSync`, by rejecting.
 * @example
 * const { value } = await loadConfig({ schema, layers: ['app.nt'] })
 */
export function loadConfig<S extends Schema>(
  options: ConfigOptions<S>,
): Promise<Config<SchemaOutput<S>>> {
  return config.loadConfig(withSeven(options))
}

/**
 * Loads a config, and again whenever one of its files, their imports or a secret file changes.
 * It rejects if the first load fails. Later failures go to `onError`, and the last good config stays.
 *
 * @throws As `loadConfig`, for the first load.
 * @example
 * const watcher = await watchConfig({ schema, layers: ['app.nt'] }, { onError: console.error })
 */
export function watchConfig<S extends Schema>(
  options: ConfigOptions<S>,
  handlers?: ConfigHandlers<SchemaOutput<S>>,
): Promise<ConfigWatcher<SchemaOutput<S>>> {
  return config.watchConfig(withSeven(options), handlers)
}
