// A download is kept, and passed on, as one line with the URL that it came from in the end, and its bytes.

import type { Input, Issue } from '@cfg/core'
import { toSource } from '@cfg/core/internal-kit'
import { FORMATS, nameOf } from '../formats.js'
import { isWebUrl, type ReadFile, shownUrl } from '../paths.js'

const LF = 10

/** The address of a draft's own schema, which is built in. */
export const isMetaSchema = (url: string): boolean =>
  /^https?:\/\/json-schema\.org\/(draft-0[467]\/|draft\/(2019-09|2020-12)\/)?schema#?$/.test(url)

export const notFetched = (url: string, source?: string): Issue => ({
  code: 'not-found',
  reason: `${shownUrl(url)} is not fetched, so nothing is checked against it.`,
  source,
  hint: `${isWebUrl(url) ? 'Run cfg check with --fetch once. Or save' : 'Save'} it as a file, and name that.`,
})

export function packDownload(url: string, body: Uint8Array): Uint8Array {
  const head = new TextEncoder().encode(`${shownUrl(url).replace(/[?#].*/s, '')}\n`)
  const packed = new Uint8Array(head.length + body.length)
  packed.set(head)
  packed.set(body, head.length)
  return packed
}

/** A schema or a catalogue, from a file or a URL. */
export interface Loaded {
  data: unknown
  input: Input
  /** What its references are relative to, if it is a download. */
  address: string | undefined
}

/** Real schemas repeat a key now and then, and their own tools take the last. */
export function dataOf(input: Input, source: string): unknown {
  const name = formatFor(source, input)
  try {
    if (name === 'json') return JSON.parse(toSource(input, { source }).text)
  } catch {
    // Our own reader is slower, and says where.
  }
  return FORMATS[name].parse(input, { source, onDuplicate: 'last' })
}

export function formatFor(source: string, input: Input): keyof typeof FORMATS {
  if (!isWebUrl(source)) return nameOf(source) ?? 'json'
  // Some formats import files, which a download must never do.
  return /^\s*\{/.test(toSource(input, { source }).text) ? 'json' : 'yaml'
}

export async function loadData(name: string, read: ReadFile): Promise<Loaded | undefined> {
  const found = await read(name)
  if (found === undefined) return undefined
  if (!isWebUrl(name) || typeof found === 'string')
    return { data: dataOf(found, name), input: found, address: undefined }
  const end = found.indexOf(LF)
  const input = found.subarray(end + 1)
  const address = new TextDecoder().decode(found.subarray(0, end))
  return {
    data: dataOf(input, shownUrl(name)),
    input,
    address: isWebUrl(address) ? address : shownUrl(name),
  }
}
