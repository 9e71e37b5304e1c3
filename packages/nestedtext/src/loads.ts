import { CfgError, type Input } from '@cfg/core'
import {
  checkSize,
  decodablePrefix,
  decodeBytes,
  encodingOf,
  readStream,
  Source,
} from '@cfg/core/internal-kit'
import { parse, stringify } from './api.js'
import { NestedTextError } from './error.js'
import type { MapValue, ParseOptions, StringifyOptions } from './types.js'

/** What `loads` returns for each `top`. */
export interface Loaded {
  dict: Map<string, MapValue>
  list: MapValue[]
  string: string
  str: string
  any: MapValue | null
}

/** Options of `loads` and `load`. The top `'str'` is the reference's name for `'string'`. */
export interface LoadsOptions<T extends keyof Loaded = keyof Loaded>
  extends Omit<ParseOptions, 'top' | 'encoding'> {
  top?: T | undefined
}

/** A Node or web stream to read from. */
export type ReadableLike = AsyncIterable<Input> | { getReader(): ChunkReader }

/** A Node or web stream to write to. */
export type WritableLike =
  | { write(text: string, done: (error?: Error | null) => void): unknown }
  | { getWriter(): { write(bytes: Uint8Array): Promise<void>; releaseLock(): void } }

interface ChunkReader {
  read(): Promise<{ done: boolean; value?: Input | undefined }>
  releaseLock(): void
}

const optionsOf = (given?: keyof Loaded | LoadsOptions): LoadsOptions =>
  typeof given === 'object' ? { ...given } : { top: given }

const withoutBom = (text: string): string => text.replace(/^\ufeff/, '')

/** Strict UTF-8, with the reference's reasons. The line of an error is decoded as best it can be. */
function decodeStrictly(bytes: Uint8Array): string {
  const text = decodeBytes(bytes, 'utf-8')
  if (text !== null) return text
  const prefix = decodablePrefix(bytes, 'utf-8')
  const rest = bytes.subarray(new TextEncoder().encode(prefix).length)
  const lead = rest[0] as number
  let reason = 'invalid continuation byte'
  if (lead < 0xc2 || lead > 0xf4) reason = 'invalid start byte'
  else if (decodeBytes(rest, 'utf-8', true) !== null) reason = 'unexpected end of data'

  const encoding = encodingOf(bytes)
  const readable = withoutBom(
    encoding === 'utf-8'
      ? prefix + new TextDecoder('latin1').decode(rest)
      : new TextDecoder(encoding).decode(bytes),
  )
  const hint = 'Save it as UTF-8, or read it with parse, which knows other encodings.'
  const place = new Source(readable).place(withoutBom(prefix).length)
  throw new NestedTextError(new CfgError({ code: 'encoding', reason, ...place, hint }), readable)
}

/**
 * Reads NestedText as the reference implementation does: strict UTF-8, with `Map`s.
 *
 * @throws A `NestedTextError` at the first mistake.
 * @example
 * loads('port: 80', 'dict').get('port') // '80'
 */
export function loads<T extends keyof Loaded = 'any'>(
  input: Input,
  topOrOptions?: T | LoadsOptions<T>,
): Loaded[T] {
  const { top, ...options } = optionsOf(topOrOptions)
  let text = input as string
  try {
    if (ArrayBuffer.isView(input)) {
      checkSize(input.length, options.source, options.maxSize)
      text = decodeStrictly(input)
    }
    return parse(text, { ...options, top: top === 'str' ? 'string' : top, maps: true }) as Loaded[T]
  } catch (error) {
    if (!(error instanceof CfgError) || error instanceof NestedTextError) throw error
    throw new NestedTextError(error, error.location ? withoutBom(text) : '')
  }
}

/**
 * Writes NestedText: `stringify`, under the reference implementation's name.
 *
 * @throws A `CfgError` with the path of a value that cannot be written.
 * @example
 * dumps({ port: '80' })
 */
export function dumps(value: unknown, options?: StringifyOptions): string {
  return stringify(value, options)
}

/** Not every browser can iterate over a web stream. */
async function* chunksOf(reader: ChunkReader): AsyncIterable<unknown> {
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value
  } finally {
    reader.releaseLock()
  }
}

/**
 * `loads`, from a Node or web stream.
 *
 * @throws As `loads`, or what the stream throws.
 * @example
 * await load(process.stdin, 'dict')
 */
export async function load<T extends keyof Loaded = 'any'>(
  stream: ReadableLike,
  topOrOptions?: T | LoadsOptions<T>,
): Promise<Loaded[T]> {
  const chunks = Symbol.asyncIterator in stream ? stream : chunksOf(stream.getReader())
  return loads(await readStream(chunks, optionsOf(topOrOptions)), topOrOptions)
}

/**
 * `dumps`, to a Node or web stream, which stays open.
 *
 * @throws As `dumps`, or what the stream throws.
 * @example
 * await dump({ port: '80' }, process.stdout)
 */
export async function dump(
  value: unknown,
  stream: WritableLike,
  options?: StringifyOptions,
): Promise<void> {
  const text = dumps(value, options)
  if ('write' in stream) {
    return new Promise((resolve, reject) => {
      stream.write(text, (error) => (error ? reject(error) : resolve()))
    })
  }
  const writer = stream.getWriter()
  try {
    await writer.write(new TextEncoder().encode(text))
  } finally {
    writer.releaseLock()
  }
}
