import { type Descriptor, type Syntax, writtenAs } from '@cfg/core/internal-kit'
import { editor } from './edit.js'
import { read } from './read.js'
import { isHeader } from './sections.js'
import type { ParseOptions } from './types.js'
import { write } from './write.js'

export const syntax: Syntax<ParseOptions> = {
  name: 'toml',
  extensions: ['.toml'],
  read,
  traits: {
    typed: true,
    keepsSpelling: true,
    sharesSchemaLine: true,
    isSection: (node) => writtenAs(node).every(isHeader),
  },
  comments: {
    markers: ['#'],
    follows: 'token',
    separators: ',',
    isStrict: true,
    step: '  ',
    hasFlatTables: true,
  },
}

export const descriptor: Descriptor<ParseOptions> = { syntax, write, editor }
