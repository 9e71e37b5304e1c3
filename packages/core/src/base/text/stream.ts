import { invalidArgument } from '../errors/error.js'
import { checkSize } from '../errors/limits.js'
import type { Input, ReadOptions } from '../types/public.js'

/** Collects a stream, and gives up as soon as it passes `maxSize`. */
export async function readStream(
  chunks: AsyncIterable<unknown>,
  options: ReadOptions,
): Promise<Input> {
  const parts: Input[] = []
  let size = 0
  for await (const chunk of chunks) {
    if (typeof chunk !== 'string' && !ArrayBuffer.isView(chunk)) {
      throw invalidArgument('the stream must give strings or Uint8Arrays.')
    }
    parts.push(chunk as Input)
    size += (chunk as Input).length
    checkSize(size, options.source, options.maxSize)
  }
  if (parts.every((part) => typeof part === 'string')) return parts.join('')
  return new Uint8Array(await new Blob(parts as string[]).arrayBuffer())
}
