import { CfgError, type Input } from '@cfg/core'
import { guardStack, toSource } from '@cfg/core/internal-kit'
import { FORMATS, nameOf } from '../formats.js'
import type { ReadFile } from '../paths.js'
import type { Compiled } from './compile.js'
import { baseOf, hasMark, type Marked, remedies } from './marked.js'

export type { Compiled }

export const isModule = (file: string): boolean => /\.[cm]?[jt]s$/i.test(file)

/** Reads and compiles a JSON Schema. The validator loads only now, since most commands need none. */
export async function loadSchemaFile(file: string, read: ReadFile): Promise<Compiled> {
  let own: Input | undefined
  async function load(source: string): Promise<unknown> {
    if (isModule(source)) {
      const hint = 'Only --schema may name a module. Name a JSON Schema here.'
      throw new CfgError({
        code: 'schema',
        reason: 'this is code, which is never run unasked.',
        source,
        hint,
      })
    }
    const input = await read(source)
    if (input === undefined) return undefined
    own ??= input
    const name = nameOf(source) ?? 'json'
    try {
      if (name === 'json') return JSON.parse(toSource(input, { source }).text)
    } catch {
      // Our own reader is slower, and says where.
    }
    // Real schemas repeat a key now and then, and their own tools take the last.
    return FORMATS[name].parse(input, { source, onDuplicate: 'last' })
  }
  const description = await load(file)
  if (description === undefined)
    throw new CfgError({ code: 'not-found', reason: 'there is no such schema.', source: file })
  const { compiling } = await import('./compile.js')
  async function compile(root: unknown): Promise<Compiled> {
    const work = compiling(root, file)
    const next = (data?: unknown): ReturnType<typeof work.next> =>
      guardStack(() => work.next(data), file)
    let step = next()
    while (!step.done) step = next(await load(step.value))
    return step.value
  }
  const compiled = await compile(description)
  if (!hasMark(description)) return compiled
  const base = baseOf(description)
  const marked: Marked = { base: base && (await compile(base)).schema }
  const standard = Object.assign(compiled.schema['~standard'], { marked })
  Object(standard).hooks.remedy = remedies(file, own as Input, !!base)
  return compiled
}
