import type { Descriptor, Syntax } from '@cfg/core/internal-kit'
import { editor } from './edit.js'
import { read, readDocument } from './read.js'
import type { ParseOptions } from './types.js'
import { write } from './write.js'

export const syntax: Syntax<ParseOptions> = {
  name: 'yaml',
  extensions: ['.yaml', '.yml'],
  read,
  traits: { typed: true, keepsSpelling: true, documents: true, sharesSchemaLine: true },
  comments: {
    markers: ['#'],
    follows: 'token',
    separators: ',',
    keepsColumn: true,
    isStrict: true,
    step: '  ',
  },
}

export const ownSyntax: Syntax<ParseOptions> = /* @__PURE__ */ (() => ({
  ...syntax,
  read: readDocument,
}))()

export const descriptor: Descriptor<ParseOptions> = { syntax, ownSyntax, write, editor }
