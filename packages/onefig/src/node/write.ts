import fs from 'node:fs'
import { isAbsolute } from 'node:path'
import { CfgError } from '@cfg/core'
import {
  type Access,
  attempt,
  onFile,
  putFile,
  temporaryBeside,
  withLockSync,
} from '@cfg/core/internal-node'
import { makeFolder, newOwner } from './access.js'
import { finish, type Journal, nameOf, type RecordedFile, type Run, timeOf } from './journal.js'
import { type Made, updateLedger } from './ledger.js'
import { scriptKey } from './memory.js'
import { type LoadedPlan, onBehalfOf } from './plan.js'
import { undo } from './rollback.js'
import { replaceClaims, type Undoing } from './shared/claims.js'
import { hashOf } from './stored.js'
import { changesIn, prunedIn, type Step, type Survey, type Surveyed } from './survey.js'

/** What the ledger knows the commands of these files by, be they a script's or its bundle's. */
export const commandsKey = ({ files }: Survey): string =>
  hashOf(JSON.stringify(files.map(({ path }) => path).sort()))

function recordOf(
  { path, old, content, mode, sharing }: Step & Partial<Surveyed>,
  { known, shared }: Survey,
): RecordedFile {
  const before = old && {
    sha256: hashOf(old.content),
    mode: old.stats.mode & 0o7777,
    uid: old.stats.uid,
    gid: old.stats.gid,
  }
  return {
    path,
    temporary: temporaryBeside(path),
    after: content && hashOf(content),
    mode,
    before,
    known: known[path],
    isShared: sharing || shared.has(path) ? true : undefined,
  }
}

function undoingOf({ path, sharing }: Step, { shared }: Survey): Undoing | undefined {
  const earlier = shared.get(path)
  const format = sharing?.format ?? earlier?.format
  return format && { format, changes: sharing?.changes, earlier }
}

const overtaken = (source: string): CfgError =>
  new CfgError({ code: 'conflict', reason: 'its application wrote to it during the run.', source })

/** Writes or removes one file. A shared one must still be as it was read. */
function take(
  { path, old, content, sharing }: Step,
  access: Access,
  temporary: string | undefined,
): void {
  const act = (): void =>
    content ? putFile(path, content, access, temporary) : fs.unlinkSync(path)
  if (!sharing) {
    act()
    return
  }
  const isAsRead = (now: Buffer | undefined): boolean =>
    now && old ? now.equals(old.content) : !now && !old
  // What is written in place at the last moment shows through a handle on the file that was replaced.
  const handle = attempt(() => fs.openSync(path, 'r'))
  try {
    if (!isAsRead(attempt(() => fs.readFileSync(path)))) throw overtaken(path)
    act()
    const last = handle === undefined ? undefined : fs.readFileSync(handle)
    if (!last || isAsRead(last) || content?.equals(last)) return
    putFile(path, last, old?.stats && { mode: old.stats.mode & 0o7777 })
    throw overtaken(path)
  } finally {
    if (handle !== undefined) fs.closeSync(handle)
  }
}

/** What the script has made, once this run is done. */
function madeBy(script: string, { scripts, files, cwd }: Survey): Record<string, Made> {
  const made: Record<string, Made> = {}
  for (const [path, old] of Object.entries(scripts[script] ?? {}))
    made[path] = { ...old, isDropped: (old.from ?? cwd) === cwd || old.isDropped || undefined }
  for (const { path, file, link, isForeign, sharing } of files) {
    const from = /^~($|\/)/.test(file.path) || isAbsolute(file.path) ? undefined : cwd
    made[path] = {
      from,
      link,
      isAdopted: made[path]?.isAdopted ?? ((isForeign && !sharing) || undefined),
    }
  }
  return made
}

/** Puts back what a failed run wrote, and returns the error to report. */
function recover(journal: Journal, run: Run, failure: unknown, written: number): unknown {
  try {
    undo(journal, run, false, written)
  } catch (cause) {
    const reason = `the run failed (${(failure as Error).message}), and so did putting the files back.`
    const hint = 'Mend the cause, and run onefig rollback.'
    return new CfgError({ code: 'io', reason, hint }, { cause })
  }
  if (!(failure instanceof CfgError)) return failure
  const hint = `${failure.code === 'conflict' ? 'Its version stays, and every other' : 'Every'} file is as it was.`
  const issues = failure.issues.map((issue) => ({ ...issue, hint }))
  return new CfgError(issues, { cause: failure.cause })
}

/** Undoes a run that was killed while it wrote, and says what became of it. */
export function settleKilled(journal: Journal, run: Run): string {
  const killed = `${nameOf(run)} was killed while it wrote`
  try {
    undo(journal, run, false)
    return `${killed}. Its files were put back.`
  } catch (error) {
    if (!(error instanceof CfgError)) throw error
    finish(run)
    return `${killed}, and could not be undone (${error.message}). It stays in the history.`
  }
}

/** Writes what a survey found, all or none. It returns the run, if there was anything to do. */
export function writeAll(
  journal: Journal,
  plan: LoadedPlan,
  found: Survey,
  home?: string,
): Run | undefined {
  const changes = changesIn(found)
  const pruned = prunedIn(found)
  const changesSomething = changes.length > 0 || found.folders.size > 0 || pruned.length > 0
  function remember(): void {
    for (const { path, sharing } of [...found.files, ...found.dropped])
      replaceClaims(journal.root, found.shared.get(path), sharing?.claims)
    updateLedger(journal.root, (ledger) => {
      Object.assign(ledger.files, found.known)
      for (const { path, content } of found.files) ledger.files[path] = hashOf(content)
      for (const { path, sharing, content } of [...found.files, ...found.dropped])
        if (sharing || !content) delete ledger.files[path]
      ledger.scripts = { ...found.scripts, ...ledger.scripts }
      const script = plan.script && scriptKey(plan.script)
      if (script) ledger.scripts[script] = madeBy(script, found)
      if (changesSomething) delete ledger.commands[commandsKey(found)]
    })
  }
  journal.clearUnrecorded()
  for (const { path, old, isForeign, state, file, sharing } of found.files) {
    // A copy that is already right has its source to show for it.
    const isMereCopy = state !== 'edited' && file.mode !== undefined
    if (old && isForeign && !isMereCopy && !sharing)
      journal.keepOriginal(path, old.content, old.stats)
  }
  if (!changesSomething) return void remember()

  const touched = [...changes, ...pruned]
  const files = touched.map((step) => recordOf(step, found))
  const run = journal.begin(
    { script: plan.script, time: timeOf(new Date()), files, folders: [...found.folders.keys()] },
    touched.map(({ old }) => old?.content),
    touched.map((step) => undoingOf(step, found)),
  )
  let written = 0
  try {
    for (const [folder, mode] of found.folders) onFile(folder, () => makeFolder(folder, mode, home))
    for (const step of touched) {
      const { file, path, old, mode }: Step & Partial<Surveyed> = step
      const access = { ...(old ? {} : newOwner(path, home)), mode }
      const act = (): void => take(step, access, files[written]?.temporary)
      const put = (): void =>
        onFile(file?.path ?? path, () => (step.content ? withLockSync(path, act) : act()))
      if (file) onBehalfOf(file, 'write', put)
      else put()
      written++
    }
    remember()
  } catch (error) {
    throw recover(
      journal,
      run,
      error,
      written + Number(!(error instanceof CfgError && error.code === 'conflict')),
    )
  }
  finish(run)
  journal.forgetOld()
  return run
}
