import fs from 'node:fs'
import { resolve } from 'node:path'
import { CfgError, type Issue } from '@cfg/core'
import { toSource } from '@cfg/core/internal-kit'
import { fileResolver, onFile, readBytesSync } from '@cfg/core/internal-node'
import { diagnose } from '../api.js'
import { MAX_BUNDLE, startsLikeBundle, unpack } from '../node/bundle.js'
import { type CompileOptions, planScript } from '../node/compile.js'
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
  onDuplicate?: 'error' | 'first' | 'last'
  /** With `false`, a bundle is taken whatever its commands are. */
  commands?: boolean
}

/** An error of a script, with the best hint that there is for it. */
function advised(error: unknown, file: string, bytes: Buffer, options: CompileOptions): unknown {
  if (!(error instanceof CfgError)) return error
  const [issue, ...others] = error.issues as [Issue]
  if (issue.code === 'duplicate-key') {
    const hint = `${issue.hint} Or add --on-duplicate last, to let the later one override it.`
    return new CfgError([{ ...issue, hint }, ...others])
  }
  const [first] =
    issue.code === 'syntax'
      ? diagnose(bytes, { ...options, source: file, resolve: fileResolver(file) })
      : []
  return first?.reason === issue.reason ? new CfgError([first, ...others]) : error
}

export function loadPlan(
  file: string,
  { isScript, isBinary, encoding, onDuplicate, commands }: LoadFlags,
): LoadedPlan {
  const bytes = readBytesSync(file, MAX_BUNDLE)
  if (isScript || (!isBinary && kindOf(file, bytes, encoding) === 'script')) {
    try {
      return planScript(file, bytes, { encoding, onDuplicate })
    } catch (error) {
      throw advised(error, file, bytes, { encoding, onDuplicate })
    }
  }
  const plan = unpack(bytes, file)
  return {
    ...plan,
    script: resolve(file),
    inputs: [{ path: file, stats: onFile(file, () => fs.statSync(file)) }],
    warnings: commands === false ? [] : checkCommands(plan.commands),
  }
}
