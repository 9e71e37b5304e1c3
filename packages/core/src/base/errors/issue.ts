import type { Location, Path } from '../types/public.js'

/** What kind of thing went wrong. Later releases may add codes. */
export type ErrorCode =
  | 'syntax'
  | 'indentation'
  | 'duplicate-key'
  | 'encoding'
  | 'too-large'
  | 'too-deep'
  | 'schema'
  | 'not-found'
  | 'unrepresentable'
  | 'invalid-argument'
  | 'unknown-format'
  | 'io'
  | 'import'
  | 'conflict'
  | 'bad-bundle'
  | 'bad-record'
  | 'command-failed'

/** One problem in a document or a value. */
export interface Issue {
  code: ErrorCode
  /** What is wrong, without the place. */
  reason: string
  /** The file name. */
  source?: string | undefined
  location?: Location | undefined
  /** Where in the data. */
  path?: Path | undefined
  /** What to do about it. */
  hint?: string | undefined
  /** The other place of a conflict. */
  related?: { source?: string | undefined; location?: Location | undefined } | undefined
}
