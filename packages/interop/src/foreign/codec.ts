import type { Input, StringifyOptions } from '@cfg/all'
import {
  asyncDecoder,
  decoder,
  guardStack,
  parser,
  type Read,
  Reading,
  spelled,
  stringifier,
  toSource,
  type Writing,
  wordsOf,
} from '@cfg/core/internal'
import type { Codec, CodecOptions } from '../codec.js'
import { annotateForeign } from '../comments/annotate.js'
import type { ForeignOutline } from '../comments/outline.js'

/** How a foreign format's comments are found, and with a `marker`, written. */
interface ForeignComments {
  outline(reading: Reading, options: CodecOptions): ForeignOutline
  wordsOf?(comment: string): string
  marker?: string
}

/** Puts another library behind core's reader, so that it gets our limits, errors and schemas. */
export function foreignCodec(
  read: Read<CodecOptions>,
  write: (writing: Writing, value: unknown, options: StringifyOptions) => string,
  comments?: ForeignComments,
): Codec {
  const syntax = { read, traits: { typed: true }, comments: { markers: [] } }
  const codec: Codec = {
    parse: parser(read),
    stringify: stringifier(write),
    decode: decoder(syntax),
    decodeAsync: asyncDecoder(syntax),
  }
  if (!comments) return codec
  const { marker, wordsOf: words = (comment: string): string => wordsOf(comment, ['#']) } = comments
  const outlineOf = (input: Input, options: CodecOptions): ForeignOutline =>
    guardStack(() => comments.outline(new Reading(toSource(input, options), options), options))
  codec.notes = (input, options) => outlineOf(input, options).notes(words)
  if (marker)
    codec.annotate = (text, notes, options) =>
      annotateForeign(outlineOf(text, options), notes, marker)
  return codec
}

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
