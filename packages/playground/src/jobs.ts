import type { FormatName } from '@cfg/all'

export type SourceFormat = 'yaml' | 'toml' | 'jsonc'

/** What the page asks of its worker. */
export type Job =
  | { kind: 'convert'; text: string; from: SourceFormat | 'auto'; to: FormatName }
  | { kind: 'read'; text: string; from: FormatName; schema: string }

export interface Outcome {
  /** None if it failed. */
  text?: string
  /** Its errors or warnings. */
  report: string
}
