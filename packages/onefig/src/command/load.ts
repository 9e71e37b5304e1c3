import { CfgError } from '@cfg/core'
import { toSource } from '@cfg/core/internal'
import { readBytesSync } from '@cfg/core/internal-node'
import { MAX_BUNDLE, startsLikeBundle, unpack } from '../node/bundle.js'
import { planScript } from '../node/compile.js'
import type { Plan } from '../node/plan.js'

type Kind = 'script' | 'bundle'

/** What is neither named as a script nor made of text is taken for a bundle, if only a bad one. */
function kindOf(file: string, bytes: Buffer, encoding: string | undefined): Kind {
  if (startsLikeBundle(bytes)) return 'bundle'
  if (/\.nf$/i.test(file)) return 'script'
  if (/\.cnf$/i.test(file) || !bytes.length) return 'bundle'
  try {
    toSource(bytes, { encoding })
    return 'script'
  } catch (error) {
    if (error instanceof CfgError && error.code !== 'invalid-argument') return 'bundle'
    throw error
  }
}

export function loadPlan(file: string, kind?: Kind | false, encoding?: string): Plan {
  const bytes = readBytesSync(file, MAX_BUNDLE)
  return (kind || kindOf(file, bytes, encoding)) === 'bundle'
    ? unpack(bytes, file)
    : planScript(file, bytes, { encoding })
}
