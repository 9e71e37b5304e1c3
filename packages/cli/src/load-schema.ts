import type { Schema } from '@cfg/core'
import { codecOf, compileSchema, nameOf } from '@cfg/interop/internal'
import { open } from './input.js'

export async function loadSchema(file: string): Promise<Schema> {
  const { name, input, options } = await open(file, { from: nameOf(file) ?? 'json' })
  return compileSchema((await codecOf(name)).parse(input, options), file)
}
