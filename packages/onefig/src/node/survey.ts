import fs from 'node:fs'
import { homedir } from 'node:os'
import { dirname, isAbsolute, resolve, sep } from 'node:path'
import { CfgError } from '@cfg/core'
import { onFile, readBytesSync, realTarget } from '@cfg/core/internal-node'
import { copyMode, isInside, lacking, newGroup, withheld } from './access.js'
import { byDestination } from './destinations.js'
import type { Journal } from './journal.js'
import { type Leftover, leftoversOf } from './leftovers.js'
import { type Memory, recall, scriptKey } from './memory.js'
import {
  errorAt,
  type LoadedPlan,
  MAX_CONTENT,
  onBehalfOf,
  type PlannedFile,
  type PlannedFolder,
} from './plan.js'
import { type LeftKey, type Sharing, share } from './shared/sharing.js'
import { readTable } from './shared/text.js'
import { hashOf } from './stored.js'

/** What the paths of a script are relative to. */
export interface Places {
  cwd?: string | undefined
  home?: string | undefined
}

export type FileState = 'up to date' | 'new' | 'changed' | 'edited'

/** What a run does to one file. */
export interface Step {
  /** Absolute, with no link in it. */
  path: string
  old: { content: Buffer; stats: fs.Stats } | undefined
  /** None for a file that goes. */
  content: Buffer | undefined
  sharing?: Sharing | undefined
}

/** A planned file beside what is on the disk. */
export interface Surveyed extends Step {
  file: PlannedFile
  content: Buffer
  state: FileState
  /** The script's path for it, if that leads through a link. */
  link: string | undefined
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
  /** The keys that are left over in shared files. */
  leftKeys: (LeftKey & { path: string })[]
  /** What becomes of the files that the script no longer has. A shared one may stay as it is. */
  dropped: Step[]
  /** The folders to make, parents first, with their modes. */
  folders: Map<string, number>
  /** The included folders among them that stay empty, as the script wrote them. */
  emptyFolders: string[]
}

export const changesIn = ({ files }: Survey): Surveyed[] =>
  files.filter(({ state }) => state !== 'up to date')

export const prunedIn = ({ dropped }: Survey): Step[] =>
  dropped.filter(({ old, content }) => !content || !old?.content.equals(content))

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

/** Where a path would lead if no link were on its way, but those to the home or working folder. */
function plainly({ path }: PlannedFile, { cwd = '.', home = homedir() }: Places): string {
  return /^~($|\/)/.test(path)
    ? resolve(realTarget(home) + path.slice(1))
    : resolve(realTarget(cwd), path)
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

  function sharingOf(
    path: string,
    old: Step['old'],
    file?: PlannedFile,
    mayGo = false,
  ): Sharing | undefined {
    const earlier = memory.shared.get(path)
    const format = file ? file.merge : earlier?.format
    const script = plan.script ? scriptKey(plan.script) : ''
    const table = file && format && readTable(format, file.content)
    return (
      format &&
      share({
        path,
        format,
        content: old?.content,
        earlier,
        wholeHash: known[path],
        script,
        table,
        prunes,
        mayGo,
      })
    )
  }

  function stateOf({
    content,
    path,
    old,
    mode,
    sharing,
  }: Omit<Surveyed, 'state' | 'isForeign' | 'link'>): FileState {
    if (!old) return 'new'
    if (old.content.equals(content)) {
      return mode === undefined || mode === (old.stats.mode & 0o7777) ? 'up to date' : 'changed'
    }
    if (sharing) return sharing.edited.length ? 'edited' : 'changed'
    const now = hashOf(old.content)
    const wasKilled = unfinished?.files.some((one) => one.path === path && one.after === now)
    return known[path] === now || wasKilled ? 'changed' : 'edited'
  }

  const destinations = byDestination(plan.files, (file) => destinationOf(file, places))
  const files = [...destinations].map(([path, file]) => {
    const old = onBehalfOf(file, 'replace', () => readOld(plan, file, path))
    const sharing = sharingOf(path, old, file)
    const content = sharing?.content ?? file.content
    const found = { file, path, old, content, sharing, mode: modeOf(file, path, old?.stats) }
    const written = plainly(file, places)
    const link = written === path ? undefined : written
    const isOthers =
      !known[path] || (memory.shared.has(path) && known[path] !== hashOf(old?.content ?? ''))
    return { ...found, link, state: stateOf(found), isForeign: !!old && isOthers }
  })

  const folders = foldersFor(files, included)
  const filled = new Set([...destinations.keys(), ...included.keys()].map((path) => dirname(path)))
  const emptyFolders = [...included]
    .filter(([path]) => folders.has(path) && !filled.has(path))
    .map(([, { path }]) => path.replace(/\/?$/, '/'))
  const cwd = places.cwd ?? process.cwd()
  const identities = new Set(files.map(({ old }) => old && `${old.stats.dev} ${old.stats.ino}`))
  const isUsed = (path: string, stats: fs.Stats): boolean =>
    destinations.has(path) ||
    identities.has(`${stats.dev} ${stats.ino}`) ||
    inputAt(plan, stats) !== undefined
  const former = plan.script
    ? leftoversOf(plan.script, memory, { cwd, home: places.home ?? homedir() }, isUsed)
    : []
  const leftovers = former.filter(({ path }) => !memory.shared.has(path))
  const dropped = former.flatMap(({ path, old, staysFor }): Step[] => {
    if (!memory.shared.has(path))
      return prunes && !staysFor ? [{ path, old, content: undefined }] : []
    try {
      const sharing = sharingOf(path, old, undefined, !staysFor)
      return [{ path, old, sharing, content: sharing?.content }]
    } catch (error) {
      // A file that the script no longer has stops only a run that is to change it.
      if (prunes || !(error instanceof CfgError)) throw error
      return []
    }
  })
  const leftKeys = [...files, ...dropped].flatMap(
    ({ path, sharing }) => sharing?.leftovers.map((key) => ({ ...key, path })) ?? [],
  )
  return { ...memory, files, folders, emptyFolders, cwd, leftovers, leftKeys, dropped }
}
