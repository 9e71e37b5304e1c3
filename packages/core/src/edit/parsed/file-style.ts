import type { Node } from '../../base/read/node.js'
import type { Entry } from './entries.js'

/** A document's text, with LF for CR, and its entries. */
export interface WholeText {
  text: string
  root: Node
  top: Entry
  /** What starts a comment. */
  markers: readonly string[]
}

/** What a whole document does as a rule, such as its step of indentation. Each is looked for once. */
export class FileStyle {
  readonly #known = new Map<unknown, unknown>()

  constructor(readonly outline: () => WholeText) {}

  of<T>(find: (outline: WholeText) => T): T {
    if (!this.#known.has(find)) this.#known.set(find, find(this.outline()))
    return this.#known.get(find) as T
  }
}
