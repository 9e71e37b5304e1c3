import { hasTag } from '../types/tag.js'

/**
 * A scalar that one format writes as it stands, since its readers give it a type that ours lacks or
 * that they differ on: a date, or YAML's `1e3`. To any other format it is its `value`.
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
