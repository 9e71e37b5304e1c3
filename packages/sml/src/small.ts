import { CfgError, type Input } from '@cfg/core'
import { guardStack, type Selection, selectDocument } from '@cfg/core/internal-kit'
import { dialect } from './dialect.js'
import type { ParseOptions } from './types.js'

/** A part of a document. `small.path('hobbit::name', string)` reads from it. */
export type Small = Selection

/** Turns a part of a document into a value. */
export type FromSmall<T> = (small: Small) => T

/**
 * Reads a document with a reader of your own.
 *
 * @throws A `CfgError` at the first mistake, or at a value that the reader refuses.
 * @example
 * fromStr(text, (small) => small.path('db::port', u32))
 */
export function fromStr<T>(input: Input, reader: FromSmall<T>, options?: ParseOptions): T {
  return guardStack(() => reader(selectDocument(input, dialect, options)), options?.source)
}

/**
 * `fromStr`, which also prints the error's report to standard error before it throws.
 *
 * @throws As `fromStr`.
 * @example
 * fromStrDebug(text, (small) => small.path('db::port', u32))
 */
export function fromStrDebug<T>(input: Input, reader: FromSmall<T>, options?: ParseOptions): T {
  try {
    return fromStr(input, reader, options)
  } catch (error) {
    if (error instanceof CfgError) console.error(error.report())
    throw error
  }
}
