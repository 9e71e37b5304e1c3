// What a run, or a dry run, has to warn of.

import type { Issue } from '@cfg/core'
import { withheld } from '../node/access.js'
import { changesIn, type Survey, type Surveyed } from '../node/survey.js'
import { octal } from './diff.js'

const warning = (source: string, reason: string, hint?: string): Issue => ({
  code: 'conflict',
  reason,
  source,
  hint,
})

export const editedIn = ({ files }: Survey): Surveyed[] =>
  files.filter(({ state }) => state === 'edited')

/** `outcome` is what becomes of one thing, as in `now replaced`. */
export function aboutEdit(
  { file, path, isForeign, sharing }: Surveyed,
  { shared }: Survey,
  outcome: string,
  hint: string,
): Issue {
  const { edited } = sharing ?? {}
  const whose = shared.has(path)
    ? 'shared with its application, so it counts as edited by hand'
    : isForeign
      ? 'never written by onefig, so it counts as edited by hand'
      : 'edited by hand since onefig wrote it'
  const what = edited
    ? `this file was edited by hand in ${edited.join(', ')}`
    : `this file was ${whose}`
  return warning(
    file.path,
    `${what}${outcome && (edited ? outcome.replace(/^, and/, ', and that') : outcome)}.`,
    hint,
  )
}

function aboutReaders({ file, old, content }: Surveyed): Issue[] {
  const { readers, gid, path } = file
  if (!old || readers === undefined || old.content.equals(content)) return []
  const { mode } = old.stats
  if (!(mode & 0o044 & withheld({ mode: readers, gid }, old.stats.gid))) return []
  const reason = `this file has the mode ${octal(mode)}, so others can read the values that it gets from a private script.`
  return [warning(path, reason, 'If they are secret, close it with chmod 600.')]
}

export function warningsOf(found: Survey, prunes: boolean): Issue[] {
  const staying = [
    ...found.leftovers.flatMap(({ path, staysFor }) =>
      staysFor ? warning(path, `this file is left over, but stays, since ${staysFor}.`) : [],
    ),
    ...found.leftKeys.flatMap(({ path, key, isEdited }) =>
      isEdited ? warning(path, `${key} is left over, but stays, since it was edited by hand.`) : [],
    ),
  ]
  return [
    ...changesIn(found).flatMap(aboutReaders),
    ...[...found.files, ...found.dropped].flatMap(
      ({ path, sharing }) => sharing?.warnings.map((reason) => warning(path, reason)) ?? [],
    ),
    ...(prunes ? staying : []),
  ]
}
