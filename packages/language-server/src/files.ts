import { CfgError, type Input } from '@cfg/core'
import { type Compiled, isWebUrl, loadSchemaFile } from '@cfg/interop/internal'

/** Gives the content at a URI, or `undefined` if there is none. */
export type ReadUri = (uri: string) => Promise<Input | undefined>

/** Editors spell a Windows drive in either case, and a schema line has no slash before it. */
const withDrive = (path: string): string =>
  path.replace(/^\/?([a-z]):(?=\/)/i, (_, drive) => `/${drive.toLowerCase()}:`)

/** A URI as a path, what must go before a path to make it a URI again, and its query and fragment. */
export function splitUri(uri: string): { origin: string; path: string; rest: string } {
  const [, start = '', encoded = '', rest = ''] =
    /^([^:/?#]+:(?:\/\/[^/?#]*)?)?([^?#]*)(.*)/s.exec(uri) ?? []
  const origin = start === 'file:' ? 'file://' : start
  try {
    return { origin, path: withDrive(decodeURIComponent(encoded)), rest }
  } catch {
    return { origin, path: withDrive(encoded), rest }
  }
}

/** A new document, an old version or a notebook's cell, which may have no files around it. */
export const isDetached = (uri: string): boolean =>
  /^(untitled|git\w*):|^(?!file:).*[?#]/s.test(uri)

export const joinUri = (origin: string, path: string): string =>
  origin +
  withDrive(path)
    .replace(/\p{Cs}/gu, '\ufffd')
    .split('/')
    .map(encodeURIComponent)
    .join('/')

/** Editors differ in what they escape, so this is what makes two URIs the same file. */
export function keyOf(uri: string): string {
  const { origin, path, rest } = splitUri(uri)
  return JSON.stringify([origin, path, rest])
}

function isSame(some: Input | undefined, other: Input | undefined): boolean {
  if (typeof some !== 'object' || typeof other !== 'object') return some === other
  return some.length === other.length && some.every((byte, index) => byte === other[index])
}

/** One look at the files around a document. It remembers which it read. */
export class Files {
  readonly seen = new Map<string, Input | undefined>()

  constructor(
    readonly origin: string,
    readonly readUri: ReadUri,
    /** Gives what `cfg check --fetch` has downloaded. The server itself requests nothing. */
    readonly readCached?: ReadUri,
  ) {}

  readonly read = async (path: string): Promise<Input | undefined> => {
    if (this.seen.has(path)) return this.seen.get(path)
    // A document with no folder, such as a new one, has no files around it.
    const uri = isWebUrl(path)
      ? path
      : withDrive(path).startsWith('/') && joinUri(this.origin, path)
    this.seen.set(
      path,
      uri ? await (uri === path ? this.readCached : this.readUri)?.(uri) : undefined,
    )
    return this.seen.get(path)
  }
}

const MOST_SCHEMAS = 32

/** Compiles a schema again only if a file of it has changed. No editor has to watch those. */
export class Schemas {
  readonly #known = new Map<
    string,
    { parts: Map<string, Input | undefined>; outcome: Compiled | CfgError }
  >()

  async load(path: string, files: Files): Promise<Compiled> {
    const key = files.origin + path
    let known = this.#known.get(key)
    for (const [part, content] of known?.parts ?? [])
      if (!isSame(await files.read(part), content)) known = undefined
    if (!known) {
      const own = new Files(files.origin, (uri) => files.read(splitUri(uri).path), files.read)
      const outcome = await loadSchemaFile(path, own.read).catch((error) => {
        if (error instanceof CfgError) return error
        throw error
      })
      known = { parts: own.seen, outcome }
      if (this.#known.size >= MOST_SCHEMAS) this.#known.clear()
      this.#known.set(key, known)
    }
    if (known.outcome instanceof CfgError) throw known.outcome
    return known.outcome
  }
}
