import type { CommentSyntax, Syntax, Traits } from '@cfg/core/internal'
import { read } from './read.js'
import type { ParseOptions } from './types.js'

const traits: Traits = {
  isBlank: (value) => Array.isArray(value) && !value.length,
  blankIsTrue: true,
  loneIsList: true,
  missingIsEmpty: true,
  rows: true,
}
const comments: CommentSyntax = { markers: ['#'], follows: 'brace' }

export const syntax: Syntax<ParseOptions> = {
  read,
  traits,
  comments,
  habits: {
    block: 'A word is one line: there is no | as in YAML. Repeat the directive for each line.',
    list: 'Unlike in YAML, a list has no dashes. Write its items after the name, or repeat the directive.',
  },
}

/** `format` needs the entries but not the data, so it takes a directive of any name. */
export const layoutSyntax: Syntax<ParseOptions> = {
  traits,
  comments,
  read: (reading, options) => read(reading, options, true),
}
