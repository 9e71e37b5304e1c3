import { CfgError } from './error.js'
import type { Issue } from './issue.js'

export const MAX_SIZE = 2 ** 26
export const MAX_DEPTH = 256

export function checkSize(size: number, source?: string, maxSize: number = MAX_SIZE): void {
  if (size > maxSize) {
    throw new CfgError({
      code: 'too-large',
      reason: `the input is larger than maxSize (${maxSize}).`,
      source,
    })
  }
}

export function tooDeep(maxDepth: number): Issue {
  return { code: 'too-deep', reason: `nested deeper than maxDepth (${maxDepth}).` }
}

/** Runs recursive work. With a large `maxDepth`, the call stack gives out before the limit. */
export function guardStack<T>(work: () => T, source?: string): T {
  try {
    return work()
  } catch (error) {
    if (error instanceof CfgError || !/call stack|much recursion/.test(`${error}`)) throw error
    throw new CfgError({
      code: 'too-deep',
      reason: 'nested deeper than the call stack allows: lower maxDepth.',
      source,
    })
  }
}
