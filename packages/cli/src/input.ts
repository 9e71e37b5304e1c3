import type { Format, Input } from '@cfg/all'
import { CfgError } from '@cfg/core'
import { encodingOf, invalidArgument, readStream } from '@cfg/core/internal'
import { encodeText, fileResolver, readBytesSync, writeBytes } from '@cfg/core/internal-node'
import { type CodecOptions, NAMES, type Name, nameOf, ownFormat } from '@cfg/interop/internal'
import type { Flags } from './flags.js'

export const STDIN = '-'

/** A file or standard input, read and ready to parse. */
export interface Opened {
  file: string
  name: Name
  input: Input
  options: CodecOptions & { source: string }
}

export function unknownExtension(file: string, flag: string): CfgError {
  const reason = `unknown extension: add ${flag} with one of ${NAMES.join(', ')}.`
  return new CfgError({ code: 'unknown-format', reason, source: file })
}

export async function open(file: string, flags: Flags): Promise<Opened> {
  const { from, encoding, maxSize, maxDepth } = flags
  const isStdin = file === STDIN
  if (isStdin && !from) throw invalidArgument('standard input needs --from to name its format.')
  const source = isStdin ? '<stdin>' : file
  const resolve = fileResolver(isStdin ? undefined : file, maxSize, source)
  const options = { source, encoding, maxSize, maxDepth, resolve }
  const input = isStdin ? await readStream(process.stdin, options) : readBytesSync(file, maxSize)
  const name = from ?? nameOf(file)
  if (!name) throw unknownExtension(file, '--from')
  return { file, name, input, options }
}

export function editableFormat({ name, options }: Opened): Format {
  const format = ownFormat(name)
  if (format) return format
  const reason = `${name} can be read and converted, but not edited or formatted.`
  throw new CfgError({ code: 'invalid-argument', reason, source: options.source })
}

/** New text for an input, in the input's own encoding. */
export function encodeLike({ input, options }: Opened, text: string): Uint8Array {
  const encoding = typeof input === 'string' ? undefined : encodingOf(input, options.encoding)
  return encodeText(text, options.source, encoding)
}

export function emit(file: string, content: Input): void {
  if (file === STDIN) process.stdout.write(content)
  else writeBytes(file, content)
}
