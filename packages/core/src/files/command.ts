import { CfgError } from '../errors/error.js'
import { harmless } from '../errors/report.js'

/** Shows an error on standard error, without a stack trace, and marks the command as failed. */
export function showError(error: unknown): void {
  const color = process.stderr.isTTY && !process.env.NO_COLOR
  const text =
    error instanceof CfgError
      ? error.report({ color })
      : `error: ${harmless(error instanceof Error ? error.message : String(error))}`
  process.stderr.write(`${text}\n`)
  const isUsage =
    error instanceof CfgError && /^(invalid-argument|unknown-format)$/.test(error.code)
  process.exitCode = isUsage ? 2 : 1
}

/** Runs a commander program with the exit statuses that `cfg` and `onefig` share. */
export async function runCommand(main: () => Promise<unknown>): Promise<void> {
  // When a pipe closes, the work still finishes: only its output is dropped.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') showError(error)
  })
  try {
    await main()
  } catch (error) {
    const { code, exitCode } = Object(error) as { code?: unknown; exitCode?: unknown }
    if (String(code).startsWith('commander.')) process.exitCode = exitCode ? 2 : 0
    else showError(error)
  }
}
