import type { Input, ParseOptions, Schema, SchemaOptions, StringifyOptions } from '@cfg/all'
import type { Note } from '@cfg/core/internal'

export interface CodecOptions extends ParseOptions, SchemaOptions {
  maps?: boolean
  /** Keeps each number's spelling and a TOML date a date, as values that are only fit to be written. */
  exact?: boolean
  /** Reads a YAML file as the list of its documents. */
  documents?: boolean
}

/** What converting and checking need of a format. */
export interface Codec {
  parse(input: Input, options: CodecOptions): unknown
  stringify(value: unknown, options: StringifyOptions): string
  decode(input: Input, schema: Schema, options: CodecOptions): unknown
  decodeAsync(input: Input, schema: Schema, options: CodecOptions): Promise<unknown>
  /** A foreign format's comments. The seven give theirs through their documents. */
  notes?(input: Input, options: CodecOptions): Note[]
  annotate?(
    text: string,
    notes: readonly Note[],
    options: CodecOptions,
  ): { text: string; lost: number }
}
