import type { Location } from '../types/public.js'
import type { Span } from '../types/span.js'

/** A change to the text that mends an issue. */
export interface Fix extends Span {
  title: string
  text: string
}

/** What recovery and completion must know of a mistake. They never look at its wording. */
export type MistakeKind =
  | 'odd-indent' // Indentation that no line may have
  | 'outdented' // Less indentation than the first key has
  | 'misaligned' // In line with nothing above
  | 'not-item' // Among the items of a list
  | 'not-key' // Among the keys of a dictionary
  | 'outside' // Outside the block, section or value that it must be in
  | 'trailing' // After the end of a value
  | 'open-table' // A { that is never closed
  | 'open-array'
  | 'open-text'
  | 'stray-closer' // A bracket that closes nothing
  | 'crowded-closer' // One that needs a line of its own
  | 'no-comma'

/** What is known of an issue's place. It may quote secrets, so it is kept out of the error. */
export interface Details {
  /** The text that `report` quotes from. */
  text?: string | undefined
  kind?: MistakeKind | undefined
  /** Where the text that the issue is about ends. */
  end?: number | undefined
  fix?: Fix | undefined
  /** It is about a key that is not there. */
  isMissing?: boolean | undefined
}

const SHARED = /* @__PURE__ */ Symbol.for('cfg.at')

function sharedDetails(): WeakMap<Location, Details> {
  const shared = globalThis as { [SHARED]?: WeakMap<Location, Details> }
  shared[SHARED] ??= new WeakMap()
  return shared[SHARED]
}

/** Every copy of core in a process shares it: ESM, CommonJS, or inside a quick start. */
export const detailsAt: WeakMap<Location, Details> = /* @__PURE__ */ sharedDetails()

export const detailsOf = (issue: { location?: Location | undefined }): Details =>
  detailsAt.get(issue.location as Location) ?? {}
