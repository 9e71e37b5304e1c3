import type { Syntax } from '@cfg/core/internal'
import { read } from './read.js'
import type { ParseOptions } from './types.js'

export const syntax: Syntax<ParseOptions> = {
  read,
  traits: { typed: true },
  habits: {
    block: 'There is no | as in YAML. Put the text in double quotes, which may span lines.',
    list: 'Unlike in YAML, a list has no dashes. Write key >> ["a", "b"].',
    nothing: 'There is no ~ as in YAML. Write null.',
  },
  comments: { markers: ['#'], follows: 'token', separators: ',' },
}
