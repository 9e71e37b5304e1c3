import { type Descriptor, isEchoOfIndentation, type Syntax } from '@cfg/core/internal-kit'
import { editor } from './edit.js'
import { lay } from './format.js'
import { read } from './read.js'
import type { ParseOptions } from './types.js'
import { write } from './write.js'

export const syntax: Syntax<ParseOptions> = {
  name: 'nestedtext',
  extensions: ['.nt'],
  read,
  traits: { isBlank: (value) => value === '' },
  comments: { markers: ['#'] },
  habits: {
    block:
      'There is no | or > block as in YAML. Leave the key alone on its line, and start each line of text with "> ".',
    itemKeys:
      'Unlike in YAML, what follows "- " is text. Leave the dash alone on its line, and indent all the keys below it.',
    list: 'Unlike in YAML, a list must be indented under its key. Indent each "- item" line.',
  },
  collectionHint: (text) =>
    /^\s*[[{]/.test(text)
      ? 'After a key or a dash this is text. An inline list or dictionary needs its own line.'
      : undefined,
}

export const descriptor: Descriptor<ParseOptions> = {
  syntax,
  write,
  editor,
  lay,
  recovery: { isEcho: isEchoOfIndentation },
}
