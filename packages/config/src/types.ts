import type { Input, Path, ReadOptions } from '@cfg/core'

/** A further format for the `formats` option, such as `yaml` from `@cfg/interop/yaml`. */
export interface FileFormat {
  readonly name: string
  /** In lower case, each with its dot. */
  readonly extensions: readonly string[]
  /** How to read a file of this name or extension. It is for the cfg packages alone. */
  readonly syntaxOf: (name: string) => unknown
}

/** A format's package, imported whole: `import * as yaml from '@cfg/yaml'`. */
export type FormatPackage = Readonly<
  Record<'decode' | 'diagnose' | 'parseDocument' | 'stringify', (...given: never[]) => unknown>
>

/** Read options that a file's format uses if it knows them. Its own page says what each does. */
export interface ParseOptions extends ReadOptions {
  onDuplicate?: 'error' | 'first' | 'last' | ((key: string) => string | undefined) | undefined
  normalizeKey?: ((key: string, parentPath: Path) => string) | undefined
  top?: 'dict' | 'list' | 'string' | 'any' | undefined
  trailingComments?: boolean | undefined
  resolve?:
    | ((specifier: string, importer: string | undefined) => { source: string; input: Input })
    | undefined
  yamlVersion?: '1.1' | '1.2' | undefined
  documents?: boolean | undefined
  tags?: boolean | undefined
  jsonc?: boolean | undefined
}
