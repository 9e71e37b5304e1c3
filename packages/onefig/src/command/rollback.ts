import fs from 'node:fs'
import type { Issue } from '@cfg/core'
import { attempt, showWarning } from '@cfg/core/internal-node'
import { Journal, nameOf } from '../node/journal.js'
import { whileLocked } from '../node/lock.js'
import { lastRun, reversalsOf, undo } from '../node/rollback.js'
import { showDiff } from './diff.js'
import { say } from './output.js'
import { Signals } from './signals.js'

function preview(journal: Journal, force: boolean): void {
  const run = lastRun(journal)
  const warnings: Issue[] = []
  const reversals = reversalsOf(run, force, warnings)
  say(`would roll back ${nameOf(run)}`)
  for (const { file, backup, isMerged } of reversals) {
    const now = attempt(() => ({
      content: fs.readFileSync(file.path),
      mode: fs.statSync(file.path).mode,
    }))
    showDiff(
      file.path,
      now,
      backup && { content: backup, mode: isMerged ? undefined : file.before?.mode },
    )
  }
  for (const warning of warnings) showWarning(warning)
  for (const folder of run.folders.toReversed()) say(`would remove ${folder}/ if it is then empty`)
}

export async function rollBack({ force = false, dryRun = false }): Promise<void> {
  const journal = new Journal({})
  if (dryRun) return preview(journal, force)
  await Signals.holding(() =>
    whileLocked(journal.root, () => {
      journal.clearUnrecorded()
      const run = lastRun(journal)
      const { restored, removed, warnings } = undo(journal, run, force)
      for (const warning of warnings) showWarning(warning)
      for (const path of restored) say(`restored ${path}`)
      for (const path of removed) say(`removed ${path}`)
      if (!restored.length && !removed.length && !run.folders.length && !warnings.length) {
        say('The files were already as before that run.')
      }
      say(`rolled back ${nameOf(run)}`)
    }),
  )
}
