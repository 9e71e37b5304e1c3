import { hasTag, isWord } from '@cfg/core/internal-kit'

// The tags of these two also tell writers that they are not tables.

/** A bare dotted path such as `pkgs.zsh`. Only a Nix target can hold one, but JSON holds `null` too. */
export class Reference {
  /** Its keys, such as `['pkgs', 'zsh']`. */
  readonly path: readonly string[]

  /** Takes the keys, or text to split at its dots. */
  constructor(path: string | readonly string[]) {
    this.path = typeof path === 'string' ? path.split('.') : path
  }

  toString(): string {
    const escaped = (char: string): string => JSON.stringify(char).slice(1, -1)
    return this.path
      .map((key) => (isWord(key) ? key : `"${key.replace(/["\\\n\r\t]/g, escaped)}"`))
      .join('.')
  }

  get [Symbol.toStringTag](): string {
    return 'Reference'
  }

  static [Symbol.hasInstance](value: unknown): boolean {
    return hasTag(value, 'Reference')
  }
}

/** `null` reads as a path, as it is in Nix. Where data has a null of its own, it is that. */
export const isNull = (value: unknown): boolean =>
  value instanceof Reference && `${value.path}` === 'null'

/** A raw block: text that a Nix target gets untouched. */
export class Raw {
  /** The lines between `</` and `\>`. */
  readonly text: string

  constructor(text: string) {
    this.text = text
  }

  toString(): string {
    return this.text
  }

  get [Symbol.toStringTag](): string {
    return 'Raw'
  }

  static [Symbol.hasInstance](value: unknown): boolean {
    return hasTag(value, 'Raw')
  }
}
