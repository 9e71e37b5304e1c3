import { CfgError, type Input } from '@cfg/core'
import { type Compiled, loadSchemaFile } from '@cfg/interop/internal'

/** Gives the content at a URI, or `undefined` if there is none. */
export type ReadUri = (uri: string) => Promise<Input | undefined>

/** A URI as a path, and what must go before a path to make it a URI again. */
export function splitUri(uri: string): { origin: string; path: string } {
  const [, origin = '', encoded = ''] = /^([^:/?#]+:(?:\/\/[^/?#]*)?)?([^?#]*)/.exec(uri) ?? []
  try {
    return { origin, path: decodeURIComponent(encoded) }
  } catch {
    return { origin, path: encoded }
  }
}

export const joinUri = (origin: string, path: string): string =>
  origin +
  path
    .replace(/\p{Cs}/gu, '\ufffd')
    .split('/')
    .map(encodeURIComponent)
    .join('/')

/** Editors differ in what they escape, so this is what makes two URIs the same file. */
export function keyOf(uri: string): string {
  const { origin, path } = splitUri(uri)
  return origin + path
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
  ) {}

  readonly read = async (path: string): Promise<Input | undefined> => {
    // A document with no folder, such as a new one, has no files around it.
    if (!this.seen.has(path))
      this.seen.set(
        path,
        path.startsWith('/') ? await this.readUri(joinUri(this.origin, path)) : undefined,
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
      const own = new Files(files.origin, (uri) => files.read(splitUri(uri).path))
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
