import {
  type Descriptor,
  isEchoOfIndentation,
  OUTLINE_HABITS,
  type Syntax,
} from '@cfg/core/internal-kit'
import { editor } from './edit.js'
import { lay } from './format.js'
import { read } from './read.js'
import type { ParseOptions } from './types.js'
import { write } from './write.js'

export const syntax: Syntax<ParseOptions> = {
  name: 'keytree',
  extensions: ['.keytree'],
  read,
  traits: { isBlank: (value) => value === '', loneIsList: true, missingIsEmpty: true },
  habits: OUTLINE_HABITS,
  comments: { markers: ['//'] },
}

export const descriptor: Descriptor<ParseOptions> = {
  syntax,
  write,
  editor,
  lay,
  recovery: { isEcho: isEchoOfIndentation },
}
