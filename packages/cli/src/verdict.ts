import type { Schema } from '@cfg/core'
import { decodeEach, readText } from '@cfg/interop/internal'
import type { SchemaFlags } from './flags.js'
import type { Opened } from './input.js'

/** Throws what a schema has against a file. Each of its documents must meet it. */
export async function holdTo(
  schema: Schema,
  { format, input, options }: Opened,
  { unknownKeys, inferTypes }: SchemaFlags,
): Promise<void> {
  if (!format.syntax.traits.documents)
    return void (await format.decodeAsync(input, schema, { ...options, unknownKeys, inferTypes }))
  const { root } = readText(format, input, { ...options, documents: true, tags: true })
  await decodeEach(format, root, schema, { unknownKeys })
}
