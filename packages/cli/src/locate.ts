import { onefig } from '@cfg/all'
import { CfgError, type Issue, type Path, type Schema } from '@cfg/core'
import { aboutPath } from '@cfg/core/internal'
import { type Codec, codecOf } from '@cfg/interop/internal'
import type { Opened } from './input.js'
import { valueAt } from './path.js'

/** An issue about a path, at the path's place. A schema that fails there finds it in any format. */
export async function locatedError(opened: Opened, issue: Issue): Promise<CfgError> {
  const validate = (): { issues: [{ message: string; path: Path }] } => ({
    issues: [{ message: issue.reason, path: issue.path ?? [] }],
  })
  const failing: Schema = { '~standard': { version: 1, vendor: 'cfg', validate } }
  const codec = await codecOf(opened.name)
  try {
    codec.decode(opened.input, failing, opened.options)
  } catch (error) {
    if (!(error instanceof CfgError)) throw error
    return new CfgError({ ...issue, source: error.source, location: error.location })
  }
  return new CfgError(issue)
}

export const notFound = (opened: Opened, path: Path): Promise<CfgError> =>
  locatedError(opened, { code: 'not-found', reason: aboutPath(path, 'this is missing.'), path })

/** Writes data that was read at `base` in the input. What cannot be written is shown there. */
export async function writeLocated(
  target: Codec,
  data: unknown,
  opened: Opened,
  base: Path = [],
): Promise<string> {
  try {
    return target.stringify(data, { maxDepth: opened.options.maxDepth })
  } catch (error) {
    if (!(error instanceof CfgError) || error.code !== 'unrepresentable') throw error
    const { code, reason, hint, path: inner = [] } = error
    const path = [...base, ...inner]
    const value = valueAt(data, inner)
    const isNix = value instanceof onefig.Reference || value instanceof onefig.Raw
    throw await locatedError(opened, {
      code,
      path,
      reason: isNix ? aboutPath(path, 'paths and raw blocks exist only in Nix.') : reason,
      hint: isNix ? 'Put the text in quotes.' : hint,
    })
  }
}
