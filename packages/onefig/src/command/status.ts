import { CfgError } from '@cfg/core'
import { markFailed, print, showError } from '@cfg/core/internal-node'
import { isUnfinished, Journal } from '../node/journal.js'
import { type FileState, survey } from '../node/survey.js'
import { type LoadFlags, loadPlan } from './load.js'
import { NO_TARGET, say } from './output.js'

const LABELS: Record<FileState | 'left over', string> = {
  'left over': 'left over',
  'up to date': 'up to date',
  new: 'new',
  changed: 'changed by the script',
  edited: 'edited by hand',
}

const printJson = (data: unknown): void => print(`${JSON.stringify(data, null, 2)}\n`)

export function status(file: string, flags: LoadFlags & { json?: boolean }): void {
  const plan = loadPlan(file, { ...flags, commands: false })
  const found = survey(plan, new Journal({}), {})
  const rows: { path: string; state: keyof typeof LABELS; keys?: string[] | undefined }[] = [
    ...found.files.map(({ file: { path }, state, sharing }) => ({
      path,
      state,
      keys: state === 'edited' ? sharing?.edited : undefined,
    })),
    ...found.emptyFolders.map((path) => ({ path, state: 'new' as const })),
    ...found.leftovers.map(({ path }) => ({ path, state: 'left over' as const })),
    ...found.leftKeys.map(({ path, key }) => ({ path, state: 'left over' as const, keys: [key] })),
  ]
  if (flags.json) printJson(rows)
  else
    for (const { path, state, keys } of rows)
      say(
        `${LABELS[state].padEnd(LABELS.changed.length)}  ${path}${keys ? `: ${keys.join(', ')}` : ''}`,
      )
  if (!flags.json && !plan.files.length && !plan.folders.length) say(NO_TARGET)
  if (found.unfinished || rows.some(({ state }) => state !== 'up to date' && state !== 'left over'))
    markFailed()
}

export function history({ json = false }): void {
  const runs = new Journal({}).all().flatMap((run) => {
    if (run instanceof CfgError) {
      showError(run)
      return []
    }
    const { time, script = null, files, folders } = run
    return {
      time,
      script,
      files: files.map(({ path }) => path),
      folders,
      finished: !isUnfinished(run),
    }
  })
  if (json) printJson(runs)
  else if (!runs.length) say('There is no run to roll back.')
  for (const { time, script, files, folders, finished } of json ? [] : runs) {
    say(`${time}  ${script ?? '(script not recorded)'}${finished ? '' : '  (unfinished)'}`)
    for (const path of [...folders.map((folder) => `${folder}/`), ...files]) say(`    ${path}`)
  }
}
