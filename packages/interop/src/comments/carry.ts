import type { Format } from '@cfg/all'
import type { Input } from '@cfg/core'
import { carrierOf, type Note } from '@cfg/core/internal'
import type { Codec, CodecOptions } from '../codec.js'

const isOwn = (codec: Codec): codec is Codec & Format => 'parseDocument' in codec

/** The comments of a valid document, with those of the scripts that it imports. */
export function notesIn(codec: Codec, input: Input, options: CodecOptions): Note[] {
  if (!isOwn(codec)) return codec.notes?.(input, options) ?? []
  const inputs = new Map([[options.source, input]])
  const { resolve: find } = options
  if (find && codec.name === 'onefig') {
    const resolve: typeof find = (...request) => {
      const script = find(...request)
      inputs.set(script.source, script.input)
      return script
    }
    codec.parse(input, { ...options, resolve })
  }
  return [...inputs.values()].flatMap((one) => carrierOf(codec.parseDocument(one, options)).notes())
}

/** Text that `codec` wrote, with notes as its comments, and how many of them have no place in it. */
export function annotate(
  codec: Codec,
  text: string,
  notes: readonly Note[],
  options: CodecOptions,
): { text: string; lost: number } {
  if (isOwn(codec)) return carrierOf(codec.parseDocument(text, options)).annotated(notes)
  return codec.annotate?.(text, notes, options) ?? { text, lost: notes.length }
}
