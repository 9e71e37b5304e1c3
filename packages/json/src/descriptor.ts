import type { Descriptor, Syntax } from '@cfg/core/internal-kit'
import { editor } from './edit.js'
import { isJsonc } from './file-names.js'
import { read, readJsonc } from './read.js'
import type { ParseOptions } from './types.js'
import { write } from './write.js'

export const syntax: Syntax<ParseOptions> = {
  name: 'json',
  extensions: ['.json', '.jsonc'],
  read,
  traits: { typed: true, keepsSpelling: true },
  comments: { markers: [], separators: ',' },
  forFile: (file) => (isJsonc(file) ? jsoncSyntax : syntax),
}

/** JSON with comments and trailing commas. */
export const jsoncSyntax: Syntax<ParseOptions> = {
  name: 'jsonc',
  extensions: ['.jsonc'],
  read: readJsonc,
  traits: { typed: true, keepsSpelling: true },
  comments: {
    markers: ['//'],
    block: ['/*', '*/'],
    follows: 'token',
    separators: ',',
    isStrict: true,
  },
}

export const descriptor: Descriptor<ParseOptions> = { syntax, write, editor }

export const jsoncDescriptor: Descriptor<ParseOptions> = { syntax: jsoncSyntax, write, editor }
