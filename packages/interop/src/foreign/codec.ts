import { spelled } from '@cfg/core/internal'
import {
  asyncDecoder,
  decoder,
  parser,
  type Reading,
  stringifier,
  type Writing,
} from '@cfg/core/internal-kit'
import type { Codec, CodecOptions, CodecWriteOptions } from '../codec.js'

/** Puts another library behind core's reader, so that it gets our limits, errors and schemas. */
export const foreignSyntax = (
  [name, ...extensions]: [name: string, ...extensions: string[]],
  read: Codec['syntax']['read'],
  ...markers: string[]
): Codec['syntax'] => ({ name, extensions, read, traits: { typed: true }, comments: { markers } })

export const foreignCodec = (
  syntax: Codec['syntax'],
  write: (writing: Writing, value: unknown, options: CodecWriteOptions) => string,
): Codec => ({
  syntax,
  parse: parser(syntax.read),
  stringify: stringifier(write),
  decode: decoder(syntax),
  decodeAsync: asyncDecoder(syntax),
})

/** A number that a library read from `text`, at `offset`. An integer comes as a `bigint`. */
export function numberOf(
  reading: Reading,
  read: number | bigint,
  text: string,
  offset: number,
  { exact }: CodecOptions,
): unknown {
  const isFloat = typeof read === 'number'
  const value = Number.isSafeInteger(Number(read)) ? Number(read) : read
  if (exact) return spelled(value, text, isFloat)
  if (!isFloat || Math.abs(read) !== Number.POSITIVE_INFINITY || !/\d/.test(text)) return value
  return reading.source.fail(
    'syntax',
    'this number is too large.',
    offset,
    'Put it in quotes to keep it as text.',
  )
}

/** A library's message in the form of ours: lower case first, and a full stop last. */
export const asReason = (message: string): string =>
  message.replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase()).replace(/\.?$/, '.')
