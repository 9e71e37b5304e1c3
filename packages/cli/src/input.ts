import { fstatSync } from 'node:fs'
import type { Input } from '@cfg/core'
import { CfgError } from '@cfg/core'
import { invalidArgument, readStream } from '@cfg/core/internal-kit'
import {
  encodeText,
  fileResolver,
  print,
  readBytesSync,
  saveBytes,
  withLock,
  writeEdited,
} from '@cfg/core/internal-node'
import { FORMATS, type Format, NAMES, type Name, type ReadOptions } from '@cfg/interop/internal'
import type { Flags } from './flags.js'
import { nameOfFile } from './project.js'

export const STDIN = '-'
const STDIN_NAME = '<stdin>'

/** A file or standard input, read and ready to parse. */
export interface Opened {
  file: string
  name: Name
  format: Format
  input: Input
  options: ReadOptions & { source: string }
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
    documents,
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
    documents,
    resolve,
  }
  return { file, name, format: FORMATS[name], input, options }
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

/** New text for an input, in the input's own encoding. */
export function encodeLike({ input, options }: Opened, text: string): Uint8Array {
  return encodeText(text, options.source, Buffer.from(input), options.encoding)
}

export async function emit(file: string, content: Input): Promise<void> {
  if (file === STDIN) print(content)
  else await saveBytes(file, content)
}

/** Reads, changes and writes a file with no other save in between. Standard input is printed. */
export async function rewrite<Result extends { input: Uint8Array }>(
  file: string,
  flags: Flags,
  change: (opened: Opened) => Result,
): Promise<Result> {
  if (file === STDIN) {
    const result = change(await open(file, flags))
    print(result.input)
    return result
  }
  const named = await withFormat(file, flags)
  return withLock(file, () => {
    const current = openFile(file, named)
    const before = Buffer.from(current.input)
    const result = change(current)
    if (!before.equals(result.input)) writeEdited(file, before, result.input)
    return result
  })
}
