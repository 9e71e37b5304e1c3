import {
  type Descriptor,
  isDict,
  isEchoOfIndentation,
  OUTLINE_HABITS,
  type Syntax,
} from '@cfg/core/internal-kit'
import { editor } from './edit.js'
import { lay } from './format.js'
import { read } from './read.js'
import type { ParseOptions } from './types.js'
import { write } from './write.js'

function isBlank(value: unknown): boolean {
  return isDict(value) && !(value instanceof Map ? value.size : Object.keys(value).length)
}

export const syntax: Syntax<ParseOptions> = {
  name: 'sml',
  extensions: ['.sml'],
  read,
  traits: { isBlank, loneIsList: true, missingIsEmpty: true },
  habits: OUTLINE_HABITS,
  comments: { markers: ['//'], follows: 'quote' },
}

export const descriptor: Descriptor<ParseOptions> = {
  syntax,
  write,
  editor,
  lay,
  recovery: { isEcho: isEchoOfIndentation },
}
