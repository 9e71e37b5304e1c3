import { createHash } from 'node:crypto'

export const sha256 = (content: Uint8Array | string): Buffer =>
  createHash('sha256').update(content).digest()

export const hashOf = (content: Uint8Array | string): string => sha256(content).toString('hex')

export type Check = (value: unknown) => boolean

export const isText: Check = (value) => typeof value === 'string' && !value.includes('\0')

export const isCount: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0

export const isTrue: Check = (value) => value === true

export const isSharedFormat: Check = (value) =>
  value === 'json' || value === 'toml' || value === 'yaml'

export const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || check(value)

export const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check)

export const tableOf =
  (check: Check): Check =>
  (value) =>
    typeof value === 'object' && value !== null && Object.values(value).every(check)

export const fields =
  (checks: Record<string, Check>): Check =>
  (value) =>
    Object.entries(checks).every(([key, check]) => check(Object(value)[key]))

/** The JSON in `bytes`, or `undefined` if they hold none. */
export function readJson(bytes: Buffer): unknown {
  try {
    return JSON.parse(bytes.toString())
  } catch {
    return undefined
  }
}
