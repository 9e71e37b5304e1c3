import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Issue, Schema } from '@cfg/core'
import { readIfThere } from '@cfg/core/internal-node'
import { isUrl, loadSchemaFile, slashed } from '@cfg/interop/internal'
import type { Options } from './types.js'

/** What one file's load finds out along the way. */
export interface Trace {
  /** Every file that it read or looked for. */
  files: Set<string>
  notices: Issue[]
}

interface Compiled {
  schema: Schema
  /** What it was made from. */
  contents: Map<string, Buffer | undefined>
}

const isCurrent = ({ contents }: Compiled): boolean =>
  [...contents].every(([path, before]) => {
    const now = readIfThere(path)
    return now && before ? now.equals(before) : now === before
  })

/** Compiles each JSON Schema once, and again when one of its files has changed. */
export class Schemas {
  readonly #compiled = new Map<string, Compiled>()

  /** `text` stands in for the file's content. */
  async at(file: string, trace: Trace, text?: string): Promise<Schema> {
    const known = this.#compiled.get(file)
    if (known && isCurrent(known)) {
      for (const path of known.contents.keys()) trace.files.add(path)
      return known.schema
    }
    const contents: Compiled['contents'] = new Map()
    const { schema, notices } = await loadSchemaFile(file, async (path) => {
      if (text !== undefined && path === file) return text
      if (isUrl(path)) return undefined
      trace.files.add(path)
      contents.set(path, readIfThere(path))
      return contents.get(path)
    })
    trace.notices.push(...notices)
    this.#compiled.set(file, { schema, contents })
    return schema
  }

  /** The schema that the option gives. For a URL, which is never fetched, it is that URL. */
  async ofOption(given: NonNullable<Options['schema']>, trace: Trace): Promise<Schema | string> {
    if (typeof given !== 'string' && !(given instanceof URL)) {
      if ('~standard' in given) return given as Schema
      return this.at(slashed(resolve('the schema option.json')), trace, JSON.stringify(given))
    }
    const path = `${given}`.startsWith('file:') ? fileURLToPath(given) : `${given}`
    return isUrl(path) ? path : this.at(slashed(resolve(path)), trace)
  }
}
