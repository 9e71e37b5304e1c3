import { type Inspection, inspect } from '@cfg/interop/internal'
import type { Opened } from './input.js'
import { STDIN } from './input.js'
import { absolute, projects } from './project.js'
import type { Schemas } from './schemas.js'

/** What a file's schema has against it, or `undefined` if it has none. Each document must meet it. */
export async function holdToSchema(
  opened: Opened,
  schemas: Schemas,
): Promise<Inspection | undefined> {
  const { file, format, input, options } = opened
  const { unknownKeys, inferTypes, checkFormats } = schemas.flags
  const given = await schemas.ofFlag()
  const finder = given ? undefined : schemas.finderFor(opened, 'all')
  const differs = !!finder?.namesSeveral
  const schema = given ?? (differs ? undefined : (await finder?.at())?.schema)
  if (!schema && !differs) return undefined
  // With --schema, a broken project file need not be in the way.
  const partial =
    schemas.flags.partial ||
    (file !== STDIN && (await projects.isPartial(absolute(file)).catch(() => false)))
  let hasSchema = !!schema
  const schemaAt = async (offset: number): Promise<typeof schema> => {
    const own = schema ?? (await finder?.at(offset))?.schema
    hasSchema ||= !!own
    return own
  }
  const found = await inspect(format, input, schemaAt, {
    ...options,
    unknownKeys,
    inferTypes,
    checkFormats,
    partial,
  })
  return hasSchema ? found : undefined
}
