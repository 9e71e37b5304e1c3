import { isWord } from '@cfg/core/internal-kit'

/** With control characters, what other programs end a line at, and half a surrogate pair. */
const SPECIAL = /["'\\\0-\x1f\x7f-\x9f\u2028\u2029\p{Cs}]/gu
const BEYOND_PLAIN_ASCII = /[^ !#-&(-[\]-~]/
const SPECIAL_UNIT = /["'\\\0-\x1f\x7f-\x9f\u2028\u2029]/

/** Searching by code unit is twice as quick as `SPECIAL`, which has to pair the surrogates. */
const isPlain = (text: string & { isWellFormed?(): boolean }): boolean | undefined =>
  !BEYOND_PLAIN_ASCII.test(text) || (!SPECIAL_UNIT.test(text) && text.isWellFormed?.())

/** What JSON spells otherwise, or not at all. */
const UNLIKE_JSON = /[\b\f\x7f-\x9f\u2028\u2029]/

function withEscapes(text: string, quote: string): string {
  if (quote === '"' && !UNLIKE_JSON.test(text)) return JSON.stringify(text).slice(1, -1)
  return text.replace(SPECIAL, (char) => {
    const letter = 'ntr\\'['\n\t\r\\'.indexOf(char)]
    if (letter || char === quote) return `\\${letter ?? char}`
    return /["']/.test(char) ? char : `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
  })
}

/** What stands between the quotes. */
export const escaped = (text: string, quote: string): string =>
  isPlain(text) ? text : withEscapes(text, quote)

export const quoted = (text: string, quote = '"'): string => quote + escaped(text, quote) + quote

export const keyText = (key: string, quote?: string): string =>
  isWord(key) ? key : quoted(key, quote)
