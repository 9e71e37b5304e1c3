import { isDict, OUTLINE_HABITS, type Syntax } from '@cfg/core/internal'
import { read } from './read.js'
import type { ParseOptions } from './types.js'

function isBlank(value: unknown): boolean {
  return isDict(value) && !(value instanceof Map ? value.size : Object.keys(value).length)
}

export const syntax: Syntax<ParseOptions> = {
  read,
  traits: { isBlank, loneIsList: true, missingIsEmpty: true },
  habits: OUTLINE_HABITS,
  comments: { markers: ['//'], follows: 'quote' },
}
