import { compileShape, type Shape } from './shape.js'
import type { Schema, SchemaOptions } from './standard-schema.js'

interface JsonSchemaMaker {
  input(options: { target: string; libraryOptions: object | undefined }): unknown
}

/** Each library's way to describe a date or a predicate as "anything" instead of throwing. */
const LENIENT: Record<string, object> = {
  zod: { unrepresentable: 'any' },
  valibot: { errorMode: 'ignore' },
  arktype: { fallback: (context: { base: unknown }): unknown => context.base },
}

const shapes: WeakMap<object, Shape | undefined> = /* @__PURE__ */ new WeakMap()

function describe(schema: Schema): unknown {
  const { vendor, jsonSchema } = schema['~standard'] as {
    vendor: string
    jsonSchema?: JsonSchemaMaker
  }
  for (const target of ['draft-2020-12', 'draft-07']) {
    try {
      return jsonSchema?.input({ target, libraryOptions: LENIENT[vendor] })
    } catch {
      // Without a description values reach the schema as read, and its issues say so.
    }
  }
  return undefined
}

/** What a schema wants, compiled once. `undefined` if it cannot say. */
export function shapeOf(schema: Schema, { jsonSchema }: SchemaOptions): Shape | undefined {
  if (typeof jsonSchema === 'boolean') return compileShape(jsonSchema)
  const key = jsonSchema ?? schema
  if (!shapes.has(key)) {
    const description = jsonSchema ?? describe(schema)
    shapes.set(key, description === undefined ? undefined : compileShape(description))
  }
  return shapes.get(key)
}
