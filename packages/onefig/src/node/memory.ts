import fs from 'node:fs'
import { CfgError } from '@cfg/core'
import { attempt, readBytesSync } from '@cfg/core/internal-node'
import { isUnfinished, type Journal, type Run } from './journal.js'
import { type Ledger, readLedger } from './ledger.js'
import { hashOf } from './stored.js'

/** What earlier runs left. */
export interface Memory {
  /** The SHA-256 of each file as a run last left it. */
  known: Record<string, string | undefined>
  scripts: Ledger['scripts']
  /** A run that was killed while it wrote. */
  unfinished: Run | undefined
}

/** A script is the same one by whatever link it is reached. */
export const scriptKey = (script: string): string =>
  attempt(() => fs.realpathSync(script)) ?? script

/** Earlier releases had no ledger, or none of scripts, so their records stand in for it. */
export function recall(journal: Journal): Memory {
  const all = journal.all()
  const runs = all.filter((run): run is Run => !(run instanceof CfgError))
  const unfinished = runs[0] && runs[0] === all[0] && isUnfinished(runs[0]) ? runs[0] : undefined
  const known: Memory['known'] = {}
  const scripts: Memory['scripts'] = {}
  for (const { script, files } of runs.filter((run) => run !== unfinished).reverse()) {
    for (const { path, after } of files) known[path] = after
    const made = Object.fromEntries(files.map(({ path }) => [path, {}]))
    if (script) scripts[scriptKey(script)] = { ...scripts[scriptKey(script)], ...made }
  }
  const ledger = readLedger(journal.root)
  return {
    known: { ...known, ...ledger.files },
    scripts: { ...scripts, ...ledger.scripts },
    unfinished,
  }
}

/** A file that a script once wrote, and no longer makes. */
export interface Leftover {
  path: string
  old: { content: Buffer; stats: fs.Stats }
  /** Why it must not be removed. */
  staysFor: string | undefined
}

/** `makes` says whether the script still has a use for a file. */
export function leftoversOf(
  script: string,
  { known, scripts }: Memory,
  cwd: string,
  makes: (path: string, stats: fs.Stats) => boolean,
): Leftover[] {
  const { [scriptKey(script)]: own = {}, ...others } = scripts
  return Object.entries(own).flatMap(([path, { from = cwd }]) => {
    const stats = attempt(() => fs.lstatSync(path))
    // Run from another folder, a script makes other files, and has dropped none.
    if (!stats?.isFile() || !known[path] || from !== cwd || makes(path, stats)) return []
    const content = readBytesSync(path, Infinity)
    const maker = Object.keys(others).find(
      (other) => others[other]?.[path] && !others[other][path].isDropped,
    )
    const isEdited = hashOf(content) !== known[path]
    return {
      path,
      old: { content, stats },
      staysFor: maker ? `${maker} makes it` : isEdited ? 'it was edited by hand' : undefined,
    }
  })
}
