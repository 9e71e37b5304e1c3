import type { Node } from '../read/node.js'
import type { Entry } from './entries.js'

/** A document's text, with LF for CR, and its entries. */
export interface Outline {
  text: string
  root: Node
  top: Entry
}

/** What a whole document does as a rule, such as its step of indentation. Each is looked for once. */
export class Habits {
  readonly #known = new Map<unknown, unknown>()

  constructor(readonly outline: () => Outline) {}

  of<T>(find: (outline: Outline) => T): T {
    if (!this.#known.has(find)) this.#known.set(find, find(this.outline()))
    return this.#known.get(find) as T
  }
}
