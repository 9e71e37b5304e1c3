import fs from 'node:fs'
import { isAbsolute } from 'node:path'
import { CfgError } from '@cfg/core'
import { onFile, putFile, temporaryBeside, withLockSync } from '@cfg/core/internal-node'
import { makeFolder, newOwner } from './access.js'
import { finish, type Journal, nameOf, type RecordedFile, type Run, timeOf } from './journal.js'
import { type Made, updateLedger } from './ledger.js'
import { type Leftover, scriptKey } from './memory.js'
import { type LoadedPlan, onBehalfOf } from './plan.js'
import { undo } from './rollback.js'
import { hashOf } from './stored.js'
import { changesIn, type Survey, type Surveyed } from './survey.js'

/** What the ledger knows the commands of these files by, be they a script's or its bundle's. */
export const commandsKey = ({ files }: Survey): string =>
  hashOf(JSON.stringify(files.map(({ path }) => path).sort()))

function recordOf(
  { file, path, old, mode }: Surveyed | (Leftover & Partial<Surveyed>),
  known: string | undefined,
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
    after: file && hashOf(file.content),
    mode,
    before,
    known,
  }
}

/** What the script has made, once this run is done. */
function madeBy(script: string, { scripts, files, cwd }: Survey): Record<string, Made> {
  const made: Record<string, Made> = {}
  for (const [path, { from, isDropped }] of Object.entries(scripts[script] ?? {}))
    made[path] = { from, isDropped: (from ?? cwd) === cwd || isDropped || undefined }
  for (const { path, file } of files)
    made[path] = /^~($|\/)/.test(file.path) || isAbsolute(file.path) ? {} : { from: cwd }
  return made
}

/** Puts back what a failed run wrote, and returns the error to report. */
function recover(journal: Journal, run: Run, failure: unknown): unknown {
  try {
    undo(journal, run, false)
  } catch (cause) {
    const reason = `the run failed (${(failure as Error).message}), and so did putting the files back.`
    const hint = 'Mend the cause, and run onefig rollback.'
    return new CfgError({ code: 'io', reason, hint }, { cause })
  }
  if (!(failure instanceof CfgError)) return failure
  const issues = failure.issues.map((issue) => ({ ...issue, hint: 'Every file is as it was.' }))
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
  const changesSomething = changes.length > 0 || found.folders.size > 0 || found.pruned.length > 0
  const remember = (): void =>
    updateLedger(journal.root, (ledger) => {
      Object.assign(ledger.files, found.known)
      for (const { path, file } of found.files) ledger.files[path] = hashOf(file.content)
      for (const { path } of found.pruned) delete ledger.files[path]
      ledger.scripts = { ...found.scripts, ...ledger.scripts }
      const script = plan.script && scriptKey(plan.script)
      if (script) ledger.scripts[script] = madeBy(script, found)
      if (changesSomething) delete ledger.commands[commandsKey(found)]
    })
  journal.clearUnrecorded()
  for (const { path, old, isForeign, state, file } of found.files) {
    // A copy that is already right has its source to show for it.
    const isMereCopy = state !== 'edited' && file.mode !== undefined
    if (old && isForeign && !isMereCopy) journal.keepOriginal(path, old.content, old.stats)
  }
  if (!changesSomething) return void remember()

  const touched = [...changes, ...found.pruned]
  const files = touched.map((change) => recordOf(change, found.known[change.path]))
  const run = journal.begin(
    { script: plan.script, time: timeOf(new Date()), files, folders: [...found.folders.keys()] },
    touched.map(({ old }) => old?.content),
  )
  try {
    for (const [folder, mode] of found.folders) onFile(folder, () => makeFolder(folder, mode, home))
    for (const [index, { file, path, old, mode }] of changes.entries()) {
      const access = { ...(old ? {} : newOwner(path, home)), mode }
      const put = (): void => putFile(path, file.content, access, files[index]?.temporary)
      onBehalfOf(file, 'write', () => onFile(file.path, () => withLockSync(path, put)))
    }
    for (const { path } of found.pruned) onFile(path, () => fs.unlinkSync(path))
    remember()
  } catch (error) {
    throw recover(journal, run, error)
  }
  finish(run)
  journal.forgetOld()
  return run
}
