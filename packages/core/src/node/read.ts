import {
  closeSync,
  constants,
  createReadStream,
  existsSync,
  fstatSync,
  lstatSync,
  openSync,
  readSync,
  realpathSync,
  statSync,
} from 'node:fs'
import { homedir } from 'node:os'
import { dirname, isAbsolute, join, resolve } from 'node:path'
import { CfgError } from '../base/errors/error.js'
import { checkSize } from '../base/errors/limits.js'
import { readStream } from '../base/text/stream.js'
import type { Input } from '../base/types/public.js'

const REASONS: Record<string, string> = {
  ENOENT: 'no such file or folder.',
  EISDIR: 'this is a folder, not a file.',
  ENOTDIR: 'a part of this path is a file, not a folder.',
  EACCES: 'permission denied.',
  EPERM: 'permission denied.',
  ERR_ACCESS_DENIED: "the runtime's permissions do not allow this.",
  EROFS: 'the file system is read-only.',
  ENOSPC: 'the disk is full.',
  EDQUOT: 'the disk quota is used up.',
  EFBIG: 'the file has reached its size limit.',
  ELOOP: 'its symbolic links go in a circle.',
}

export function errnoOf(error: unknown): string | undefined {
  if (Object(error).name === 'NotCapable') return 'ERR_ACCESS_DENIED'
  return error instanceof CfgError ? undefined : (error as NodeJS.ErrnoException | undefined)?.code
}

/** A failure of the file system as a `CfgError` about `file`. */
export function fileError(error: unknown, file: string): unknown {
  const errno = errnoOf(error)
  if (!errno) return error
  const reason = REASONS[errno] ?? `the file system reports ${errno}.`
  return new CfgError(
    { code: errno === 'ENOENT' ? 'not-found' : 'io', reason, source: file },
    { cause: error },
  )
}

/** Runs file-system work, with its failures as `CfgError`s about `file`. */
export function onFile<T>(file: string, work: () => T): T {
  try {
    return work()
  } catch (error) {
    throw fileError(error, file)
  }
}

/** Blocks this thread. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds)
}

/** `readSync` for a pipe that was opened without waiting. It has no writer while it reads as ended. */
function readPipe(handle: number, chunk: Buffer, deadline: number, file: string): number {
  for (let hasWriter = !deadline; ; pause(5)) {
    try {
      const count = readSync(handle, chunk)
      if (count || hasWriter) return count
    } catch (error) {
      if (errnoOf(error) !== 'EAGAIN') throw error
      hasWriter = true
    }
    if (!hasWriter && Date.now() > deadline)
      throw new CfgError({
        code: 'io',
        reason: 'this is a pipe that nothing writes to.',
        source: file,
      })
  }
}

/**
 * Reads a file, and refuses one past `maxSize` before it is read whole. With `patience`, a pipe
 * must get its writer within so many milliseconds.
 */
export function readBytesSync(file: string, maxSize?: number, patience?: number): Buffer {
  return onFile(file, () => {
    const isPipe = !!patience && statSync(file, { bigint: true }).isFIFO()
    const handle = openSync(file, isPipe ? constants.O_NONBLOCK : 'r')
    try {
      // After a plain stat of a pipe, Node 20 stops following links when it loads modules.
      const stats = fstatSync(handle, { bigint: true })
      const stated = Number(stats.size)
      checkSize(stated, file, maxSize)
      // Pipes and devices state no size, so the limit is checked as they are read too.
      // A plain file is whole once a read with room to spare gives its stated size.
      const chunks: Buffer[] = []
      for (let size = 0; ; ) {
        const chunk = Buffer.allocUnsafe(size ? 65536 : stated + 1)
        const count = isPipe
          ? readPipe(handle, chunk, size ? 0 : Date.now() + patience, file)
          : readSync(handle, chunk)
        if (!size && count === stated && stats.isFile()) return chunk.subarray(0, count)
        if (!count) return Buffer.concat(chunks, size)
        size += count
        checkSize(size, file, maxSize)
        chunks.push(Buffer.from(chunk.subarray(0, count)))
      }
    } finally {
      closeSync(handle)
    }
  })
}

export async function readBytes(file: string, maxSize?: number): Promise<Uint8Array> {
  try {
    checkSize(statSync(file).size, file, maxSize)
    const input = await readStream(createReadStream(file), { source: file, maxSize })
    return typeof input === 'string' ? new Uint8Array() : input
  } catch (error) {
    throw fileError(error, file)
  }
}

/** The file that `specifier` names from within `file`. A link's neighbours are those of its target. */
export function besideFile(file: string | undefined, specifier: string): string {
  if (/^~($|\/)/.test(specifier)) return homedir() + specifier.slice(1)
  if (file === undefined || isAbsolute(specifier)) return specifier
  const isLink = lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()
  const folder = dirname(isLink ? realpathSync(file) : file)
  const plain = join(folder, specifier)
  // `join` drops `..` without regard to linked folders.
  const real = resolve(realpathSync(folder), specifier)
  return specifier.includes('..') && resolve(plain) !== real ? real : plain
}

/**
 * Resolves imports from disk. A file keeps one name, by whatever path or link it is reached.
 * `root` is the first file, if it is one, and `rootName` what errors call it. `onRead` hears of
 * each other file that is wanted, with no input if it cannot be read.
 */
export function fileResolver(
  root: string | undefined,
  maxSize?: number,
  rootName: string | undefined = root,
  onRead?: (source: string, input?: Input) => void,
): (specifier: string, importer: string | undefined) => { source: string; input: Input } {
  const files = new Map<string, { source: string; input: Input }>()
  return (specifier, importer) => {
    if (root !== undefined && !files.size)
      files.set(realpathSync(root), { source: rootName ?? root, input: '' })
    const source = besideFile(importer === rootName ? root : importer, specifier)
    try {
      const real = onFile(source, () => realpathSync(source))
      const file = files.get(real) ?? { source, input: readBytesSync(source, maxSize) }
      files.set(real, file)
      if (file.source !== rootName) onRead?.(file.source, file.input)
      return file
    } catch (error) {
      onRead?.(source)
      throw error
    }
  }
}

/** The bytes of a plain file, or `undefined` if there is none. */
export function readIfThere(path: string): Buffer | undefined {
  return existsSync(path) && onFile(path, () => statSync(path)).isFile()
    ? readBytesSync(path)
    : undefined
}
