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

export const syntax: Syntax<ParseOptions> = { read, traits: { typed: true }, comments }

/** Documents see one script alone. */
export const ownSyntax: Syntax<ParseOptions> = {
  read: readSurveying,
  traits: { typed: true },
  comments,
}
