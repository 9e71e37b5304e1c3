import fs from 'node:fs'
import { invalidArgument } from '@cfg/core/internal-kit'
import { onFile, plainTarget, print, saveBytes, showWarning } from '@cfg/core/internal-node'
import { newGroup, newOwner, withheld } from '../node/access.js'
import { pack } from '../node/bundle.js'
import type { LoadedPlan } from '../node/plan.js'
import { inputAt } from '../node/survey.js'
import { type LoadFlags, loadPlan } from './load.js'
import { say } from './output.js'

/** `mode`, without the rights of those who cannot read every input. */
const narrowed = (mode: number, gid: number | undefined, { inputs }: LoadedPlan): number =>
  inputs.reduce(
    (rest, { stats }) => rest & ~withheld(stats, gid, stats.isDirectory() ? 1 : 4),
    mode & 0o7777,
  )

export async function compileTo(script: string, out: string, flags: LoadFlags): Promise<void> {
  const plan = loadPlan(script, { ...flags, isScript: true })
  for (const warning of plan.warnings) showWarning(warning)
  const bundle = pack(plan, script)
  const old = onFile(out, () =>
    out === '-' ? fs.fstatSync(1) : fs.statSync(out, { throwIfNoEntry: false }),
  )
  const input = old && inputAt(plan, old)
  if (/\.nf$/i.test(out) || input !== undefined) {
    const what = input === undefined ? 'names a script' : `is the input ${input}`
    throw invalidArgument(`${out} ${what}: give the bundle a name of its own.`)
  }

  const target = out === '-' ? undefined : plainTarget(out)
  if (target !== undefined) {
    const mode = narrowed(old?.mode ?? 0o666 & ~process.umask(), old?.gid ?? newGroup(target), plan)
    await saveBytes(out, bundle, { ...(old ? {} : newOwner(target)), mode })
    return say(`compiled ${out}`)
  }
  // The shell has made the file behind a redirection already, with whatever mode.
  const mode = old?.isFile() && narrowed(old.mode, old.gid, plan)
  if (old && mode && mode !== (old.mode & 0o7777)) {
    onFile(out, () => (out === '-' ? fs.fchmodSync(1, mode) : fs.chmodSync(out, mode)))
  }
  if (out === '-') print(bundle)
  else await saveBytes(out, bundle)
}
