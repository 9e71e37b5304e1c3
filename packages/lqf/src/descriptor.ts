import type { Descriptor, Syntax } from '@cfg/core/internal-kit'
import { editor } from './edit.js'
import { lay } from './format.js'
import { read } from './read.js'
import { recovery } from './recover.js'
import type { ParseOptions } from './types.js'
import { write } from './write.js'

export const syntax: Syntax<ParseOptions> = {
  name: 'lqf',
  extensions: ['.lqf'],
  read,
  traits: { typed: true },
  habits: {
    block: 'There is no | as in YAML. Put the text in double quotes, which may span lines.',
    list: 'Unlike in YAML, a list has no dashes. Write key >> ["a", "b"].',
    nothing: 'There is no ~ as in YAML. Write null.',
  },
  comments: { markers: ['#'], follows: 'token', separators: ',' },
}

export const descriptor: Descriptor<ParseOptions> = { syntax, write, editor, lay, recovery }
