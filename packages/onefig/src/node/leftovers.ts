import fs from 'node:fs'
import { join } from 'node:path'
import { attempt, readBytesSync, realTarget } from '@cfg/core/internal-node'
import type { Made } from './ledger.js'
import { type Memory, scriptKey } from './memory.js'
import { hashOf } from './stored.js'

/** A file that a script once wrote, and no longer makes. */
export interface Leftover {
  path: string
  old: { content: Buffer; stats: fs.Stats }
  /** Why it must not be removed. */
  staysFor: string | undefined
}

/** The links where people keep those to their dotfiles. An earlier release noted none. */
function usualLinks(home: string): string[] {
  const inside = (folder: string): string[] =>
    (attempt(() => fs.readdirSync(folder)) ?? []).map((name) => join(folder, name))
  const configs = inside(join(home, '.config'))
  return [...inside(home), ...configs, ...configs.flatMap(inside)].filter((path) =>
    attempt(() => fs.lstatSync(path).isSymbolicLink()),
  )
}

/** A link that removing the file would leave dangling, or that led to a file of the user's own. */
function linkTo(
  path: string,
  { link, isAdopted }: Made,
  links: () => string[],
): string | undefined {
  const isKept = link && (isAdopted || attempt(() => fs.lstatSync(link).isSymbolicLink()))
  return [...(isKept ? [link] : []), ...links()].find(
    (one) => attempt(() => realTarget(one)) === path,
  )
}

/** `makes` says whether the script still has a use for a file. */
export function leftoversOf(
  script: string,
  { known, scripts, shared }: Memory,
  { cwd, home }: { cwd: string; home: string },
  makes: (path: string, stats: fs.Stats) => boolean,
): Leftover[] {
  const { [scriptKey(script)]: own = {}, ...others } = scripts
  let links: string[] | undefined
  return Object.entries(own).flatMap(([path, made]) => {
    const stats = attempt(() => fs.lstatSync(path))
    const isShared = shared.has(path)
    // Run from another folder, a script makes other files, and has dropped none.
    if (
      !stats?.isFile() ||
      !(known[path] || isShared) ||
      (made.from ?? cwd) !== cwd ||
      makes(path, stats)
    )
      return []
    const content = readBytesSync(path, Infinity)
    const maker = Object.keys(others).find(
      (other) => others[other]?.[path] && !others[other][path].isDropped,
    )
    const link = linkTo(path, made, () => (links ??= usualLinks(home)))
    const reasons = [
      maker && `${maker} makes it`,
      !isShared && hashOf(content) !== known[path] && 'it was edited by hand',
      link && `the link ${link} leads to it`,
    ]
    return { path, old: { content, stats }, staysFor: reasons.find(Boolean) || undefined }
  })
}
