import type { ParseOptions } from '@cfg/all'
import type { SchemaOptions } from '@cfg/core'

/** A glob or a regular expression for a file's path, or several. */
export type Pattern = string | RegExp | (string | RegExp)[]

/** Options of the plugin, beside the read options of the formats. */
export interface Options
  extends Omit<ParseOptions, 'source' | 'resolve'>,
    Pick<SchemaOptions, 'unknownKeys'> {
  /**
   * The schema of every file: the path of a JSON Schema, one as an object, or a Standard Schema.
   * Default: the one that a `#:schema` line or a `.cfg.nt` names.
   */
  schema?: string | URL | object | undefined
  /** The files to load. Default: those with the extension of a format. */
  include?: Pattern | undefined
  /** The files to leave to other plugins. */
  exclude?: Pattern | undefined
}

// Each says only what its bundler asks of a plugin, so that no other bundler's types are needed.

/** A plugin for Rollup or Vite. */
export interface RollupPlugin {
  name: string
}

/** A plugin for esbuild. */
export interface EsbuildPlugin {
  name: string
  setup(build: unknown): void | Promise<void>
}

/** A plugin for webpack. */
export interface WebpackPlugin {
  apply(compiler: unknown): void
}

/** What the plain loader asks of its bundler. */
export interface LoaderContext {
  rootContext: string
  resourcePath: string
  resourceQuery?: string | undefined
  getOptions(): Omit<Options, 'include' | 'exclude'>
  addDependency(file: string): void
  addMissingDependency(file: string): void
  emitWarning(warning: Error): void
}
