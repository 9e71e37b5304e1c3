import type { Kind } from '../shape/json-schema.js'
import { kindOf } from '../shape/rule.js'
import type { Shape } from '../shape/shape.js'
import { type Conversion, isFields, WRONG_KIND } from './conversion.js'
import {
  asIsoDate,
  BOOLEAN_HINT,
  DATE_HINT,
  isOutOfRange,
  NUMBER_HINT,
  toBigInt,
  toBoolean,
  toDate,
  toNumber,
} from './scalars.js'

const FAILED = /* @__PURE__ */ Symbol()

function fail(
  conversion: Conversion,
  reason: string,
  hint?: string,
  isIssue = false,
): typeof FAILED {
  conversion.misfit(undefined, reason, hint, { isIssue })
  return FAILED
}

function fromText(conversion: Conversion, shape: Shape, kind: Kind, text: string): unknown {
  if (kind === 'string') return text
  if (kind === 'boolean' && conversion.notation.takesBits && /^[01]$/.test(text)) {
    conversion.uncertainties++
    return text === '1'
  }
  if (kind === 'boolean')
    return toBoolean(text) ?? fail(conversion, 'expected true or false.', BOOLEAN_HINT)
  if (kind === 'null') return text ? fail(conversion, 'expected no value.') : null
  if (kind === 'date') return toDate(text) ?? fail(conversion, 'expected a date.', DATE_HINT)
  if (kind === 'bigint')
    return toBigInt(text) ?? fail(conversion, 'expected a whole number.', 'Write its digits alone.')
  const number = toNumber(text)
  if (number === undefined) return fail(conversion, 'expected a number.', NUMBER_HINT)
  if (!isOutOfRange(number, text, kind === 'integer')) return number
  if (shape.shapes.hooks.takesBigInts && Number.isFinite(number)) return toBigInt(text) ?? number
  const hint = 'To keep every digit, have the schema take it as a bigint or a string.'
  return fail(conversion, 'this number is too large to hold exactly.', hint, true)
}

function isOfKind(value: unknown, kind: Kind): boolean {
  const own = kindOf(value)
  return (
    own === kind ||
    ((kind === 'integer' || kind === 'number') && (own === 'number' || own === 'bigint'))
  )
}

/** Applies the constraints that tell the branches of a union apart. */
function judge(conversion: Conversion, shape: Shape, kind: Kind, value: unknown): void {
  const { accepts } = shape.shapes.hooks
  let isFit = kind !== 'integer' || typeof value === 'bigint' || Number.isInteger(value)
  let isSure = true
  for (const rule of shape.binding) {
    const { not, format } = rule.schema
    isFit &&= rule.admits(value) && !(not !== undefined && accepts?.(not, value))
    // Only the schema itself can judge a named format, such as a URL.
    if (kind === 'string' && format !== undefined && !rule.patterns.length) isSure = false
  }
  if (!isFit) conversion.misfits++
  else if (!isSure) conversion.uncertainties++
}

export function convertScalar(
  conversion: Conversion,
  shape: Shape,
  kind: Kind,
  value: unknown,
): unknown {
  const { typed, blankIsTrue, loneIsList } = conversion.notation.traits
  let result = value
  // No format has dates of its own.
  if (typeof value === 'string' && (!typed || kind === 'date')) {
    result = fromText(conversion, shape, kind, typed ? asIsoDate(value) : value)
    if (result === FAILED) return value
  } else if (kind === 'bigint' && Number.isSafeInteger(value)) {
    result = BigInt(value as number)
  } else if (conversion.isBlank(value)) {
    if (kind === 'boolean' && blankIsTrue) result = true
    else if (kind === 'null') result = null
    else return conversion.misfit(value, 'expected a value after the key.')
  } else if (Array.isArray(value) && loneIsList) {
    return value.length === 1
      ? convertScalar(conversion, shape, kind, value[0])
      : conversion.repeated(value)
  } else if (isFields(value) || Array.isArray(value)) {
    return conversion.misfit(
      value,
      `expected a single value, found ${isFields(value) ? 'keys' : 'a list'}.`,
    )
  } else if (!isOfKind(value, kind)) {
    conversion.misfits += WRONG_KIND
    return value
  }
  if (conversion.trying) judge(conversion, shape, kind, result)
  return result
}
