import type { Issue, Schema } from '@cfg/core'
import { guardStack, type Oracle, toRegExp } from '@cfg/core/internal'
import { Ajv, type ErrorObject, type Options, type ValidateFunction } from 'ajv'
import { Ajv2019 } from 'ajv/dist/2019.js'
import { Ajv2020 } from 'ajv/dist/2020.js'
import addFormats from 'ajv-formats'
import { type Complaint, complaintOf, withCauses } from './complaints.js'
import { type Loader, SchemaFiles, unusable } from './documents.js'
import { Flattener } from './flatten.js'

const OPTIONS: Options = {
  allErrors: true,
  strict: false,
  logger: false,
  ownProperties: true,
  verbose: true,
  // The flat schema needs neither, and both take longer than a small file does.
  meta: false,
  validateSchema: false,
  inlineRefs: false,
  code: {
    optimize: false,
    regExp: Object.assign((pattern: string) => toRegExp(pattern) as RegExp, { code: 'new RegExp' }),
  },
}

/** The validator knows no `bigint`. It gets a rounded copy, and the data keeps every digit. */
function withNumbers(value: unknown): unknown {
  if (typeof value === 'bigint') return Number(value)
  if (typeof value !== 'object' || value === null) return value
  let copy: Record<string, unknown> | undefined
  for (const key of Object.keys(value)) {
    const child = (value as Record<string, unknown>)[key]
    const plain = withNumbers(child)
    if (Object.is(plain, child)) continue
    copy ??= (Array.isArray(value) ? [...value] : { ...value }) as Record<string, unknown>
    copy[key] = plain
  }
  return copy ?? value
}

/** In decimal, as both were written: in binary, 19.99 is no multiple of 0.01. */
function isMultiple(factor: number, value: number): boolean {
  if (!Number.isFinite(value) || !(factor > 0)) return false
  const [[dividend, high], [divisor, low]] = [value, factor].map((number): [bigint, number] => {
    const [digits = '', exponent] = number.toExponential().split('e')
    return [BigInt(digits.replace('.', '')), Number(exponent) - (digits.split('.')[1]?.length ?? 0)]
  }) as [[bigint, number], [bigint, number]]
  const scale = 10n ** BigInt(Math.abs(high - low))
  return (high > low ? (dividend * scale) % divisor : dividend % (divisor * scale)) === 0n
}

/** The library ships the drafts' own schemas. Those of 4 and 6 get a looser one. */
function metaSchema(uri: string): unknown {
  const [, draft] =
    /^https?:\/\/json-schema\.org\/(draft-0[467]|draft\/2019|draft\/2020|schema$)/.exec(uri) ?? []
  if (!draft) return undefined
  if (/[46]$/.test(draft)) return { type: ['object', 'boolean'] }
  const { schemas } = new (
    draft.endsWith('2020') ? Ajv2020 : draft.endsWith('2019') ? Ajv2019 : Ajv
  )()
  return (schemas[uri] ?? schemas[uri.replace(/^https?:/, 'https:')] ?? Object.values(schemas)[0])
    ?.schema
}

/** A JSON Schema that is ready for use. */
export interface Compiled {
  /** It converts and locates like any other Standard Schema. */
  schema: Schema
  /** What it leaves unchecked. */
  notices: Issue[]
}

export async function compile(
  given: unknown,
  file: string,
  load: Loader['load'],
): Promise<Compiled> {
  const files = new SchemaFiles({ load: async (name) => withNumbers(await load(name)), metaSchema })
  const flat = await new Flattener(files).flatten(files.add(withNumbers(given), file))
  const ajv = new Ajv2020(OPTIONS)
  addFormats(ajv)
  ajv.removeKeyword('multipleOf').addKeyword({
    keyword: 'multipleOf',
    type: 'number',
    schemaType: 'number',
    errors: false,
    validate: isMultiple,
    error: { message: ({ schema }) => `must be a multiple of ${schema}` },
  })
  const validators = new Map<string, ValidateFunction>()
  function validatorOf(definition: unknown): ValidateFunction {
    const { $ref } = definition as { $ref: string }
    const validator = validators.get($ref) ?? (ajv.getSchema(`flat${$ref}`) as ValidateFunction)
    validators.set($ref, validator)
    return validator
  }
  function errorsOf(definition: unknown, value: unknown): ErrorObject[] {
    const validator = validatorOf(definition)
    return validator(value) ? [] : (validator.errors ?? [])
  }
  try {
    ajv.addSchema(flat, 'flat')
    guardStack(() => validatorOf(flat))
  } catch (error) {
    throw unusable(file, (error as Error).message.replace(/\.?$/, '.'), error)
  }

  function validate(value: unknown): { value: unknown } | { issues: Complaint[] } {
    const errors = errorsOf(flat, withNumbers(value))
    if (!errors.length) return { value }
    const causes = withCauses(errors, errorsOf)
    return { issues: (causes.length ? causes : errors).map((error) => complaintOf(error, value)) }
  }
  const oracle: Oracle = {
    takesBigInts: true,
    accepts: (definition, value) => !!validatorOf(definition)(withNumbers(value)),
  }
  const standard = {
    version: 1,
    vendor: 'cfg',
    validate,
    jsonSchema: { input: (): unknown => flat },
    oracle,
  }
  return { schema: { '~standard': standard } as Schema, notices: files.notices }
}
