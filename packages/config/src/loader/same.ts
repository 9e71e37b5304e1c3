import { isFields } from '@cfg/core/internal'
import { isObject } from './layer.js'

/** Their text says all that there is to them. */
const TEXTUAL = /^\[object (URL|RegExp|Reference|Raw)\]$/

const tagOf = (value: unknown): string => Object.prototype.toString.call(value)

/** Whether two values are surely equal. Instances of other classes may differ in private. */
export function isSame(one: unknown, other: unknown, depth = 0): boolean {
  if (Object.is(one, other)) return true
  if (!isObject(one) || !isObject(other) || tagOf(one) !== tagOf(other)) return false
  // A transform may tie a value into a circle.
  if (depth > 256) return false
  if (one instanceof Date) return Object.is(Number(one), Number(other))
  if (TEXTUAL.test(tagOf(one))) return String(one) === String(other)
  if (one instanceof Map || one instanceof Set)
    return isSame([...one], [...(other as unknown as Set<unknown>)], depth + 1)
  if (!Array.isArray(one) && !(isFields(one) && isFields(other))) return false
  const keys = Object.keys(one)
  return (
    keys.length === Object.keys(other).length &&
    keys.every(
      (key) => Object.hasOwn(other, key) && isSame(Object(one)[key], other[key], depth + 1),
    )
  )
}
