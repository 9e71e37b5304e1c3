import type { CommentSyntax, Descriptor, Syntax } from '@cfg/core/internal-kit'
import { editor } from './edit.js'
import { lay } from './format.js'
import { hintAt } from './hints.js'
import { read } from './read.js'
import { recovery } from './recover.js'
import { readSurveying, surveyOf } from './survey.js'
import type { ParseOptions } from './types.js'
import { write } from './write.js'

const comments: CommentSyntax = {
  markers: ['#', '//'],
  follows: 'token',
  separators: ',;',
  scan: surveyOf,
}

export const syntax: Syntax<ParseOptions> = {
  name: 'onefig',
  extensions: ['.nf'],
  read,
  traits: { typed: true },
  comments,
  hintAt,
  habits: {
    block: 'There is no | as in YAML. End this line with """, and the text with a line of """.',
    list: 'Unlike in YAML, a list has no dashes. Write key = ["a", "b"].',
    nothing: 'There is no ~ as in YAML. Write null, or for a TOML target leave the entry out.',
  },
}

/** Documents see one script alone. */
export const ownSyntax: Syntax<ParseOptions> = {
  name: 'onefig',
  extensions: ['.nf'],
  read: readSurveying,
  traits: { typed: true },
  comments,
}

export const descriptor: Descriptor<ParseOptions> = {
  syntax,
  ownSyntax,
  write,
  editor,
  lay,
  recovery,
}
