// How `check` tells what it found.

import { isAbsolute, relative, resolve } from 'node:path'
import { isatty } from 'node:tty'
import type { CfgError, Issue } from '@cfg/core'
import { harmless } from '@cfg/core/internal-kit'
import { print, printError, showError, showWarning } from '@cfg/core/internal-node'
import { isUrl, slashed } from '@cfg/interop/internal'

export interface Findings {
  errors: CfgError[]
  warnings: Issue[]
  /** The last line. */
  summary: string
}

function text({ errors, warnings, summary }: Findings): void {
  for (const warning of warnings) showWarning(warning)
  for (const error of errors) {
    showError(error)
    printError('\n')
  }
  ;(errors.length ? printError : print)(`${summary}\n`)
}

function json({ errors, warnings, summary }: Findings): void {
  for (const warning of warnings) showWarning(warning)
  print(
    `${JSON.stringify(
      errors.flatMap(({ issues }) => issues),
      null,
      2,
    )}\n`,
  )
  printError(`${summary}\n`)
}

const escaped = (value: string, special: RegExp): string =>
  value.replace(
    special,
    (char) => `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  )

/** One of GitHub's workflow commands. Its file is relative to the top of the checkout. */
function annotation(level: string, { source, location, reason, hint, related }: Issue): string {
  const top = process.env.GITHUB_WORKSPACE ?? '.'
  const isFile = !!source && !isUrl(source) && source !== '<stdin>'
  const inTop = isFile ? relative(top, resolve(source)) : ''
  const file =
    isFile &&
    slashed(inTop.startsWith('..') || isAbsolute(inTop) ? source : inTop).replaceAll(
      process.platform === 'win32' ? '\\' : '/',
      '/',
    )
  const properties = Object.entries({ file, line: location?.line, col: location?.column }).flatMap(
    ([name, value]) => (value ? `${name}=${harmless(escaped(`${value}`, /[%\r\n:,]/g))}` : []),
  )
  const other =
    related &&
    [related.source, related.location?.line, related.location?.column].filter(Boolean).join(':')
  const message = [
    isFile || !source ? reason : `${source}: ${reason}`,
    other && `See also ${other}.`,
    hint,
  ]
    .filter(Boolean)
    .join('\n')
  return `::${level}${properties.length ? ' ' : ''}${properties}::${harmless(escaped(message, /[%\r\n]/g))}\n`
}

function github({ errors, warnings, summary }: Findings): void {
  const lines = [
    ...warnings.map((warning) => annotation('warning', warning)),
    ...errors.flatMap(({ issues }) => issues.map((issue) => annotation('error', issue))),
  ]
  print(`${lines.join('')}${summary}\n`)
}

export const REPORTERS: Record<'text' | 'json' | 'github', (findings: Findings) => void> = {
  text,
  json,
  github,
}

const QUIET_MS = 500
const REFRESH_MS = 100

/** On a terminal, a long run shows how far it is. Call it with no count to clear that line. */
export function progress(total: number): (done?: number) => void {
  let next =
    isatty(2) && process.env.TERM !== 'dumb'
      ? performance.now() + QUIET_MS
      : Number.POSITIVE_INFINITY
  let isShown = false
  return (done) => {
    if (done === undefined ? !isShown : performance.now() < next) return
    printError(`\r\x1b[K${done === undefined ? '' : `Checked ${done} of ${total} files`}`)
    next = performance.now() + REFRESH_MS
    isShown = true
  }
}
