// The schema that turns the text of a migrated file back into the data that it came from.

import { toLiteral } from '@cfg/core/internal'
import { isCollection, Numeral, Unquoted, type UnquotedKeys, Writing } from '@cfg/core/internal-kit'
import { MAY_BE_UNQUOTED, mediaOf } from '../convert/as-written.js'
import { plainScalar } from '../tree.js'
import { looksTyped } from '../typed-text.js'
import { isSame } from './compare.js'

export type Described = Record<string, unknown>

/** A value, and each thing that the user's own schema alone would make of its text. */
export interface Sample {
  value: unknown
  readings?: unknown[] | undefined
}

const NUMBER = '[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]+)?'
const BOOLEAN = 'true|false'

export const BLANK: Described = {
  description: 'Null while it is empty. It may become any value.',
  type: ['null', 'string', 'number', 'boolean', 'array', 'object'],
  minLength: 1,
}
export const BLANK_REF = '#/$defs/blank'

function typeOf(value: unknown): string {
  if (value === null) return 'null'
  if (value instanceof Map) return 'object'
  if (Array.isArray(value)) return 'array'
  if (value instanceof Unquoted) return 'string'
  if (value instanceof Numeral) return value.isFloat ? 'number' : 'integer'
  if (typeof value === 'number') return Number.isInteger(value) ? 'integer' : 'number'
  return typeof value === 'bigint' ? 'integer' : typeof value
}

const isOpen = ({ value, readings }: Sample): boolean =>
  !readings ||
  (typeof value === 'string' && looksTyped(value)) ||
  readings.some((one) =>
    isCollection(value) ? typeOf(one) !== typeOf(value) : !isSame(value, one),
  )

const childOf = ({ readings }: Sample, step: string | number, value: unknown): Sample => ({
  value,
  readings: readings?.map((one) =>
    one instanceof Map ? one.get(step) : Array.isArray(one) ? one[step as number] : undefined,
  ),
})

/** Whether one text has to be read in two ways. */
function hasClash(scalars: unknown[]): boolean {
  const writing = new Writing()
  const readings = new Map<string, string>()
  const { format = '' } = scalars.find((value) => value instanceof Unquoted) ?? {}
  return scalars.some((value) => {
    const text = writing.text(writing.resolve(value))
    const reading = value instanceof Unquoted ? 'unquoted' : typeOf(value)
    // What has no quotes is known by its looks, so all that looks like it counts as one text.
    const key = MAY_BE_UNQUOTED[format]?.(text) ? '\0' : text
    return (readings.get(key) ?? readings.set(key, reading).get(key)) !== reading
  })
}

/** Where text is allowed, text is what a value stays, so what must convert is ruled out as text. */
function exceptions(scalars: unknown[], types: Set<string>): Described[] {
  const patterns = [
    ...(types.has('integer') || types.has('number') ? [NUMBER] : []),
    ...(types.has('boolean') ? [BOOLEAN] : []),
  ]
  const texts = [...new Set(scalars.filter((value) => typeof value === 'string'))]
  const pattern = `^(${patterns.join('|')})$`
  const converts = new RegExp(pattern)
  const exempt = texts.filter((text) => converts.test(text))
  // Nor may such text be inferred to be what it looks like.
  const present = new Set(scalars.map(plainScalar))
  const lookalikes = texts.map(toLiteral).filter((one) => one !== undefined && !present.has(one))
  return [
    ...(patterns.length
      ? [{ type: 'string', pattern, ...(exempt.length ? { not: { enum: exempt } } : {}) }]
      : []),
    ...(lookalikes.length ? [{ enum: lookalikes }] : []),
  ]
}

function ownKeywords(values: unknown[]): Described {
  const scalars = values.filter((value) => !isCollection(value))
  const types = new Set(values.map(typeOf))
  if (types.has('number')) types.delete('integer')
  const own: Described = types.has('null')
    ? { $ref: BLANK_REF }
    : { type: types.size > 1 ? [...types] : [...types][0] }
  const unquoted = scalars.find((value) => value instanceof Unquoted)
  if (unquoted) own.contentMediaType = mediaOf(unquoted.format)
  const mayBeText = types.size > 1 && (types.has('string') || types.has('null'))
  const [first, ...more] = mayBeText ? exceptions(scalars, types) : []
  return first ? { ...own, not: more.length ? { anyOf: [first, ...more] } : first } : own
}

