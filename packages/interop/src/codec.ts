import type { Input, ParseOptions, Schema, SchemaOptions, StringifyOptions } from '@cfg/all'
import type { Outline } from './comments/outline.js'
import type { Findings } from './findings.js'

export interface CodecOptions extends ParseOptions, SchemaOptions {
  maps?: boolean
  /** Keeps each number's spelling and a TOML date a date, as values that are only fit to be written. */
  exact?: boolean
  /** Reads a YAML file as the list of its documents. With `'several'`, only if it has more than one. */
  documents?: boolean | 'several' | undefined
  /** How to read YAML that has no `%YAML` line. Default `'1.2'`. */
  yamlVersion?: '1.1' | '1.2' | undefined
  /** A repeated key stands where the entry that wins is, among the comments that are there. */
  keepsWinnersPlace?: boolean | undefined
  /** For the reader to fill in. */
  findings?: Findings
}

export interface CodecWriteOptions extends StringifyOptions {
  /** Writes a list as YAML documents. */
  documents?: CodecOptions['documents']
}

/** What converting and checking need of a format. */
export interface Codec {
  parse(input: Input, options: CodecOptions): unknown
  stringify(value: unknown, options: CodecWriteOptions): string
  decode(input: Input, schema: Schema, options: CodecOptions): unknown
  decodeAsync(input: Input, schema: Schema, options: CodecOptions): Promise<unknown>
  /** The outline of what `stringify` wrote for `data`, where that is quicker than reading it. */
  outlineWritten?(text: string, data: unknown, options: CodecWriteOptions): Outline
}
