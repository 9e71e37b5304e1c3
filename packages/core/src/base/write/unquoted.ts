import { hasTag } from '../types/tag.js'

/**
 * A value that one format writes as it stands: a date, YAML's `1e3`, on which its readers differ, or
 * what is moved within a file. To any other format it is its `value`.
 */
export class Unquoted {
  constructor(
    /** The name of that format. */
    readonly format: string,
    readonly text: string,
    readonly value: unknown = text,
  ) {}

  toJSON(): unknown {
    return this.value
  }

  get [Symbol.toStringTag](): string {
    return 'Unquoted'
  }

  static [Symbol.hasInstance](value: unknown): boolean {
    return hasTag(value, 'Unquoted')
  }
}

/** A dictionary of which these keys are written as they stand, such as YAML's `on` or `80`. */
export interface UnquotedKeys extends Map<string, unknown> {
  unquotedKeys?: ReadonlySet<string> | undefined
}
