import fs from 'node:fs'
import { homedir } from 'node:os'
import { dirname, isAbsolute, sep } from 'node:path'
import { onFile, readBytesSync, realTarget } from '@cfg/core/internal-node'
import { copyMode, isInside, lacking, newGroup, withheld } from './access.js'
import type { Journal } from './journal.js'
import { type Leftover, leftoversOf, type Memory, recall } from './memory.js'
import {
  byDestination,
  errorAt,
  type LoadedPlan,
  MAX_CONTENT,
  onBehalfOf,
  type PlannedFile,
  type PlannedFolder,
} from './plan.js'
import { hashOf } from './stored.js'

/** What the paths of a script are relative to. */
export interface Places {
  cwd?: string | undefined
  home?: string | undefined
}

export type FileState = 'up to date' | 'new' | 'changed' | 'edited'

/** A planned file beside what is on the disk. */
export interface Surveyed {
  file: PlannedFile
  /** Absolute, with no link in it. */
  path: string
  state: FileState
  old: { content: Buffer; stats: fs.Stats } | undefined
  /** It was there before onefig, which has never written it. */
  isForeign: boolean
  /** The mode that a copy gets, or a new target with private values. */
  mode: number | undefined
}

/** What a run would do. */
export interface Survey extends Memory {
  files: Surveyed[]
  /** The working folder. */
  cwd: string
  leftovers: Leftover[]
  /** Those of them that the run removes. */
  pruned: Leftover[]
  /** The folders to make, parents first, with their modes. */
  folders: Map<string, number>
  /** The included folders among them that stay empty, as the script wrote them. */
  emptyFolders: string[]
}

export const changesIn = ({ files }: Survey): Surveyed[] =>
  files.filter(({ state }) => state !== 'up to date')

/** The input that is the same file as `stats` describes, by whatever link. */
export const inputAt = ({ inputs }: LoadedPlan, { dev, ino }: fs.Stats): string | undefined =>
  inputs.find(({ stats }) => stats.ino === ino && stats.dev === dev && stats.isFile())?.path

function destinationOf(entry: PlannedFile | PlannedFolder, places: Places): string {
  const { path } = entry
  // Joined as text: tidying `..` away would ignore linked folders.
  let full = isAbsolute(path) ? path : (places.cwd ?? '.') + sep + path
  if (/^~($|\/)/.test(path)) full = (places.home ?? homedir()) + path.slice(1)
  return onBehalfOf(entry, 'write', () => onFile(path, () => realTarget(full)))
}

function readOld(plan: LoadedPlan, file: PlannedFile, path: string): Surveyed['old'] {
  const stats = onFile(path, () => fs.statSync(path, { throwIfNoEntry: false }))
  if (!stats) return undefined
  if (!stats.isFile()) {
    const kind = stats.isDirectory() ? 'a folder' : 'not a plain file'
    throw errorAt(file, 'io', `cannot write ${file.path}: it is ${kind}.`)
  }
  const input = inputAt(plan, stats)
  if (input !== undefined) {
    const hint = 'Give the output another path, or remove the link.'
    throw errorAt(file, 'conflict', `cannot write ${file.path}: it is the input ${input}.`, {
      hint,
    })
  }
  return { content: readBytesSync(path, MAX_CONTENT), stats }
}

/** The folders to make. One that is made only for private files is private too. */
function foldersFor(files: Surveyed[], included: Map<string, PlannedFolder>): Survey['folders'] {
  const folders: Survey['folders'] = new Map()
  const need = (folder: string, mode: number): void => {
    if (fs.existsSync(folder)) return
    const own = included.get(folder)?.mode
    need(dirname(folder), own === undefined ? mode : 0o777 & ~lacking(own, 1))
    // Its owner must be able to fill it.
    folders.set(folder, own === undefined ? mode | (folders.get(folder) ?? 0) : own | 0o700)
  }
  for (const path of included.keys()) need(path, 0)
  for (const { path, mode = 0o666 } of files) need(dirname(path), 0o777 & ~lacking(mode, 4))
  return folders
}

/** Compares a plan with the disk. It writes nothing. */
export function survey(plan: LoadedPlan, journal: Journal, places: Places, prunes = false): Survey {
  const memory = recall(journal)
  const { known, unfinished } = memory
  const included = new Map(plan.folders.map((folder) => [destinationOf(folder, places), folder]))
  // A folder that stands already keeps its mode, so its files make up for what it lets through.
  const tooOpen = [...included].flatMap(([path, { mode }]) => {
    const there = onFile(path, () => fs.statSync(path, { throwIfNoEntry: false }))
    const barred = there ? lacking(mode, 1) & ~lacking(there.mode, 1) : 0
    return barred ? [{ path, barred }] : []
  })

  function modeOf(
    { mode, readers, gid }: PlannedFile,
    path: string,
    old?: fs.Stats,
  ): number | undefined {
    if (readers !== undefined && !old)
      return (
        0o666 & ~process.umask() & ~withheld({ mode: readers, gid }, newGroup(path, places.home))
      )
    if (mode === undefined) return undefined
    let barred = withheld({ mode, gid }, old?.gid ?? newGroup(path, places.home))
    for (const folder of tooOpen) if (isInside(path, folder.path)) barred |= folder.barred
    return copyMode(mode, old && old.mode & 0o7777, barred)
  }

  function stateOf({ file, path, old, mode }: Omit<Surveyed, 'state' | 'isForeign'>): FileState {
    if (!old) return 'new'
    if (old.content.equals(file.content)) {
      return mode === undefined || mode === (old.stats.mode & 0o7777) ? 'up to date' : 'changed'
    }
    const now = hashOf(old.content)
    const wasKilled = unfinished?.files.some((one) => one.path === path && one.after === now)
    return known[path] === now || wasKilled ? 'changed' : 'edited'
  }

  const destinations = byDestination(plan.files, (file) => destinationOf(file, places))
  const files = [...destinations].map(([path, file]) => {
    const old = onBehalfOf(file, 'replace', () => readOld(plan, file, path))
    const found = { file, path, old, mode: modeOf(file, path, old?.stats) }
    return { ...found, state: stateOf(found), isForeign: !!old && !known[path] }
  })

  const folders = foldersFor(files, included)
  const filled = new Set([...destinations.keys(), ...included.keys()].map((path) => dirname(path)))
  const emptyFolders = [...included]
    .filter(([path]) => folders.has(path) && !filled.has(path))
    .map(([, { path }]) => path.replace(/\/?$/, '/'))
  const cwd = places.cwd ?? process.cwd()
  const isUsed = (path: string, stats: fs.Stats): boolean =>
    destinations.has(path) || inputAt(plan, stats) !== undefined
  const leftovers = plan.script ? leftoversOf(plan.script, memory, cwd, isUsed) : []
  const pruned = prunes ? leftovers.filter(({ staysFor }) => !staysFor) : []
  return { ...memory, files, folders, emptyFolders, cwd, leftovers, pruned }
}
