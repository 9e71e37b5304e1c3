import fs from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { CfgError } from '@cfg/core'
import { attempt, realTarget } from '@cfg/core/internal-node'
import { isUnfinished, type Journal, type Run } from './journal.js'
import { type Ledger, readLedger } from './ledger.js'
import { type Claims, readClaims } from './shared/claims.js'

/** What earlier runs left. */
export interface Memory {
  /** The SHA-256 of each file as a run last left it. */
  known: Record<string, string | undefined>
  scripts: Ledger['scripts']
  /** Of the files that are shared with their applications. */
  shared: Map<string, Claims>
  /** A run that was killed while it wrote. */
  unfinished: Run | undefined
}

/** A script is the same one by whatever link it is reached. */
export const scriptKey = (script: string): string =>
  attempt(() => fs.realpathSync(script)) ?? script

/** A file is the same one after its folder has moved, and left a link behind. */
function byPlaceNow<T>(
  table: Record<string, T>,
  placeOf: (path: string) => string,
): Record<string, T> {
  const moved = Object.entries(table).map(
    ([path, value]) => [attempt(() => placeOf(path)) ?? path, value, path] as const,
  )
  // What was noted under the present path is the newer.
  moved.sort(([a, , was], [b, , other]) => Number(a === was) - Number(b === other))
  return Object.fromEntries(moved.map(([path, value]) => [path, value]))
}

const inRealFolder = (path: string): string => join(realTarget(dirname(path)), basename(path))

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
  const shared = readClaims(journal.root)
  const hashes = byPlaceNow({ ...known, ...ledger.files }, realTarget)
  // Such a file is onefig's as a whole only until somebody else writes to it.
  for (const [path, { whole }] of shared) hashes[path] = whole
  const everyScript = Object.entries({ ...scripts, ...ledger.scripts })
  return {
    known: hashes,
    scripts: Object.fromEntries(
      everyScript.map(([script, made]) => [script, byPlaceNow(made, inRealFolder)]),
    ),
    shared,
    unfinished,
  }
}
