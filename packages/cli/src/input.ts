import { fstatSync } from 'node:fs'
import type { Format, Input } from '@cfg/all'
import { encodeText } from '@cfg/all/internal'
import { CfgError } from '@cfg/core'
import { invalidArgument, readStream } from '@cfg/core/internal-kit'
import {
  fileResolver,
  readBytesSync,
  saveBytes,
  withLock,
  writeEdited,
} from '@cfg/core/internal-node'
import { type CodecOptions, NAMES, type Name, ownFormat } from '@cfg/interop/internal'
import { print } from '@cfg/onefig/internal-terminal'
import type { Flags } from './flags.js'
import { nameOfFile } from './project.js'

export const STDIN = '-'
const STDIN_NAME = '<stdin>'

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

function opened(file: string, input: Input, flags: Flags): Opened {
  const {
    from: name,
    encoding,
    maxSize,
    maxDepth,
    onDuplicate,
    trailingComments,
    yamlVersion,
  } = flags
  const source = file === STDIN ? STDIN_NAME : file
  const resolve = fileResolver(file === STDIN ? undefined : file, maxSize, source)
  if (!name) throw unknownExtension(file, '--from')
  const options = {
    source,
    encoding,
    maxSize,
    maxDepth,
    onDuplicate,
    trailingComments,
    yamlVersion,
    resolve,
  }
  return { file, name, input, options }
}

const withFormat = async (file: string, flags: Flags): Promise<Flags> => ({
  ...flags,
  from: flags.from ?? (await nameOfFile(file)),
})

const openFile = (file: string, flags: Flags): Opened =>
  opened(file, readBytesSync(file, flags.maxSize), flags)

export async function open(file: string, flags: Flags): Promise<Opened> {
  if (file !== STDIN) return openFile(file, await withFormat(file, flags))
  if (!flags.from) throw invalidArgument('standard input needs --from to name its format.')
  // Node takes a folder there for an empty stream. Without bigint, this upsets later requires.
  if (fstatSync(0, { bigint: true }).isDirectory()) {
    throw new CfgError({ code: 'io', reason: 'this is a folder, not a file.', source: STDIN_NAME })
  }
  const input = await readStream(process.stdin, { source: STDIN_NAME, maxSize: flags.maxSize })
  return opened(file, input, flags)
}

export function editableFormat({ name, options }: Opened): Format {
  const format = ownFormat(name)
  if (format) return format
  const reason = `${name} can be read and converted, but not edited or formatted.`
  throw new CfgError({ code: 'invalid-argument', reason, source: options.source })
}

/** New text for an input, in the input's own encoding. */
export function encodeLike({ input, options }: Opened, text: string): Uint8Array {
  return encodeText(text, options.source, Buffer.from(input), options.encoding)
}

export async function emit(file: string, content: Input): Promise<void> {
  if (file === STDIN) print(content)
  else await saveBytes(file, content)
}

/** Reads, changes and writes a file with no other save in between. Standard input is printed. */
export async function rewrite(
  file: string,
  flags: Flags,
  change: (opened: Opened) => Uint8Array,
): Promise<void> {
  if (file === STDIN) return print(change(await open(file, flags)))
  const named = await withFormat(file, flags)
  await withLock(file, () => {
    const current = openFile(file, named)
    const before = Buffer.from(current.input)
    const after = change(current)
    if (!before.equals(after)) writeEdited(file, before, after)
  })
}
