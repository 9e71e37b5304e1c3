import type { Issue, Schema } from '@cfg/core'
import type { SchemaHooks } from '@cfg/core/internal'
import { SchemaFiles, unusable } from './documents.js'
import { issuesOf, type SchemaIssue } from './faults.js'
import { Flattener } from './flatten.js'
import { Validator } from './validator.js'

/** A JSON Schema that is ready for use. */
export interface Compiled {
  /** It converts and locates like any other Standard Schema. */
  schema: Schema
  /** What it leaves unchecked. */
  notices: Issue[]
}

/** It yields the name of each other file that it needs, and is to be given its data, if any. */
export function* compiling(given: unknown, file: string): Generator<string, Compiled, unknown> {
  const files = new SchemaFiles()
  const flat = yield* new Flattener(files).flatten(files.add(given, file))
  const validator = new Validator(flat, () => {
    throw unusable(file, 'its references go round in a circle.')
  })

  function validate(value: unknown): { value: unknown } | { issues: SchemaIssue[] } {
    const faults = validator.faultsOf(flat, value)
    return faults.length ? { issues: issuesOf(faults) } : { value }
  }
  const hooks: SchemaHooks = {
    takesBigInts: true,
    accepts: (definition, value) => validator.accepts(definition, value),
  }
  const standard = {
    version: 1,
    vendor: 'cfg',
    validate,
    jsonSchema: { input: (): unknown => flat },
    hooks,
  }
  return { schema: { '~standard': standard } as Schema, notices: files.notices }
}
