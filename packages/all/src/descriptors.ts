import type { Descriptor, Syntax } from '@cfg/core/internal-kit'
import * as keytree from '@cfg/keytree/internal'
import * as lqf from '@cfg/lqf/internal'
import * as mico from '@cfg/mico/internal'
import * as nestedtext from '@cfg/nestedtext/internal'
import * as onefig from '@cfg/onefig/internal'
import * as scfg from '@cfg/scfg/internal'
import * as sml from '@cfg/sml/internal'
import type { FormatName, ParseOptions } from './types.js'

interface Parts<Options> {
  syntax: Syntax<Options>
  descriptor: Descriptor<Options>
}

const all: Record<FormatName, unknown> = { sml, keytree, nestedtext, mico, scfg, lqf, onefig }

/**
 * What each format is made of. Each uses those of the options that it knows. Reading asks for
 * `syntax` alone, which the quick start relies on.
 */
export const parts = all as Readonly<Record<FormatName, Parts<ParseOptions>>>
