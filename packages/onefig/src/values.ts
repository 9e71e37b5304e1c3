import { hasTag, isWord } from '@cfg/core/internal-kit'

const SPECIAL = /["'\\\n\r\t]/
const ESCAPES: Record<string, string> = {
  '\n': '\\n',
  '\t': '\\t',
  '\r': '\\r',
  '\\': '\\\\',
  '"': '\\"',
  "'": "\\'",
}

export function quoted(text: string, quote = '"'): string {
  if (!SPECIAL.test(text)) return quote + text + quote
  const special = quote === '"' ? /["\\\n\r\t]/g : /['\\\n\r\t]/g
  return quote + text.replace(special, (char) => ESCAPES[char] as string) + quote
}

export const keyText = (key: string, quote?: string): string =>
  isWord(key) ? key : quoted(key, quote)

// The tags of these two also tell writers that they are not tables.

/** A bare dotted path such as `pkgs.zsh`. Only a Nix target can hold one. */
export class Reference {
  /** Its keys, such as `['pkgs', 'zsh']`. */
  readonly path: readonly string[]

  /** Takes the keys, or text to split at its dots. */
  constructor(path: string | readonly string[]) {
    this.path = typeof path === 'string' ? path.split('.') : path
  }

  toString(): string {
    return this.path.map((key) => keyText(key)).join('.')
  }

  get [Symbol.toStringTag](): string {
    return 'Reference'
  }

  static [Symbol.hasInstance](value: unknown): boolean {
    return hasTag(value, 'Reference')
  }
}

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
