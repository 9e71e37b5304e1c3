import {
  type CommentSyntax,
  type Descriptor,
  isEchoOfBrackets,
  type Syntax,
  type Traits,
} from '@cfg/core/internal-kit'
import { editor } from './edit.js'
import { lay } from './format.js'
import { read } from './read.js'
import type { ParseOptions } from './types.js'
import { write } from './write.js'

const traits: Traits = {
  isBlank: (value) => Array.isArray(value) && !value.length,
  blankIsTrue: true,
  loneIsList: true,
  missingIsEmpty: true,
  rows: true,
  rowKey: '$params',
}
const comments: CommentSyntax = { markers: ['#'], follows: 'brace' }

export const syntax: Syntax<ParseOptions> = {
  name: 'scfg',
  extensions: ['.scfg'],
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
  name: 'scfg',
  extensions: ['.scfg'],
  traits,
  comments,
  read: (reading, options) => read(reading, options, true),
}

export const descriptor: Descriptor<ParseOptions> = {
  syntax,
  layoutSyntax,
  write,
  editor,
  lay,
  recovery: { isEcho: isEchoOfBrackets },
}
