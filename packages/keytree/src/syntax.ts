import { OUTLINE_HABITS, type Syntax } from '@cfg/core/internal'
import { read } from './read.js'
import type { ParseOptions } from './types.js'

export const syntax: Syntax<ParseOptions> = {
  read,
  traits: { isBlank: (value) => value === '', loneIsList: true, missingIsEmpty: true },
  habits: OUTLINE_HABITS,
  comments: { markers: ['//'] },
}
