import { sharedMap } from '../shared.js'
import type { Span } from '../text/search.js'
import type { Location } from '../types.js'

/** A change to the text that mends an issue. */
export interface Fix extends Span {
  title: string
  text: string
}

/** What an editor wants to know of an issue. */
export interface Details {
  /** Where the text that it is about ends. */
  end?: number | undefined
  fix?: Fix | undefined
  /** It is about a key that is not there. */
  isMissing?: boolean | undefined
}

/** By the location of their issue. They may quote the text, so they are kept out of the error. */
export const detailsAt: WeakMap<Location, Details> = /* @__PURE__ */ sharedMap('cfg.details')
