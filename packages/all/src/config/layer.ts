import type { Issue, Path } from '@cfg/core'
import type { Notation, Written } from '@cfg/core/internal'
import type { Expectation } from './expectation.js'
import type { Inputs } from './inputs.js'

/** What one file, one variable or one data layer gives. */
export interface Contribution {
  kind: 'file' | 'variable' | 'data'
  source: string
  /** From the top of the config down. */
  data: unknown
  notation: Notation
  /** A variable's value, as it was set. */
  text?: string
  /** It came from a secret file. */
  isSecret?: boolean
  /** A file's data with places. Only errors and origins pay for it. */
  written?(): Written
}

/** What a layer needs to be read, and where it puts what it finds. */
export interface Gathering {
  expected: Expectation
  inputs: Inputs
  contributions: Contribution[]
  issues: Issue[]
  warnings: Issue[]
  /** The values that are unknown, because what should give them has an issue. */
  gaps: Path[]
}

export const startsWith = (path: Path, start: Path): boolean =>
  start.every((step, index) => step === path[index])

export const isCollection = (value: unknown): value is Record<string | number, unknown> =>
  typeof value === 'object' && value !== null

/** The value at a path, going by own keys alone. */
export function valueAt(data: unknown, path: Path): unknown {
  let value = data
  for (const step of path)
    value = isCollection(value) && Object.hasOwn(value, step) ? value[step] : undefined
  return value
}
