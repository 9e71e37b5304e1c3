import {
  decoder,
  parser,
  type Read,
  stringifier,
  WholeFloat,
  type Writing,
} from '@cfg/core/internal'
import type { Codec, CodecOptions } from '../codec.js'

/** Puts another library behind core's reader, so that it gets our limits, errors and schemas. */
export function foreignCodec(
  read: Read<CodecOptions>,
  write: (writing: Writing, value: unknown) => string,
): Codec {
  return {
    parse: parser(read),
    stringify: stringifier(write),
    decode: decoder({ read, traits: { typed: true } }),
  }
}

export const integer = (value: bigint): number | bigint =>
  Number.isSafeInteger(Number(value)) ? Number(value) : value

export const float = (value: number, { exact }: CodecOptions): unknown =>
  exact && Number.isSafeInteger(value) ? new WholeFloat(value) : value

/** A library's message in the form of ours: lower case first, and a full stop last. */
export const asReason = (message: string): string =>
  message.replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase()).replace(/\.?$/, '.')
