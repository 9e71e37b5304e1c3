import type { Syntax } from '@cfg/core/internal'
import { read } from './read.js'
import type { ParseOptions } from './types.js'

export const syntax: Syntax<ParseOptions> = {
  read,
  traits: {
    isBlank: (value) => value === '' || (Array.isArray(value) && !value.length),
    loneIsList: true,
  },
  habits: {
    block: 'A value is one line: there is no | as in YAML. Write a list, with a line an item.',
  },
  comments: { markers: [] },
}
