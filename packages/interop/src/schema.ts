import { CfgError, type Path, type Schema } from '@cfg/core'
import { Ajv, type ErrorObject, type Options, type ValidateFunction } from 'ajv'
import { Ajv2019 } from 'ajv/dist/2019.js'
import { Ajv2020 } from 'ajv/dist/2020.js'
import addFormats from 'ajv-formats'

const OPTIONS: Options = { allErrors: true, strict: false, logger: false, ownProperties: true }

interface Complaint {
  message: string
  path: Path
  code?: string
  keys?: string[]
}

/** The validator knows no `bigint`. It gets a rounded copy, and the data keeps every digit. */
function withNumbers(value: unknown): unknown {
  if (typeof value === 'bigint') return Number(value)
  if (Array.isArray(value)) return value.map(withNumbers)
  if (typeof value !== 'object' || value === null) return value
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, withNumbers(child)]))
}

function compile(description: object, file: string): ValidateFunction {
  const { $schema = '', ...rest } = description as { $schema?: string }
  let drafts = [Ajv2020, Ajv]
  if ($schema) drafts = [/2020/.test($schema) ? Ajv2020 : /2019/.test($schema) ? Ajv2019 : Ajv]
  let failure: unknown
  for (const Draft of drafts) {
    try {
      const validator = new Draft(OPTIONS)
      addFormats(validator)
      return validator.compile($schema ? rest : description)
    } catch (error) {
      failure ??= error
    }
  }
  const reason = `not a usable JSON Schema: ${(failure as Error).message}`
  throw new CfgError({ code: 'schema', reason, source: file }, { cause: failure })
}

function pathOf(pointer: string, data: unknown): Path {
  let holder = data
  return pointer
    .split('/')
    .slice(1)
    .map((escaped) => {
      const key = escaped.replaceAll('~1', '/').replaceAll('~0', '~')
      const step = Array.isArray(holder) ? Number(key) : key
      holder = (holder as Record<string, unknown>)[key]
      return step
    })
}

function complaintOf({ instancePath, params, message }: ErrorObject, data: unknown): Complaint {
  const path = pathOf(instancePath, data)
  const unknown: string | undefined = params.additionalProperty ?? params.unevaluatedProperty
  if (unknown !== undefined)
    return { message: '', path, code: 'unrecognized_keys', keys: [unknown] }
  if (params.missingProperty !== undefined) {
    return { message: 'this is missing.', path: [...path, params.missingProperty] }
  }
  const choices =
    params.allowedValues ?? ('allowedValue' in params ? [params.allowedValue] : undefined)
  const wanted = choices?.map((choice: unknown) => JSON.stringify(choice)).join(' or ')
  return { message: wanted ? `must be ${wanted}.` : `${message}.`, path }
}

/** Where no branch of a union fits, that one issue says more than each branch's own. */
function withoutEchoes(errors: ErrorObject[]): ErrorObject[] {
  const isUnion = ({ keyword }: ErrorObject): boolean => keyword === 'anyOf' || keyword === 'oneOf'
  const unions = new Set(errors.filter(isUnion).map((error) => error.instancePath))
  return errors.filter(
    (error) => error.keyword !== 'if' && (isUnion(error) || !unions.has(error.instancePath)),
  )
}

/** A JSON Schema as a Standard Schema, so that it converts and locates like any other. */
export function standardSchema(given: unknown, file: string): Schema {
  const description = withNumbers(given) ?? 'null'
  const check = compile(description as object, file)
  const validate = (value: unknown): { value: unknown } | { issues: Complaint[] } =>
    check(withNumbers(value))
      ? { value }
      : { issues: withoutEchoes(check.errors ?? []).map((error) => complaintOf(error, value)) }
  const jsonSchema = { input: (): unknown => description }
  return { '~standard': { version: 1, vendor: 'ajv', validate, jsonSchema } } as Schema
}
