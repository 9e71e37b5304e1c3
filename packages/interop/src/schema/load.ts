import { CfgError, type Input, type Issue } from '@cfg/core'
import { guardStack } from '@cfg/core/internal-kit'
import { FORMATS } from '../formats.js'
import { isWebUrl, type ReadFile, shownUrl } from '../paths.js'
import { locatedError, readText } from '../tree.js'
import type { Compiled } from './compile.js'
import { formatFor, isMetaSchema, type Loaded, loadData, notFetched } from './download.js'
import { baseOf, hasMark, type Marked, remedies } from './marked.js'

export type { Compiled }

export const isModule = (file: string): boolean => /\.[cm]?[jt]s$/i.test(file)

/** A schema's own mistake, at its place in its file. */
function located(error: unknown, inputs: Map<string, Input>): unknown {
  if (!(error instanceof CfgError) || !error.path || error.location) return error
  const { source = '' } = error
  const input = inputs.get(source)
  if (input === undefined) return error
  const { root } = readText(FORMATS[formatFor(source, input)], input, {
    source,
    onDuplicate: 'last',
  })
  return locatedError(root, error.issues[0] as Issue)
}

/**
 * Reads and compiles a JSON Schema, or the part of it after a `#/`. The validator loads only now,
 * since most commands need none.
 */
export async function loadSchemaFile(name: string, read: ReadFile): Promise<Compiled> {
  const [, whole = name, fragment = ''] =
    (isWebUrl(name) ? /^(.*?)#(.*)/s : /^(.*\.\w+)#(\/.*|)$/s).exec(name) ?? []
  const file = isWebUrl(whole) ? shownUrl(whole) : whole
  const inputs = new Map<string, Input>()
  async function load(source: string): Promise<Loaded | undefined> {
    if (isModule(source) && !isWebUrl(source)) {
      const hint = 'Only --schema may name a module. Name a JSON Schema here.'
      throw new CfgError({
        code: 'schema',
        reason: 'this is code, which is never run unasked.',
        source,
        hint,
      })
    }
    const loaded = await loadData(source, read)
    if (loaded) inputs.set(isWebUrl(source) ? shownUrl(source) : source, loaded.input)
    return loaded
  }
  const { data, input, address } = isMetaSchema(name)
    ? { data: (await import('./meta.js')).metaSchema(whole), input: '', address: whole }
    : ((await load(whole)) ?? {})
  if (input === undefined)
    throw new CfgError(
      isWebUrl(file)
        ? notFetched(file)
        : { code: 'not-found', reason: 'there is no such schema.', source: file },
    )
  const { compiling } = await import('./compile.js')
  async function compile(root: unknown): Promise<Compiled> {
    const work = compiling(root, file, address, fragment)
    const next = (loaded?: Loaded): ReturnType<typeof work.next> =>
      guardStack(() => work.next(loaded), file)
    try {
      let step = next()
      while (!step.done) step = next(await load(step.value))
      return step.value
    } catch (error) {
      throw located(error, inputs)
    }
  }
  const compiled = await compile(data)
  if (!hasMark(data) || address) return compiled
  const base = baseOf(data)
  const marked: Marked = { base: base && (await compile(base)).schema }
  const standard = Object.assign(compiled.schema['~standard'], { marked })
  Object(standard).hooks.remedy = remedies(file, input, !!base)
  return compiled
}
