import type { Path } from '@cfg/core'
import type { Notation, Written } from '@cfg/core/internal'
import type { Origin } from './types.js'

/** What one file, one variable or one data layer gives. */
export interface Contribution {
  kind: 'file' | 'variable' | 'data'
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

export const isObject = (value: unknown): value is Record<string | number, unknown> =>
  typeof value === 'object' && value !== null

/** The value at a path, going by own keys alone. */
export function valueAt(data: unknown, path: Path): unknown {
  let value = data
  for (const step of path)
    value = isObject(value) && Object.hasOwn(value, step) ? value[step] : undefined
  return value
}
