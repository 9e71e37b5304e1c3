import type { Syntax } from '@cfg/core/internal'
import { read } from './read.js'
import type { ParseOptions } from './types.js'

export const syntax: Syntax<ParseOptions> = {
  read,
  traits: { isBlank: (value) => value === '' },
  comments: { markers: ['#'] },
  collectionHint: (text) =>
    /^\s*[[{]/.test(text)
      ? 'After a key or a dash this is text. An inline list or dictionary needs its own line.'
      : undefined,
}
