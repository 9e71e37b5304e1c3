import { CfgError } from '@cfg/core'
import { guardStack, toSource } from '@cfg/core/internal-kit'
import { FORMATS, nameOf } from '../formats.js'
import type { ReadFile } from '../paths.js'
import type { Compiled } from './compile.js'

export type { Compiled }

export const isModule = (file: string): boolean => /\.[cm]?[jt]s$/i.test(file)

/** Reads and compiles a JSON Schema. The validator loads only now, since most commands need none. */
export async function loadSchemaFile(file: string, read: ReadFile): Promise<Compiled> {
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
  const work = (await import('./compile.js')).compiling(description, file)
  const next = (data?: unknown): ReturnType<typeof work.next> =>
    guardStack(() => work.next(data), file)
  let step = next()
  while (!step.done) step = next(await load(step.value))
  return step.value
}
