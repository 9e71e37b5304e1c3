import { hasTag } from './tag.js'

/** A value with a tag that means something to one application alone, as in YAML's `!Ref name`. */
export class Tagged<Value = unknown> {
  constructor(
    /** As it is written, such as `!Ref`. */
    readonly tag: string,
    readonly value: Value,
  ) {}

  /** Tells writers that this is not a dictionary, and holds across copies of core. */
  get [Symbol.toStringTag](): string {
    return 'Tagged'
  }

  static [Symbol.hasInstance](value: unknown): boolean {
    return hasTag(value, 'Tagged')
  }
}
