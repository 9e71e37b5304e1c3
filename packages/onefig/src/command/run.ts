import { CfgError } from '@cfg/core'
import { onFile, showWarning } from '@cfg/core/internal-node'
import { checkWritable } from '../node/access.js'
import { Journal, nameOf, type Run } from '../node/journal.js'
import { readLedger, updateLedger } from '../node/ledger.js'
import { lockState, outerRuns } from '../node/lock.js'
import { errorAt, type LoadedPlan, onBehalfOf } from '../node/plan.js'
import { wordsOf } from '../node/shell.js'
import { hashOf } from '../node/stored.js'
import { changesIn, prunedIn, type Survey, survey } from '../node/survey.js'
import { commandsKey, settleKilled, writeAll } from '../node/write.js'
import { modeChange, showDiff } from './diff.js'
import { type LoadFlags, loadPlan } from './load.js'
import { NO_TARGET, say } from './output.js'
import { Signals } from './signals.js'
import { aboutEdit, editedIn, warningsOf } from './warnings.js'

interface RunFlags extends LoadFlags {
  dryRun?: boolean
  keepEdits?: boolean
  ifChanged?: boolean
  prune?: boolean
}

const warn = (reason: string): void => showWarning({ code: 'conflict', reason })

const isIdle = (found: Survey): boolean =>
  !changesIn(found).length && !found.folders.size && !prunedIn(found).length

/** What there is to say beside the changes. */
function tellRest(plan: LoadedPlan, found: Survey, { prune }: RunFlags): void {
  if (!plan.files.length && !plan.folders.length) say(NO_TARGET)
  else if (isIdle(found)) say('Every file is up to date.')
  for (const warning of warningsOf(found, !!prune)) showWarning(warning)
}

/** What the ledger holds once these commands have succeeded on this content. */
const successOf = (plan: LoadedPlan, { files }: Survey): string =>
  hashOf(
    JSON.stringify([
      plan.commands.map(({ command }) => command),
      files.map(({ file }) => hashOf(file.content)),
    ]),
  )

function look(plan: LoadedPlan, journal: Journal, { keepEdits, prune }: RunFlags): Survey {
  const found = survey(plan, journal, {}, prune)
  const edited = keepEdits ? editedIn(found) : []
  if (!edited.length) return found
  const hint = 'Nothing was written. Move the edit into the script, or run without --keep-edits.'
  throw new CfgError(edited.map((one) => aboutEdit(one, found, '', hint)))
}

function wantsCommands(
  plan: LoadedPlan,
  journal: Journal,
  found: Survey,
  flags: RunFlags,
): boolean {
  if (!flags.commands || !plan.commands.length) return false
  if (!flags.ifChanged || !isIdle(found)) return true
  return readLedger(journal.root).commands[commandsKey(found)] !== successOf(plan, found)
}

function preview(plan: LoadedPlan, journal: Journal, flags: RunFlags): void {
  const found = look(plan, journal, flags)
  for (const { file, path } of changesIn(found))
    onBehalfOf(file, 'write', () => onFile(file.path, () => checkWritable(path, false)))
  for (const { path, content } of prunedIn(found)) onFile(path, () => checkWritable(path, !content))
  if (found.unfinished) warn(`${nameOf(found.unfinished)} did not finish. A run undoes it first.`)
  for (const { file, old, mode, content } of changesIn(found)) {
    showDiff(file.path, old && { content: old.content, mode: old.stats.mode }, { content, mode })
  }
  for (const folder of found.emptyFolders) say(`would create ${folder}`)
  for (const { path, old, content } of prunedIn(found)) {
    if (!content) say(`would remove ${path}`)
    showDiff(path, old, content && { content })
  }
  tellRest(plan, found, flags)
  for (const one of editedIn(found)) {
    showWarning(
      aboutEdit(one, found, ', and would be replaced', 'With --keep-edits, a run refuses instead.'),
    )
  }
  if (!wantsCommands(plan, journal, found, flags)) return
  for (const { command } of plan.commands) say(`would run: ${command}`)
}

