import type {
  CfgDocument,
  Input,
  Issue,
  ReadOptions,
  Schema,
  SchemaOptions,
  SchemaOutput,
  WriteOptions,
} from '@cfg/core'
import type * as keytree from '@cfg/keytree'
import type * as nestedtext from '@cfg/nestedtext'
import type * as onefig from '@cfg/onefig'
import type * as scfg from '@cfg/scfg'

/** The name of a format. Later releases may add names. */
export type FormatName = 'sml' | 'keytree' | 'nestedtext' | 'mico' | 'scfg' | 'lqf' | 'onefig'

/** The name of a format that the umbrella has only if it is given in `formats`. */
export type ForeignName = 'yaml' | 'toml' | 'json' | 'jsonc'

/** The data of any format. */
export type Value = onefig.Scalar | null | Value[] | { [key: string]: Value }
/** The data of any format, with dictionaries as `Map`s. */
export type MapValue = onefig.Scalar | null | MapValue[] | Map<string, MapValue>

/** The read options of every format. Each format uses those that it knows. */
export interface ParseOptions
  extends ReadOptions,
    nestedtext.ParseOptions,
    scfg.ParseOptions,
    Omit<onefig.ParseOptions, 'onDuplicate'> {}

/** The write options of every format. Each format uses those that it knows. */
export interface StringifyOptions
  extends WriteOptions,
    keytree.StringifyOptions,
    scfg.StringifyOptions,
    Pick<nestedtext.StringifyOptions, 'width'> {
  /** In onefig, writes text of several lines between `"""`. */
  multiline?: boolean | undefined
}

/** The options of every format's `format`. */
export interface FormatOptions
  extends ParseOptions,
    Pick<StringifyOptions, 'eol' | 'indent' | 'align'> {}

/** A format that is chosen at run time, with the functions that all formats have. */
export interface Format {
  readonly name: FormatName
  /** In lower case, each with its dot. */
  readonly extensions: readonly string[]
  /** Reads a document as plain data, with dictionaries as `Map`s. */
  parse(input: Input, options: ParseOptions & { maps: true }): MapValue
  /** Reads a document as plain data. */
  parse(input: Input, options?: ParseOptions & { maps?: false | undefined }): Value
  /** Reads a document as plain data. */
  parse(input: Input, options?: ParseOptions & { maps?: boolean | undefined }): Value | MapValue
  /** Writes data. It refuses what would read back as other data. */
  stringify(value: unknown, options?: StringifyOptions): string
  /** Reads a document as the data that a Standard Schema describes. */
  decode<S extends Schema>(
    input: Input,
    schema: S,
    options?: ParseOptions & SchemaOptions,
  ): SchemaOutput<S>
  /** `decode`, for schemas that await. */
  decodeAsync<S extends Schema>(
    input: Input,
    schema: S,
    options?: ParseOptions & SchemaOptions,
  ): Promise<SchemaOutput<S>>
  /** Opens a document for edits that leave the rest of the text alone. */
  parseDocument(
    input: Input,
    options?: ParseOptions & { maps?: boolean | undefined },
  ): CfgDocument<Value | MapValue>
  /** Lays a document out canonically, with the same data and comments. */
  format(input: Input, options?: FormatOptions): string
  /** Every mistake in a document, up to 100. It is empty if `parse` would succeed. */
  diagnose(input: Input, options?: ParseOptions): Issue[]
}
