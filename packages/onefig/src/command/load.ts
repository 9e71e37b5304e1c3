import fs from 'node:fs'
import { resolve } from 'node:path'
import { CfgError } from '@cfg/core'
import { toSource } from '@cfg/core/internal-kit'
import { onFile, readBytesSync } from '@cfg/core/internal-node'
import { MAX_BUNDLE, startsLikeBundle, unpack } from '../node/bundle.js'
import { planScript } from '../node/compile.js'
import type { LoadedPlan } from '../node/plan.js'
import { checkCommands } from '../node/shell.js'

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

export interface LoadFlags {
  isScript?: boolean
  isBinary?: boolean
  encoding?: string
  /** With `false`, a bundle is taken whatever its commands are. */
  commands?: boolean
}

export function loadPlan(
  file: string,
  { isScript, isBinary, encoding, commands }: LoadFlags,
): LoadedPlan {
  const bytes = readBytesSync(file, MAX_BUNDLE)
  if (isScript || (!isBinary && kindOf(file, bytes, encoding) === 'script')) {
    return planScript(file, bytes, { encoding })
  }
  const plan = unpack(bytes, file)
  return {
    ...plan,
    script: resolve(file),
    inputs: [{ path: file, stats: onFile(file, () => fs.statSync(file)) }],
    warnings: commands === false ? [] : checkCommands(plan.commands),
  }
}
