import type { Syntax } from '@cfg/core/internal'
import { read } from './read.js'
import type { ParseOptions } from './types.js'

export const syntax: Syntax<ParseOptions> = {
  read,
  traits: { typed: true },
  comments: { markers: ['#'], follows: 'token', separators: ',' },
}
