import { isWord } from '@cfg/core/internal-kit'

/** With control characters, what other programs end a line at, and half a surrogate pair. */
const SPECIAL = /["'\\\0-\x1f\x7f-\x9f\u2028\u2029\p{Cs}]/gu
const MAY_BE_SPECIAL = /[^ !#-&(-[\]-~]/

export function quoted(text: string, quote = '"'): string {
  const escaped = (char: string): string => {
    const letter = 'ntr\\'['\n\t\r\\'.indexOf(char)]
    if (letter || char === quote) return `\\${letter ?? char}`
    return /["']/.test(char) ? char : `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
  }
  return quote + (MAY_BE_SPECIAL.test(text) ? text.replace(SPECIAL, escaped) : text) + quote
}

export const keyText = (key: string, quote?: string): string =>
  isWord(key) ? key : quoted(key, quote)
