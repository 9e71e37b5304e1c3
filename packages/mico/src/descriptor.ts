import type { Descriptor, Syntax } from '@cfg/core/internal-kit'
import { editor } from './edit.js'
import { lay } from './format.js'
import { read } from './read.js'
import type { ParseOptions } from './types.js'
import { write } from './write.js'

export const syntax: Syntax<ParseOptions> = {
  name: 'mico',
  extensions: ['.mico'],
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

export const descriptor: Descriptor<ParseOptions> = { syntax, write, editor, lay, recovery: {} }
