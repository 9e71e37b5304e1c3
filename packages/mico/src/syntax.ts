import type { Syntax } from '@cfg/core/internal'
import { read } from './read.js'
import type { ParseOptions } from './types.js'

export const syntax: Syntax<ParseOptions> = {
  read,
  traits: {
    isBlank: (value) => value === '' || (Array.isArray(value) && !value.length),
    loneIsList: true,
  },
  comments: { markers: [] },
}
