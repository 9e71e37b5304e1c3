import { spawnSync } from 'node:child_process'
import { CfgError, type Issue } from '@cfg/core'
import type { Command } from '../types.js'

/** In a line that is not valid shell, quotes cannot be trusted to hide one of these. */
const OPERATOR = /[;&|<>]/
const QUOTED = /\\.|'[^']*'|"(?:[^"\\]|\\.)*"/g
/** With a further slash it is a path, such as //server/share. */
const SLASHES = /(^|[ \t])\/\/[^/ \t]*([ \t]|$)/

const isShell = (line: string): boolean =>
  spawnSync('sh', ['-n', '-c', '--', line], { stdio: 'ignore' }).status === 0

/** A line that the shell cannot parse runs as plain words, as the original tool runs every line. */
export const wordsOf = ({ command }: Command): string[] =>
  isShell(command) ? ['sh', '-c', '--', command] : command.split(/[ \t]+/)

/** Refuses the lines that would do harm as plain words, and returns warnings about others. */
export function checkCommands(commands: readonly Command[]): Issue[] {
  const errors: Issue[] = []
  const warnings: Issue[] = []
  for (const { command, source, location } of commands) {
    const issue = (reason: string, hint: string): Issue => ({
      code: 'syntax',
      reason,
      source,
      location,
      hint,
    })
    const isValid = isShell(command)
    const advice = 'Close its quotes, and put quotes around brackets that are text.'
    if (!isValid && OPERATOR.test(command)) {
      errors.push(
        issue('this command has a chain, pipe or redirection, but is not valid shell.', advice),
      )
    } else if (!isValid) {
      warnings.push(issue('this command is not valid shell, so it runs as plain words.', advice))
    }
    const unquoted = isValid ? command.replace(QUOTED, '_').replace(/(^|[ \t])#.*/, '') : command
    if (SLASHES.test(unquoted)) {
      const reason = '// starts no comment in a command: it and what follows are arguments.'
      warnings.push(issue(reason, 'Put the comment on a line of its own.'))
    }
  }
  if (errors.length) throw new CfgError(errors)
  return warnings
}
