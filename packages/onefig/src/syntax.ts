import type { CommentSyntax, Syntax } from '@cfg/core/internal'
import { read, readOwn } from './read.js'
import { survey } from './survey.js'
import type { ParseOptions } from './types.js'

const comments: CommentSyntax = {
  markers: ['#', '//'],
  follows: 'token',
  separators: ',;',
  scan: survey,
}

export const syntax: Syntax<ParseOptions> = { read, traits: { typed: true }, comments }

/** Documents see one script alone. */
export const ownSyntax: Syntax<ParseOptions> = { read: readOwn, traits: { typed: true }, comments }
