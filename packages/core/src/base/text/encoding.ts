import { invalidArgument } from '../errors/error.js'
import { checkSize } from '../errors/limits.js'
import type { Input, ReadOptions } from '../types/public.js'
import { Source } from './source.js'

/** The encoding of `bytes`: the one their byte-order mark names, or else `fallback`. */
export function encodingOf(bytes: Uint8Array, fallback = 'utf-8'): string {
  const mark = bytes.subarray(0, 3).join()
  if (/^255,254/.test(mark)) return 'utf-16le'
  if (/^254,255/.test(mark)) return 'utf-16be'
  try {
    return mark === '239,187,191' ? 'utf-8' : new TextDecoder(fallback).encoding
  } catch {
    throw invalidArgument(`unknown encoding: ${fallback}.`)
  }
}

/** Decodes strictly. With `stream`, the bytes may stop inside a character. */
export function decodeBytes(bytes: Uint8Array, encoding: string, stream?: boolean): string | null {
  try {
    // Node 20 reads € and curly quotes in Windows-1252 as control characters, except in a stream.
    const text = new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes, {
      stream: stream || encoding === 'windows-1252',
    })
    // Node gives control or private characters for what its tables lack, such as CP949's and Hong
    // Kong's additions. In two encodings it also mixes three control characters up.
    const isGarbled = /kr|big|gbk|874/.test(encoding)
      ? /[\x80-\x9f\p{Co}]/u.test(text)
      : /jis|866/.test(encoding) && /[\x1a\x1c\x7f]/.test(text)
    return isGarbled ? null : text
  } catch {
    return null
  }
}

/** The text before the first bad byte. Decoders do not say where they fail, so this bisects. */
export function decodablePrefix(bytes: Uint8Array, encoding: string): string {
  let prefix = ''
  for (let good = 0, step = 2 ** 30; step >= 1; step /= 2) {
    const text =
      good + step > bytes.length
        ? null
        : decodeBytes(bytes.subarray(0, good + step), encoding, true)
    if (text !== null) {
      good += step
      prefix = text
    }
  }
  return prefix
}

/** Checks the input's size, decodes it and sets its byte-order mark aside. */
export function toSource(input: Input, options: ReadOptions): Source {
  const isText = typeof input === 'string'
  if (!isText && !ArrayBuffer.isView(input)) {
    throw invalidArgument('the input must be a string or a Uint8Array.')
  }
  checkSize(input.length, options.source, options.maxSize)

  const encoding = isText ? '' : encodingOf(input, options.encoding)
  const strict = isText ? input : decodeBytes(input, encoding)
  const text = strict ?? new TextDecoder(encoding, { ignoreBOM: true }).decode(input as Uint8Array)
  const bom = text[0] === '\ufeff' ? '\ufeff' : ''
  const source = new Source(text.slice(bom.length), options.source, bom)
  const refuse = (reason: string, offset: number, example?: string): never =>
    source.fail(
      'encoding',
      reason,
      offset && offset - bom.length,
      `Save it as UTF-8${example ? `, or set the encoding option, such as ${example}` : ''}.`,
    )

  const nul = isText ? -1 : text.indexOf('\0')
  // UTF-32's little-endian mark reads as UTF-16's and a NUL. Elsewhere its NULs come in threes.
  if (nul >= 0 && /^\ufeff\0|^.{0,4}(\0\0\0[^\0]){2}/s.test(text))
    refuse('this looks like UTF-32.', 0)
  // Every other character is a NUL when UTF-16 is read as anything else.
  if (
    /^.{0,3}(\0[^\0]){3}/s.test(text) ||
    (nul >= 0 && /\0[^\0]\0\n|\0\n\0/.test(text) && !/[\x0e-\x1a]/.test(text))
  ) {
    refuse('this looks like UTF-16 with no byte-order mark.', 0, 'utf-16le')
  }
  if (nul >= 0) refuse('a NUL byte: this is binary, not text.', nul)
  if (strict === null) {
    refuse(
      `not valid ${encoding.toUpperCase()}: check the encoding.`,
      decodablePrefix(input as Uint8Array, encoding).length,
      'windows-1252',
    )
  }
  return source
}
