import { dialectOf } from './libraries.js'
import { type SchemaHooks, type Shape, Shapes } from './shape.js'
import type { Schema, SchemaOptions } from './standard-schema.js'

/** What a schema takes, or what it gives. */
type Side = 'input' | 'output'

interface Describing {
  vendor: string
  jsonSchema?: Record<
    Side,
    (options: { target: string; libraryOptions: object | undefined }) => unknown
  >
  /** Our own schemas have one. */
  hooks?: SchemaHooks
}

/** What a schema wants, or else why it cannot say. */
export type Description =
  { shape: Shape; whyNot?: undefined } | { shape?: undefined; whyNot: string }

const NO_JSON_SCHEMA =
  'it offers no Standard JSON Schema. Use zod 4, ArkType or Valibot through toStandardJsonSchema, or pass the jsonSchema option'

const ZOD_MINI =
  "zod/mini offers no JSON Schema by itself. Pass the option jsonSchema: z.toJSONSchema(schema, { io: 'input' })"

const descriptions: WeakMap<
  object,
  Partial<Record<Side, Description>>
> = /* @__PURE__ */ new WeakMap()

const ofJsonSchema = (root: unknown, hooks?: SchemaHooks): Description => ({
  shape: new Shapes(root, hooks).of(root),
})

function ask(schema: Schema, side: Side): Description {
  const { vendor, jsonSchema, hooks: own } = schema['~standard'] as Describing
  if (!jsonSchema) return { whyNot: '_zod' in schema ? ZOD_MINI : NO_JSON_SCHEMA }
  const { attempts, hooks = own } = dialectOf(vendor)
  let failure: unknown
  for (const libraryOptions of attempts) {
    for (const target of ['draft-2020-12', 'draft-07']) {
      try {
        const root = jsonSchema[side]({ target, libraryOptions })
        if (typeof root === 'boolean' || (root && typeof root === 'object'))
          return ofJsonSchema(root, hooks)
        failure ??= 'it gave no schema'
      } catch (error) {
        failure ??= error
      }
    }
  }
  return { whyNot: `describing it as JSON Schema failed (${Object(failure).message ?? failure})` }
}

/** Each schema is described once. */
export function describe(
  schema: Schema,
  { jsonSchema }: SchemaOptions,
  side: Side = 'input',
): Description {
  if (typeof jsonSchema === 'boolean') return ofJsonSchema(jsonSchema)
  const known = descriptions.get(jsonSchema ?? schema) ?? {}
  descriptions.set(jsonSchema ?? schema, known)
  known[side] ??= jsonSchema ? ofJsonSchema(jsonSchema) : ask(schema, side)
  return known[side]
}
