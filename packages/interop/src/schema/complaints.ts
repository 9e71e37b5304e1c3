import type { Path } from '@cfg/core'
import type { ErrorObject } from 'ajv'

/** An issue in the form that zod gives, which core knows. */
export interface Complaint {
  message: string
  path: Path
  code?: string
  keys?: string[]
}

/** The validator's errors for a value and a definition. */
export type ErrorsOf = (definition: unknown, value: unknown) => ErrorObject[]

function pathOf(pointer: string, data: unknown): Path {
  let holder = data
  return pointer
    .split('/')
    .slice(1)
    .map((escaped) => {
      const key = escaped.replaceAll('~1', '/').replaceAll('~0', '~')
      const step = Array.isArray(holder) ? Number(key) : key
      holder = Object(holder)[key]
      return step
    })
}

const choicesOf = ({ params }: ErrorObject): unknown[] | undefined =>
  params.allowedValues ?? ('allowedValue' in params ? [params.allowedValue] : undefined)

const MOST_CHOICES = 12

function oneOf(choices: string[]): string {
  const more = choices.length - MOST_CHOICES
  return (more > 1 ? [...choices.slice(0, MOST_CHOICES), `one of ${more} others`] : choices).join(
    ' or ',
  )
}

export function complaintOf(error: ErrorObject, data: unknown): Complaint {
  const { instancePath, params, message, propertyName, keyword } = error
  const path = pathOf(instancePath, data)
  const unknown: string | undefined = params.additionalProperty ?? params.unevaluatedProperty
  if (unknown !== undefined)
    return { message: '', path, code: 'unrecognized_keys', keys: [unknown] }
  if (params.missingProperty !== undefined)
    return { message: 'this is missing.', path: [...path, params.missingProperty] }
  const choices = choicesOf(error)?.map((choice) => JSON.stringify(choice))
  const wanted = choices
    ? `must be ${oneOf(choices)}.`
    : /^(not|false schema)$/.test(keyword)
      ? 'this is not allowed here.'
      : `${message}.`
  if (propertyName === undefined) return { message: wanted, path }
  return {
    message: wanted.replace(/^must/, 'this key must'),
    path: [...path, propertyName],
    code: 'invalid_key',
  }
}

/** A branch that is of another type, or has another tag, is not what the value was meant to be. */
function distance(errors: ErrorObject[]): number {
  return errors.reduce((sum, error) => {
    const depth = error.instancePath.split('/').length - 1
    const isTag = depth === 1 && choicesOf(error)?.length === 1
    return sum + (!depth && error.keyword === 'type' ? 1e6 : isTag ? 1e3 : depth ? 1 : 2)
  }, 0)
}

/** Where every branch wants another value in one place, that is one error with all of them. */
function joined(branches: ErrorObject[][]): ErrorObject | undefined {
  const isAbout = (error: ErrorObject): boolean => error.keyword === 'type' || !!choicesOf(error)
  const path = branches[0]?.find(isAbout)?.instancePath
  const errors = branches.map((own) =>
    own.filter((error) => isAbout(error) && error.instancePath === path),
  )
  if (errors.some(({ length }) => !length)) return undefined
  const wanted = errors.flatMap((own) => {
    const choices = own.map(choicesOf).find(Boolean)
    return choices?.map((choice) => JSON.stringify(choice)) ?? own[0]?.params.type
  })
  return {
    ...(errors[0]?.[0] as ErrorObject),
    params: {},
    message: `must be ${oneOf([...new Set(wanted)])}`,
  }
}

function explainUnion(
  union: ErrorObject,
  branches: ErrorObject[][],
  errorsOf: ErrorsOf,
): ErrorObject[] {
  if (union.params.passingSchemas)
    return [{ ...union, message: 'must fit exactly one of its forms, but fits several' }]
  const explained = branches.map((errors) => withCauses(errors, errorsOf))
  const ofItsType = explained.filter((errors) => distance(errors) < 1e6)
  const [nearest = []] = explained.toSorted((a, b) => distance(a) - distance(b))
  const isScalar = typeof union.data !== 'object' || union.data === null
  const all =
    (distance(nearest) >= 1e3 || isScalar) &&
    joined(isScalar || !ofItsType.length ? explained : ofItsType)
  return (all ? [all] : nearest).map((error) => ({
    ...error,
    instancePath: union.instancePath + error.instancePath,
    propertyName: union.propertyName ?? error.propertyName,
  }))
}

/** How many of the errors before one, up to `most`, are about its items. */
function countBelow(errors: readonly ErrorObject[], index: number, most: number): number {
  const below = `${errors[index]?.instancePath}/`
  let count = 0
  while (count < most && errors[index - count - 1]?.instancePath.startsWith(below)) count++
  return count
}

/** The errors that name a cause. Of a union that nothing fits, those are its nearest branch's. */
export function withCauses(errors: readonly ErrorObject[], errorsOf: ErrorsOf): ErrorObject[] {
  const causes: ErrorObject[][] = []
  for (let index = errors.length - 1; index >= 0; index--) {
    const error = errors[index] as ErrorObject
    const { keyword, params, schema, data, instancePath } = error
    if (keyword === 'anyOf' || keyword === 'oneOf') {
      // The errors of its branches come just before it. The validator stops at a second that fits.
      const tried = (schema as unknown[]).slice(
        0,
        params.passingSchemas ? params.passingSchemas[1] : undefined,
      )
      const branches = tried.map((branch) => errorsOf(branch, data))
      index -= branches.flat().length
      causes.push(explainUnion(error, branches, errorsOf))
    } else if (keyword === 'contains' || keyword === 'propertyNames') {
      // So do those of each item or key that was tried.
      const tried = keyword === 'contains' ? (data as unknown[]) : [params.propertyName]
      const own = tried.flatMap((one) => errorsOf(schema, one))
      index -=
        keyword === 'contains' && 'maxContains' in params
          ? countBelow(errors, index, own.length)
          : own.length
      const { propertyName } = params
      const causesOfKey = (): ErrorObject[] =>
        withCauses(own, errorsOf).map((one) => ({ ...one, instancePath, propertyName }))
      causes.push(keyword === 'contains' ? [error] : causesOfKey())
    } else if (keyword !== 'if') causes.push([error])
  }
  const seen = new Set<string>()
  return causes
    .reverse()
    .flat()
    .filter(({ instancePath, message, params, propertyName }) => {
      const key = JSON.stringify([
        instancePath,
        propertyName,
        params.missingProperty ?? [message, params],
      ])
      return !seen.has(key) && seen.add(key)
    })
}