function tell(plan: LoadedPlan, journal: Journal, found: Survey, flags: RunFlags): void {
  for (const { file, old, mode, content, sharing } of changesIn(found)) {
    if (!old?.content.equals(content))
      say(`${old ? (sharing ? 'updated' : 'replaced') : 'created'} ${file.path}`)
    const modes = modeChange(old?.stats.mode, mode)
    if (modes) say(`changed the mode of ${file.path} ${modes}`)
  }
  for (const folder of found.emptyFolders) say(`created ${folder}`)
  for (const { path, content } of prunedIn(found)) say(`${content ? 'updated' : 'removed'} ${path}`)
  tellRest(plan, found, flags)
  for (const one of editedIn(found)) {
    const kept =
      one.isForeign && one.old && !one.sharing
        ? ` It is also kept for good, as ${journal.originalOf(one.path, one.old.content)}`
        : ''
    showWarning(
      aboutEdit(
        one,
        found,
        ', and is now replaced',
        `onefig rollback brings your version back.${kept}`,
      ),
    )
  }
}

/** What became of the files, for a run whose commands stopped. A command may have run onefig too. */
function aftermath(journal: Journal, written: Run | undefined): string {
  if (!written) return 'This run changed no file.'
  const [last] = journal.all()
  const isLast =
    !(last instanceof CfgError) && last?.folder === written.folder && last.script === written.script
  return isLast ? 'onefig rollback undoes the files.' : 'onefig history lists what can be undone.'
}

async function applyAndExecute(
  plan: LoadedPlan,
  journal: Journal,
  flags: RunFlags,
  signals: Signals,
  wasKilled: boolean,
): Promise<void> {
  let found = look(plan, journal, flags)
  if (found.unfinished) {
    warn(settleKilled(journal, found.unfinished))
    found = look(plan, journal, flags)
  } else if (wasKilled) {
    warn(
      'the last onefig was killed before it finished. No run is half written, but commands may not have run.',
    )
  }
  const wanted = wantsCommands(plan, journal, found, flags)
  const outer = outerRuns()
  if (wanted && Object.values(outer).includes(plan.script as string)) {
    const reason = 'one of its own commands runs this script again, which would never end.'
    throw new CfgError({
      code: 'conflict',
      reason,
      source: plan.script,
      hint: 'Add --no-commands there.',
    })
  }
  const written = writeAll(journal, plan, found)
  tell(plan, journal, found, flags)
  if (!wanted) return

  const key = commandsKey(found)
  const env = {
    ...process.env,
    ONEFIG_RUNS: JSON.stringify({ ...outer, [process.pid]: plan.script }),
  }
  updateLedger(journal.root, (ledger) => delete ledger.commands[key])
  for (const statement of plan.commands) {
    const words = wordsOf(statement)
    const signal = await signals.received()
    if (!signal) say(`running: ${statement.command}`)
    const failure = signal ? `did not run, because of ${signal}` : await signals.run(words, env)
    if (!failure) continue
    throw errorAt(statement, 'command-failed', `this command ${failure}: ${statement.command}`, {
      hint: `No later command ran. ${aftermath(journal, written)}`,
    })
  }
  // A command that was told to stop may exit with 0 all the same.
  if (await signals.received()) return
  updateLedger(journal.root, ({ commands }) =>
    Object.assign(commands, { [key]: successOf(plan, found) }),
  )
}

export async function run(file: string, flags: RunFlags): Promise<void> {
  const plan = loadPlan(file, flags)
  for (const warning of plan.warnings) showWarning(warning)
  const journal = new Journal({})
  if (flags.dryRun) return preview(plan, journal, flags)
  await Signals.holding(async (signals) => {
    const lock = lockState(journal.root)
    try {
      await applyAndExecute(plan, journal, flags, signals, lock.wasAbandoned)
    } finally {
      lock.release()
    }
  })
}
