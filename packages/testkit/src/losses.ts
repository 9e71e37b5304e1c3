import type { Plain } from './profile.js'

/** A scalar in a format that holds only text. */
export const asText = (scalar: Plain): string => (scalar === null ? '' : String(scalar))

/** Changes each value of a dictionary. `undefined` drops the key. */
export function mapValues(dict: Plain, change: (value: Plain, key: string) => Plain): Plain {
  const entries = [...(dict as Map<string, Plain>)].map(([key, value]) => [key, change(value, key)])
  return new Map(entries.filter(([, value]) => value !== undefined) as [string, Plain][])
}

/** A list that is spelled by repetition: one of one is its item, and one of none vanishes. */
export const gatherRepeats = (items: Plain[]): Plain => (items.length > 1 ? items : items[0])

/** In a format with typed values, a small `bigint` reads back as a number. */
export function settleTyped(value: Plain): Plain {
  if (Array.isArray(value)) return value.map(settleTyped)
  if (value instanceof Map) return mapValues(value, settleTyped)
  return typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value
}
