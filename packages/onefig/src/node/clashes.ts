import { CfgError, type Issue } from '@cfg/core'
import { formatPlace } from '@cfg/core/internal-kit'
import type { Target } from '../types.js'

export interface Scripts {
  /** What each script imports itself. */
  imports: Map<string | undefined, string[]>
  /** The scripts that give a table its values. */
  giversOf(table: string): Set<string | undefined>
  isPrivate(script: string | undefined): boolean
}

/**
 * Two scripts that know nothing of each other may each have a table of one name, for a file of its
 * own. The tables then merge, and each file gets the other's values. It throws if those are private.
 */
export function clashesAmong(
  targets: Target[],
  { imports, giversOf, isPrivate }: Scripts,
): Issue[] {
  function reachOf({ source }: Target): Set<string | undefined> {
    const reached = new Set([source])
    for (const script of reached) for (const other of imports.get(script) ?? []) reached.add(other)
    return reached
  }
  const byName = new Map<string, Target[]>()
  const warnings: Issue[] = []
  for (const target of targets) {
    const { name, source, location } = target
    for (const earlier of byName.get(name) ?? []) {
      if (earlier.source === source || earlier.path === target.path) continue
      const [mine, theirs] = [reachOf(target), reachOf(earlier)]
      if (mine.has(earlier.source) || theirs.has(source)) continue
      const givers = [...giversOf(name)].filter((giver) => mine.has(giver) !== theirs.has(giver))
      if (![mine, theirs].every((side) => givers.some((giver) => side.has(giver)))) continue
      const secret = givers.find(isPrivate)
      const outcome =
        secret === undefined
          ? 'both files get the values of both'
          : `values of the private ${secret} would go into the other's file`
      const issue: Issue = {
        code: 'conflict',
        reason: `${formatPlace(earlier)} has a table ${name} too, for another file, so ${outcome}.`,
        source,
        location,
        related: { source: earlier.source, location: earlier.location },
        hint: 'Rename the table in one of the scripts.',
      }
      if (secret !== undefined) throw new CfgError(issue)
      warnings.push(issue)
    }
    if (!byName.get(name)?.push(target)) byName.set(name, [target])
  }
  return warnings
}
