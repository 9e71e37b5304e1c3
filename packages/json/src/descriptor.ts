import type { Descriptor, Syntax, Traits } from '@cfg/core/internal-kit'
import { editor } from './edit.js'
import { isJsonc } from './file-names.js'
import { read, readJsonc } from './read.js'
import type { ParseOptions } from './types.js'
import { write } from './write.js'

const traits: Traits = { typed: true, keepsSpelling: true, sharesSchemaLine: true }

export const syntax: Syntax<ParseOptions> = {
  name: 'json',
  extensions: ['.json', '.jsonc'],
  read,
  traits,
  comments: { markers: [], separators: ',' },
  forFile: (file) => (isJsonc(file) ? jsoncSyntax : syntax),
}

/** JSON with comments and trailing commas. */
export const jsoncSyntax: Syntax<ParseOptions> = {
  name: 'jsonc',
  extensions: ['.jsonc'],
  read: readJsonc,
  options: { jsonc: true },
  traits,
  comments: {
    markers: ['//'],
    block: ['/*', '*/'],
    follows: 'token',
    separators: ',',
    isStrict: true,
    step: '  ',
  },
}

export const descriptor: Descriptor<ParseOptions> = { syntax, write, editor }

export const jsoncDescriptor: Descriptor<ParseOptions> = { syntax: jsoncSyntax, write, editor }
