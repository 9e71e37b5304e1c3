import type { Input, ParseOptions, Schema, SchemaOptions, StringifyOptions } from '@cfg/all'
import type { Issue } from '@cfg/core'
import type { Node, Syntax } from '@cfg/core/internal-kit'
import type { Outline } from './comments/outline.js'

/** What a foreign reader comes across beside the data. Parsing a second time would double the cost. */
export interface Findings {
  outline?: () => Outline
  /** How many documents a YAML file has. */
  documents?: number
  /** The values that have an application's own tag, each with the refusal to convert it. */
  tagged: Map<Node, Issue>
  /** The values that YAML 1.1 and 1.2 read differently. */
  ambiguous: Issue[]
  /** What comes back with the same data, but may not be the same to its reader or its author. */
  untied: Issue[]
}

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
  syntax: Syntax<CodecOptions>
  /** Each of the seven has one: the syntax that reads one file's own entries, and no import. */
  ownSyntax?: Syntax<CodecOptions>
  parse(input: Input, options: CodecOptions): unknown
  stringify(value: unknown, options: CodecWriteOptions): string
  decode(input: Input, schema: Schema, options: CodecOptions): unknown
  decodeAsync(input: Input, schema: Schema, options: CodecOptions): Promise<unknown>
  /** The outline of what `stringify` wrote for `data`, where that is quicker than reading it. */
  outlineWritten?(text: string, data: unknown, options: CodecWriteOptions): Outline
}
