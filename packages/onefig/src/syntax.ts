import type { CommentSyntax, Syntax } from '@cfg/core/internal'
import { read } from './read.js'
import { readSurveying, surveyOf } from './survey.js'
import type { ParseOptions } from './types.js'

const comments: CommentSyntax = {
  markers: ['#', '//'],
  follows: 'token',
  separators: ',;',
  scan: surveyOf,
}

export const syntax: Syntax<ParseOptions> = {
  read,
  traits: { typed: true },
  comments,
  habits: {
    block: 'There is no | as in YAML. Write the text in quotes, with \\n for each line break.',
    list: 'Unlike in YAML, a list has no dashes. Write key = ["a", "b"].',
    nothing: 'There is no ~ as in YAML. Leave the entry out, or write null in a Nix target.',
  },
}

/** Documents see one script alone. */
export const ownSyntax: Syntax<ParseOptions> = {
  read: readSurveying,
  traits: { typed: true },
  comments,
}
