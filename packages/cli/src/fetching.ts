// Schemas and catalogues that are named by URL. Without --fetch, nothing is ever requested.

import { mkdirSync } from 'node:fs'
import { dirname } from 'node:path'
import { CfgError, type Issue } from '@cfg/core'
import { onFile, saveBytes } from '@cfg/core/internal-node'
import { dataOf, packDownload, shownUrl } from '@cfg/interop/internal'

const MOST_FILES = 200

/** A page that asks for a login must not replace a schema. */
function checkContent(body: Uint8Array, url: string): void {
  try {
    if (/^(object|boolean)$/.test(typeof (dataOf(body, url) ?? ''))) return
  } catch (error) {
    if (!(error instanceof CfgError)) throw error
  }
  throw new Error('it is no JSON or YAML object')
}

export class Fetcher {
  readonly #known = new Map<string, Promise<Uint8Array | undefined>>()

  constructor(
    readonly fetches: boolean,
    readonly notice: (issue: Issue) => void,
  ) {}

  read(url: string): Promise<Uint8Array | undefined> {
    const content = this.#known.get(url) ?? this.#read(url)
    this.#known.set(url, content)
    return content
  }

  async #read(url: string): Promise<Uint8Array | undefined> {
    const isTooMany = this.#known.size >= MOST_FILES
    const { cacheFileOf, readCached } = await import('@cfg/interop/internal-node')
    if (!this.fetches) return readCached(url)
    let content: Uint8Array
    try {
      if (isTooMany) throw new Error(`one run downloads at most ${MOST_FILES} files`)
      const { url: last, body } = await (await import('./download.js')).download(url)
      checkContent(body, shownUrl(url))
      content = packDownload(last, body)
    } catch (error) {
      const { message, code } = Object(error)
      const reason = `the download failed: ${shownUrl(`${message || code}`)}.`
      const failure: Issue = { code: 'io', reason, source: shownUrl(url) }
      const cached = readCached(url)
      if (!cached) throw new CfgError(failure)
      this.notice({ ...failure, hint: 'The copy from an earlier download is used.' })
      return cached
    }
    const file = cacheFileOf(url)
    try {
      onFile(file, () => mkdirSync(dirname(file), { recursive: true, mode: 0o700 }))
      await saveBytes(file, content)
    } catch (error) {
      if (!(error instanceof CfgError)) throw error
      this.notice({
        ...(error.issues[0] as Issue),
        hint: 'The download is used for this run alone.',
      })
    }
    return content
  }
}
