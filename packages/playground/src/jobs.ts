import type { FormatName } from '@cfg/all'

export type SourceFormat = 'yaml' | 'toml' | 'jsonc'

/** What the page asks of its worker. */
export type Job =
  | {
      kind: 'convert'
      text: string
      from: SourceFormat | 'auto'
      to: FormatName
      infersSchema: boolean
    }
  | { kind: 'read'; text: string; from: FormatName; schema: string }

export interface Outcome {
  /** None if it failed. */
  text?: string
  /** Its errors or warnings. */
  report: string
  /** Where in the job's text the first error is. */
  offset?: number | undefined
  /** Of a migration: the schema that remembers the types, and what converting back gives. */
  schema?: string | undefined
  back?: string | undefined
}
