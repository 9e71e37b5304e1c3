import { CfgError } from '@cfg/core'

/** The `CfgError` that `work` throws. Anything else fails the test. */
export function errorOf(work: () => unknown): CfgError {
  try {
    work()
  } catch (error) {
    if (error instanceof CfgError) return error
    throw error
  }
  throw new Error('expected a CfgError, but nothing was thrown')
}

/** The place of an error or issue, as `2:11`. */
export function placeOf({ location }: Pick<CfgError['issues'][number], 'location'>): string {
  return `${location?.line}:${location?.column}`
}

export function utf16(text: string, order: 'le' | 'be'): Buffer {
  const bytes = Buffer.from(text, 'utf16le')
  return order === 'le' ? bytes : bytes.swap16()
}
