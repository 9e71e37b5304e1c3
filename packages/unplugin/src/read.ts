import { type FormatName, formatOf, formats } from '@cfg/all'
import { CfgError, type Input, type Schema } from '@cfg/core'
import { withoutSecretLines } from '@cfg/core/internal'
import { fileResolver, readBytesSync, readIfThere } from '@cfg/core/internal-node'
import {
  atName,
  isUrl,
  type Name,
  notFetched,
  Projects,
  schemaLineOf,
  slashed,
} from '@cfg/interop/internal'
import { Schemas, type Trace } from './schemas.js'
import type { Options } from './types.js'

/** Reads config files by the rules that `cfg` and the editor follow. */
export class Reader {
  readonly #schemas = new Schemas()

  constructor(readonly options: Omit<Options, 'include' | 'exclude'>) {}

  async read(file: string, trace: Trace): Promise<unknown> {
    const { schema: _, ...given } = this.options
    trace.files.add(file)
    const projects = new Projects(async (path) => {
      trace.files.add(path)
      return readIfThere(path)
    })
    const name = await projects.formatOf(slashed(file))
    const format = name ? formats[name as FormatName] : formatOf(file)
    if (!format) {
      const hint = 'Name its format in a .cfg.nt, or exclude it.'
      throw new CfgError({
        code: 'unknown-format',
        reason: 'this is none of the seven formats.',
        source: file,
        hint,
      })
    }
    const input = readBytesSync(file, given.maxSize)
    const resolve = fileResolver(file, given.maxSize, file, (path) => trace.files.add(path))
    const options = { ...given, source: file, resolve }
    const schema = await this.#schemaFor(file, format.name, input, projects, trace)
    try {
      return await (schema
        ? format.decodeAsync(input, schema, options)
        : format.parse(input, options))
    } catch (error) {
      const all =
        error instanceof CfgError && error.code !== 'schema' ? format.diagnose(input, options) : []
      if (!all.length) throw error
      throw schema ? withoutSecretLines(new CfgError(all), schema, {}) : new CfgError(all)
    }
  }

  async #schemaFor(
    file: string,
    name: Name,
    input: Input,
    projects: Projects,
    trace: Trace,
  ): Promise<Schema | undefined> {
    const { schema, encoding, maxSize } = this.options
    if (schema !== undefined) {
      const found = await this.#schemas.ofOption(schema, trace)
      return typeof found === 'string' ? void trace.notices.push(notFetched(found, file)) : found
    }
    const path = slashed(file)
    const named =
      schemaLineOf(name, input, path, { source: file, encoding, maxSize }) ??
      (await projects.schemaOf(path))
    if (!named) return undefined
    if (isUrl(named.target))
      return void trace.notices.push({ ...notFetched(named.target, file), ...named.place })
    return this.#schemas
      .at(named.target, trace)
      .catch((error) => Promise.reject(atName(named, error)))
  }
}
