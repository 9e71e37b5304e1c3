import type { Input, ParseOptions, Schema, WriteOptions } from '@cfg/all'

export interface CodecOptions extends ParseOptions {
  maps?: boolean
  /** Keeps `1.0` a float and a TOML date a date, as values that are only fit to be written. */
  exact?: boolean
}

/** What converting and checking need of a format. */
export interface Codec {
  parse(input: Input, options: CodecOptions): unknown
  stringify(value: unknown, options: WriteOptions): string
  decode(input: Input, schema: Schema, options: CodecOptions): unknown
}
