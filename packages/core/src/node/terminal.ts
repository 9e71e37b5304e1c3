// How the `cfg` and `onefig` commands print, fail and exit.

import { CfgError } from '../base/errors/error.js'
import { harmless } from '../base/errors/report.js'
import { writeDescriptor } from './descriptor.js'
import { attempt } from './leftovers.js'
import { errnoOf, fileError } from './read.js'

/** Whether an error only says that the reader of a pipe has seen enough. */
const isClosedPipe = (error: unknown): boolean =>
  errnoOf(error instanceof CfgError ? error.cause : error) === 'EPIPE'

/** Writes to standard output. When a pipe closes, the work still finishes without its output. */
export function print(content: Uint8Array | string): void {
  try {
    // A Windows console takes text only through Node's stream.
    if (process.platform === 'win32' && process.stdout.isTTY) process.stdout.write(content)
    else writeDescriptor(1, content)
  } catch (error) {
    if (!isClosedPipe(error)) throw fileError(error, '<stdout>')
  }
}

/** Writes to standard error, where a failure can be told to nobody. */
export function printError(text: string): void {
  if (process.platform === 'win32') process.stderr.write(text)
  else attempt(() => writeDescriptor(2, text))
}

const reportOf = (error: CfgError): string =>
  error.report({ color: process.stderr.isTTY && !process.env.NO_COLOR })

/** Shows something that is no failure on standard error, at its place. */
export function showWarning(issue: CfgError['issues'][number]): void {
  printError(`${reportOf(new CfgError({ ...issue, reason: `warning: ${issue.reason}` }))}\n`)
}

/** Marks the command as failed. Bad usage outranks bad input. */
export function markFailed(error?: unknown): void {
  const isUsage =
    error instanceof CfgError && /^(invalid-argument|unknown-format)$/.test(error.code)
  process.exitCode = Math.max(Number(process.exitCode ?? 0), isUsage ? 2 : 1)
}

/** Shows an error on standard error, without a stack trace, and marks the command as failed. */
export function showError(error: unknown): void {
  const text =
    error instanceof CfgError
      ? reportOf(error)
      : `error: ${harmless(error instanceof Error ? error.message : String(error))}`
  printError(`${text}\n`)
  markFailed(error)
}

/** Runs a commander program with the exit statuses that `cfg` and `onefig` share. */
export async function runCommand(main: () => Promise<unknown>): Promise<void> {
  try {
    await main()
  } catch (error) {
    const { code, exitCode } = Object(error) as { code?: unknown; exitCode?: unknown }
    if (String(code).startsWith('commander.')) process.exitCode = exitCode ? 2 : 0
    else if (!isClosedPipe(error)) showError(error)
  }
}
