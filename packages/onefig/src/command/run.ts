import { spawnSync } from 'node:child_process'
import { decodeBytes } from '@cfg/core/internal'
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff'
import { applyPlan, type Change } from '../node/apply.js'
import { errorAt } from '../node/plan.js'
import type { Command } from '../types.js'
import { loadPlan } from './load.js'
import { say } from './output.js'

interface RunFlags {
  isScript?: boolean
  dryRun?: boolean
  commands: boolean
  encoding?: string
}

/** Finding a diff takes time that grows with the square of this. */
const MAX_DIFF_LINES = 5000

function textOf(content: Uint8Array = new Uint8Array()): string | null {
  return content.includes(0) ? null : decodeBytes(content, 'utf-8')
}

function showDiff({ path, before, after }: Change): void {
  const [old, fresh] = [textOf(before), textOf(after)]
  const patch =
    old !== null &&
    fresh !== null &&
    createTwoFilesPatch(before ? path : '/dev/null', path, old, fresh, undefined, undefined, {
      context: 3,
      maxEditLength: MAX_DIFF_LINES,
      headerOptions: FILE_HEADERS_ONLY,
    })
  if (patch) for (const line of patch.slice(0, -1).split('\n')) say(line)
  else say(`${path} would be ${before ? 'replaced' : 'created'} (binary, or too long to show).`)
}

/** A line that the shell cannot parse runs as plain words, as the original tool runs every line. */
function execute(statement: Command): void {
  const { command } = statement
  const isShell = spawnSync('sh', ['-n', '-c', '--', command], { stdio: 'ignore' }).status === 0
  const [program = '', ...words] = isShell ? ['sh', '-c', '--', command] : command.split(/[ \t]+/)
  const { status, signal, error } = spawnSync(program, words, { stdio: 'inherit' })
  if (status === 0) return
  const outcome = error
    ? 'could not start'
    : signal
      ? `was ended by ${signal}`
      : `exited with status ${status}`
  throw errorAt(statement, 'command-failed', `this command ${outcome}: ${command}`, {
    hint: 'The files are written, and no later command ran. onefig rollback undoes the files.',
  })
}

export function run(
  file: string,
  { isScript, dryRun, commands: wanted, encoding }: RunFlags,
): void {
  const { changes, commands } = applyPlan(loadPlan(file, isScript && 'script', encoding), {
    dryRun,
  })
  for (const change of changes) {
    if (dryRun) showDiff(change)
    else say(`${change.before ? 'replaced' : 'created'} ${change.path}`)
  }
  if (!changes.length) say('Every file is up to date.')
  for (const statement of wanted ? commands : []) {
    say(`${dryRun ? 'would run' : 'running'}: ${statement.command}`)
    if (!dryRun) execute(statement)
  }
}
