// What each schema library must be told, so that its JSON Schema leaves out nothing that we need.

import type { Extension, JsonSchema } from './json-schema.js'
import type { SchemaHooks } from './shape.js'
import type { Schema } from './standard-schema.js'

interface ZodSchema extends Schema {
  _zod: { def: ZodDefinition }
  meta?(): { writeOnly?: unknown } | undefined
  safeParse(value: unknown): { error?: { issues: unknown[] } }
}

interface ZodDefinition {
  type: string
  in?: ZodSchema
  out?: ZodSchema
  check?: string
  transform?: object
  values?: unknown[]
  checks?: ZodSchema[]
  pattern?: RegExp
}

const ZOD_OPAQUE = /^(custom|transform|map|set|symbol|function|promise|file|nan|undefined|void)$/

/** Whether zod stopped because a function returned a promise. */
export const isAwaiting = (error: unknown): boolean =>
  /Promise during synchronous|^Async validation/.test(`${Object(error).message}`)

function extend(schema: JsonSchema, extension: Extension): JsonSchema {
  return Object.assign(schema, { 'x-cfg': { ...schema['x-cfg'], ...extension } })
}

function withPattern(schema: JsonSchema, source: string, flags: string): JsonSchema {
  return extend(schema, { patterns: [...(schema['x-cfg']?.patterns ?? []), [source, flags]] })
}

const isWriteOnly = (schema: ZodSchema | undefined): boolean =>
  !!schema && (schema.meta?.()?.writeOnly === true || isWriteOnly(schema._zod.def.out))

function zod(): Dialect {
  const steps: ZodSchema[] = []
  const parts: Schema[] = []
  function override({
    zodSchema,
    jsonSchema,
  }: {
    zodSchema: ZodSchema
    jsonSchema: JsonSchema
  }): void {
    const { def } = zodSchema._zod
    const patterns = [def, ...(def.checks ?? []).map((check) => check._zod.def)].flatMap(
      ({ pattern }) => pattern ?? [],
    )
    if (isWriteOnly(def.out)) jsonSchema.writeOnly = true
    if (def.out || def.checks?.some(({ _zod }) => /custom|overwrite/.test(`${_zod.def.check}`)))
      extend(jsonSchema, { part: parts.push(zodSchema) - 1 })
    if (def.type === 'bigint' || def.type === 'date') extend(jsonSchema, { kind: def.type })
    else if (def.values?.every((value) => typeof value === 'bigint'))
      extend(jsonSchema, { kind: 'bigint' })
    else if (ZOD_OPAQUE.test(def.type)) extend(jsonSchema, { kind: 'opaque' })
    else if (def.in?._zod.def.type === 'transform')
      extend(jsonSchema, { step: steps.push(zodSchema) - 1 })
    else if (def.type === 'string' && patterns.some(({ flags }) => flags)) {
      delete jsonSchema.allOf
      extend(jsonSchema, { patterns: patterns.map(({ source, flags }) => [source, flags]) })
    }
  }
  function probe(step: number, value: unknown): number {
    const schema = steps[step] as ZodSchema
    if (schema._zod.def.in?._zod.def.transform?.constructor.name === 'AsyncFunction')
      return Number.NaN
    try {
      return schema.safeParse(value).error?.issues.length ?? 0
    } catch (error) {
      return isAwaiting(error) ? Number.NaN : Infinity
    }
  }
  const options = { unrepresentable: 'any', override }
  // Metadata can be what fails: an id that two schemas share, or an example that is no JSON.
  // Of all that, only what marks a secret must stay.
  const metadata = {
    get: (schema: ZodSchema): object | undefined =>
      schema.meta?.() && { writeOnly: schema.meta()?.writeOnly },
    has: (): boolean => false,
  }
  return { attempts: [options, { ...options, metadata }], hooks: { probe, parts } }
}

interface ArkGap {
  code: string
  base: JsonSchema
  domain?: string
  unit?: unknown
  pattern?: string
  flags?: string
}

function arktype(): Dialect {
  function fallback({ code, base, domain, unit, pattern, flags }: ArkGap): JsonSchema {
    if (code === 'date') return extend({ ...base }, { kind: 'date' })
    if (domain === 'bigint' || typeof unit === 'bigint')
      return extend({ ...base }, { kind: 'bigint' })
    if (pattern && flags) return withPattern({ ...base }, pattern, flags)
    return /^(domain|proto|unit)$/.test(code) ? extend({ ...base }, { kind: 'opaque' }) : base
  }
  return { attempts: [{ fallback }] }
}

function valibot(): Dialect {
  const parts: Schema[] = []
  function overrideSchema(context: {
    valibotSchema: Schema & { type: string; literal?: unknown; entries?: Record<string, Schema> }
    jsonSchema: JsonSchema
    errors?: unknown[]
  }): JsonSchema | undefined {
    const {
      valibotSchema: { type, literal, entries = {} },
      jsonSchema,
      errors,
    } = context
    // A pipe is described only up to its first transform, and is seen whole only by its object.
    for (const [key, entry] of Object.entries(entries)) {
      const own = jsonSchema.properties?.[key] as JsonSchema | undefined
      const { pipe = [] } = Object(Object(entry).wrapped ?? entry) as {
        pipe?: { metadata?: JsonSchema }[]
      }
      if (!own || !pipe.length) continue
      extend(own, { part: parts.push(entry) - 1 })
      if (pipe.some(({ metadata }) => metadata?.writeOnly)) own.writeOnly = true
    }
    if (type === 'bigint' || type === 'date') return extend(jsonSchema, { kind: type })
    if (typeof literal === 'bigint') return extend({}, { kind: 'bigint' })
    return errors?.length && !Object.keys(jsonSchema).length
      ? extend(jsonSchema, { kind: 'opaque' })
      : undefined
  }
  function overrideAction(context: {
    valibotAction: { requirement?: unknown }
    jsonSchema: JsonSchema
  }): JsonSchema | undefined {
    const { requirement } = context.valibotAction
    return requirement instanceof RegExp && /[ims]/.test(requirement.flags)
      ? withPattern(context.jsonSchema, requirement.source, requirement.flags)
      : undefined
  }
  return { attempts: [{ errorMode: 'ignore', overrideSchema, overrideAction }], hooks: { parts } }
}

interface Dialect {
  /** Its `libraryOptions`, to be tried in turn. */
  attempts: (object | undefined)[]
  hooks?: SchemaHooks
}

export function dialectOf(vendor: string): Dialect {
  if (vendor === 'zod') return zod()
  if (vendor === 'arktype') return arktype()
  return vendor === 'valibot' ? valibot() : { attempts: [undefined] }
}