const isEmpty = (schema: Described): boolean => !Object.keys(schema).length

const unquotedKeysOf = (value: unknown): ReadonlySet<string> | undefined =>
  (value as UnquotedKeys | null)?.unquotedKeys

/** Nobody reads the schema of more keys than this one by one. */
const MOST_NAMED = 1000

const asJson = (schema: Described): string =>
  JSON.stringify(schema, (_, value) =>
    value instanceof Map ? [...value] : typeof value === 'bigint' ? [`${value}`] : value,
  )

/** A very large dictionary whose values are all alike is a record, with one schema for them all. */
function asRecord(properties: Map<string, Described>): Described | undefined {
  if (properties.size <= MOST_NAMED) return undefined
  const [first = {}, ...others] = properties.values()
  const model = asJson(first)
  return others.every((one) => asJson(one) === model) ? { additionalProperties: first } : undefined
}

function forKeys(samples: Sample[]): Described | undefined {
  const byKey = new Map<string, Sample[]>()
  for (const sample of samples) {
    for (const [key, value] of sample.value instanceof Map ? sample.value : []) {
      const child = childOf(sample, key, value)
      if (!byKey.get(key)?.push(child)) byKey.set(key, [child])
    }
  }
  const plain = new Set(samples.flatMap(({ value }) => [...(unquotedKeysOf(value) ?? [])]))
  const isQuoted = (value: unknown): boolean =>
    value instanceof Map &&
    [...value.keys()].some((key) => plain.has(key) && !unquotedKeysOf(value)?.has(key))
  if (plain.size && samples.some(({ value }) => isQuoted(value))) return undefined
  const properties = new Map<string, Described>()
  for (const [key, children] of byKey) {
    const schema = infer(children)
    if (!schema) return undefined
    if (!isEmpty(schema)) properties.set(key, schema)
  }
  const unquoted = { enum: [...plain], contentMediaType: mediaOf('yaml') }
  // The user's own schema may name other keys, with other types.
  const record = samples[0]?.readings ? undefined : asRecord(properties)
  return {
    ...(plain.size ? { propertyNames: { anyOf: [unquoted, {}] } } : {}),
    ...(record ?? (properties.size ? { properties } : {})),
  }
}

/** Items share one schema, but for as few of the first as need their own. */
function forItems(samples: Sample[]): Described | undefined {
  const byIndex: Sample[][] = []
  for (const sample of samples) {
    for (const [index, value] of Array.isArray(sample.value) ? sample.value.entries() : []) {
      byIndex[index] ??= []
      byIndex[index].push(childOf(sample, index, value))
    }
  }
  const from = (index: number): Described | undefined => infer(byIndex.slice(index).flat())
  let items = from(0)
  let [tooFew, enough] = [0, items ? 0 : byIndex.length]
  while (enough - tooFew > 1) {
    const middle = (tooFew + enough) >> 1
    const shared = from(middle)
    if (shared) [enough, items] = [middle, shared]
    else tooFew = middle
  }
  const prefixItems = byIndex.slice(0, enough).map(infer)
  if (prefixItems.includes(undefined)) return undefined
  return { ...(enough ? { prefixItems } : {}), ...(items && !isEmpty(items) ? { items } : {}) }
}

/** One schema for all that stands in one place, or `undefined` if no single one reads it all back. */
export function infer(samples: Sample[]): Described | undefined {
  if (!samples.length) return {}
  const values = samples.map(({ value }) => value)
  const isNeeded = samples.some(isOpen)
  if (isNeeded && !samples[1] && !isCollection(values[0])) return ownKeywords(values)
  if (isNeeded && hasClash(values.filter((value) => !isCollection(value)))) return undefined
  const keys = forKeys(samples)
  const items = keys && forItems(samples)
  return items && { ...(isNeeded ? ownKeywords(values) : {}), ...keys, ...items }
}
