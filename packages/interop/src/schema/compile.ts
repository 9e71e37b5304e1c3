import type { Issue, Schema } from '@cfg/core'
import type { SchemaHooks } from '@cfg/core/internal'
import { SchemaFiles, unusable } from './documents.js'
import type { Loaded } from './download.js'
import { issuesOf, type SchemaIssue } from './faults.js'
import { Flattener } from './flatten.js'
import { type Manner, Validator } from './validator.js'

/** A JSON Schema that is ready for use. */
export interface Compiled {
  /** It converts and locates like any other Standard Schema. */
  schema: Schema
  /** What it leaves unchecked. */
  notices: Issue[]
}

/** What our own schemas have beside the standard's parts. */
export interface OwnParts {
  /** The same schema, judging in another manner. */
  variant(manner: Manner): Schema
  /** Some `format` in it is only a note. */
  hasFormatNotes: boolean
}

/** It yields the name of each other file that it needs, and is to be given that, if it is there. */
export function* compiling(
  given: unknown,
  file: string,
  address?: string,
  fragment?: string,
): Generator<string, Compiled, Loaded | undefined> {
  const files = new SchemaFiles()
  const flattener = new Flattener(files)
  const resource = files.add(given, file, 0, address)
  const flat = yield* flattener.flatten(
    (fragment && files.find(`#${fragment}`, resource)) || { schema: given, resource },
  )
  const validator = new Validator(flat, () => {
    throw unusable(file, 'its references go round in a circle.')
  })

  const variants = new Map<string, Schema>()
  let first: SchemaHooks | undefined
  function variant(manner: Manner): Schema {
    function validate(value: unknown): { value: unknown } | { issues: SchemaIssue[] } {
      const faults = validator.faultsOf(flat, value, manner)
      return faults.length ? { issues: issuesOf(faults) } : { value }
    }
    const hooks: SchemaHooks = {
      ...first,
      takesBigInts: true,
      accepts: (definition, value) =>
        validator.accepts(definition, value, { checkFormats: manner.checkFormats }),
    }
    first ??= hooks
    const own: OwnParts = { variant, hasFormatNotes: flattener.hasFormatNotes }
    const jsonSchema = { input: (): unknown => flat, output: (): unknown => flat }
    const key = `${!!manner.partial} ${!!manner.checkFormats}`
    if (!variants.has(key))
      variants.set(key, {
        '~standard': { version: 1, vendor: 'cfg', validate, jsonSchema, hooks, own },
      } as Schema)
    return variants.get(key) as Schema
  }
  return { schema: variant({}), notices: files.notices }
}
