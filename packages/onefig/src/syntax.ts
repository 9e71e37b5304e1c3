import type { Syntax } from '@cfg/core/internal'
import { read, readOwn } from './read.js'
import type { ParseOptions } from './types.js'

export const syntax: Syntax<ParseOptions> = { read, traits: { typed: true } }

/** Documents see one script alone. */
export const ownSyntax: Syntax<ParseOptions> = { read: readOwn, traits: { typed: true } }
