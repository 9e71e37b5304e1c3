// The keywords that are about the value itself. Each gives what is wrong, or nothing.

import { toRegExp } from '@cfg/core/internal'
import { fullFormats } from 'ajv-formats/dist/formats.js'
import { isRaw, type Raw } from './documents.js'
import { type Fault, wanting } from './faults.js'

type Assertion = (held: never, value: unknown, schema: Raw) => string | Omit<Fault, 'path'> | false

/** As in JSON, a key whose value is `undefined` is not there. */
export const keysOf = (value: unknown): string[] =>
  isRaw(value) ? Object.keys(value).filter((key) => value[key] !== undefined) : []

export const count = (number: unknown, noun: string): string =>
  `${number} ${noun}${number === 1 ? '' : 's'}`

const patterns = new Map<string, RegExp>()

export function patternOf(source: string): RegExp {
  const pattern = patterns.get(source) ?? (toRegExp(source) as RegExp)
  patterns.set(source, pattern)
  return pattern
}

/** An integer beyond the safe range is compared as the nearest double. */
const plain = (value: unknown): unknown => (typeof value === 'bigint' ? Number(value) : value)

/** Text that is the same for equal values. */
export function fingerprint(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(fingerprint)}]`
  if (!isRaw(value)) return typeof value === 'string' ? JSON.stringify(value) : `${plain(value)}`
  const fields = keysOf(value).map((key) => `${JSON.stringify(key)}:${fingerprint(value[key])}`)
  return `{${fields.sort()}}`
}

const isEqual = (one: unknown, other: unknown): boolean =>
  typeof one === 'object' && typeof other === 'object'
    ? fingerprint(one) === fingerprint(other)
    : plain(one) === plain(other)

const listings = new WeakMap<unknown[], Set<string>>()

/** A schema may list thousands of values, and is asked about each key of a file. */
function isListed(values: unknown[], value: unknown): boolean {
  if (values.length < 16) return values.some((one) => isEqual(one, value))
  if (!listings.has(values)) listings.set(values, new Set(values.map(fingerprint)))
  return !!listings.get(values)?.has(fingerprint(value))
}

function isOfType(type: string, value: unknown): boolean {
  if (type === 'integer') return Number.isInteger(plain(value))
  if (type === 'object') return isRaw(value)
  if (type === 'array') return Array.isArray(value)
  return type === 'null' ? value === null : typeof plain(value) === type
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

const ofNumber =
  (words: string, holds: (value: number, limit: number) => boolean): Assertion =>
  (limit: number, value) =>
    isOfType('number', value) &&
    !holds(Number(value), Number(limit)) &&
    `must be ${words} ${limit}.`

/** The two keywords that bound the size of one kind of value. */
function sizes(
  name: string,
  noun: string,
  sizeOf: (value: unknown) => number,
): Record<string, Assertion> {
  return {
    [`min${name}`]: (least: number, value) =>
      sizeOf(value) < least && `must have at least ${count(least, noun)}.`,
    [`max${name}`]: (most: number, value) =>
      sizeOf(value) > most && `must have at most ${count(most, noun)}.`,
  }
}

interface NamedFormat {
  type?: string
  validate?: RegExp | ((value: never) => boolean)
  compare?(value: string, limit: string): number | undefined
}

function formatNamed(name: unknown): NamedFormat {
  const format = Object.hasOwn(fullFormats, `${name}`) && fullFormats[name as 'date']
  const isTest = format instanceof RegExp || typeof format === 'function'
  return isTest ? { validate: format } : Object(format)
}

const inFormat =
  (words: string, holds: (order: number) => boolean): Assertion =>
  (limit: string, value, { format }) => {
    const order =
      typeof value === 'string' ? formatNamed(format).compare?.(value, limit) : undefined
    return order !== undefined && !holds(order) && `must be ${words} ${limit}.`
  }

export const ASSERTIONS: Record<string, Assertion> = {
  type(given: string | string[], value) {
    const types = typeof given === 'string' ? [given] : given
    return !types.some((type) => isOfType(type, value)) && wanting({ types })
  },
  const: (only, value) => !isEqual(only, value) && wanting({ values: [only] }),
  enum: (values: unknown[], value) => !isListed(values, value) && wanting({ values }),

  minimum: ofNumber('at least', (value, limit) => value >= limit),
  maximum: ofNumber('at most', (value, limit) => value <= limit),
  exclusiveMinimum: ofNumber('more than', (value, limit) => value > limit),
  exclusiveMaximum: ofNumber('less than', (value, limit) => value < limit),
  multipleOf: ofNumber('a multiple of', (value, factor) => isMultiple(factor, value)),

  ...sizes('Length', 'character', (value) => (typeof value === 'string' ? [...value].length : NaN)),
  ...sizes('Items', 'item', (value) => (Array.isArray(value) ? value.length : NaN)),
  ...sizes('Properties', 'key', (value) => (isRaw(value) ? keysOf(value).length : NaN)),

  pattern: (source: string, value) =>
    typeof value === 'string' &&
    !patternOf(source).test(value) &&
    `must fit the pattern ${source}.`,
  format(name: string, value) {
    const { type = 'string', validate } = formatNamed(name)
    if (!validate || !isOfType(type, value)) return false
    const isValid =
      validate instanceof RegExp ? validate.test(`${value}`) : validate(plain(value) as never)
    return !isValid && `must be a valid ${name}.`
  },
  formatMinimum: inFormat('no earlier than', (order) => order >= 0),
  formatMaximum: inFormat('no later than', (order) => order <= 0),
  formatExclusiveMinimum: inFormat('later than', (order) => order > 0),
  formatExclusiveMaximum: inFormat('earlier than', (order) => order < 0),
}
