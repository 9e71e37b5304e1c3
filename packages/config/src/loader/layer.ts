import type { Path } from '@cfg/core'
import { type Expectation, isFields, type Notation, type Written } from '@cfg/core/internal'
import type { Origin } from './types.js'

/** What one file, one variable or one data layer gives. */
export interface Contribution {
  /** A flag is a `variable`. A `default` is the schema's own, of which a variable changes a part. */
  kind: 'file' | 'variable' | 'data' | 'default'
  source: string
  /** Where `data` goes in the config. */
  path: Path
  data: unknown
  notation: Notation
  /** A variable's value, as it was set. */
  text?: string
  /** A variable's line in a `.env` file. */
  line?: (() => Origin) | undefined
  /** It came from a secret file. */
  isSecret?: boolean
  /** A file's data with places. Only errors and origins pay for it. */
  written?(): Written
}

/** Where a contribution that has no nodes stands. */
export const placeOf = ({ source, line }: Pick<Contribution, 'source' | 'line'>): Origin =>
  line?.() ?? { source }

export const startsWith = (path: Path, start: Path): boolean =>
  start.every((step, index) => `${step}` === `${path[index]}` && index < path.length)

/** A layer may name its schema, for editors. */
export function withoutSchemaKey(data: unknown, expected: Expectation): unknown {
  if (!isFields(data) || !('$schema' in data) || expected.names.includes('$schema')) return data
  const { $schema: _, ...rest } = data
  return rest
}

/** The default that the schema has for `path`, and the path of the value whose default it is a part of. */
export function defaultAt(
  top: Expectation,
  path: Path,
): { value: unknown; owner: Path; whole: unknown } | undefined {
  for (const [level, { schemas }] of top.along(path).entries()) {
    const whole = schemas.find((schema) => schema.default !== undefined)?.default
    const value = valueAt(whole, path.slice(level))
    if (value !== undefined) return { value, owner: path.slice(0, level), whole }
  }
  return undefined
}

export const isObject = (value: unknown): value is Record<string | number, unknown> =>
  typeof value === 'object' && value !== null

/** The value at a path, going by own keys alone. */
export function valueAt(data: unknown, path: Path): unknown {
  let value = data
  for (const step of path)
    value = isObject(value) && Object.hasOwn(value, step) ? value[step] : undefined
  return value
}
