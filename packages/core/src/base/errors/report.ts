import type { Location } from '../types/public.js'
import { starCredentials } from './credentials.js'
import { detailsAt } from './details.js'
import type { Issue } from './issue.js'

type Place = Pick<Issue, 'source' | 'location'>

/** Spells a place as `app.nt:2:1`. */
export function formatPlace({ source, location }: Place): string {
  return [source, location?.line, location?.column].filter(Boolean).join(':')
}

function headline(issue: Issue): string {
  return [formatPlace(issue), issue.reason].filter(Boolean).join(': ')
}

/** The message of an error: a line for each of its first issues, and no source text. */
export function summarize(issues: readonly Issue[]): string {
  const most = 10
  const lines = issues.slice(0, most).map(headline)
  if (issues[most]) lines.push(`and ${issues.length - most} more.`)
  return lines.join('\n')
}

/** Replaces what could move the cursor, recolour or reorder a terminal's text. */
export function harmless(text: string): string {
  return text.replace(/[\0-\b\n-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]|\p{Cs}/gu, (char) =>
    char < ' ' ? String.fromCharCode(0x2400 + char.charCodeAt(0)) : '\ufffd',
  )
}

export function report(issues: readonly Issue[], color?: boolean): string {
  const paint = (style: number, text: string): string =>
    color ? `\x1b[${style}m${text}\x1b[0m` : text
  const sentence = (text: string): string => harmless(text.replace(/^(.{500}).+/s, '$1…'))

  function excerpt({ location }: Place): string {
    const context = 60
    const whole = detailsAt.get(location as Location)?.text
    if (whole === undefined) return ''
    const { line, column, offset: at } = location as Location
    const offset = Math.min(at, 2000)
    const text = starCredentials(whole.slice(at - offset, at + 2000))
    const before =
      (column > context + 1 ? '…' : '') + text.slice(offset - Math.min(column - 1, context), offset)
    const after = text.slice(offset, offset + context + 1).replace(/[\r\n].*/s, '')
    const shown = before + (after[context] ? `${after.slice(0, -1)}…` : after)
    const gap = before
      .replace(/\p{Mn}/gu, '')
      .replace(/[\p{EPres}\u2e80-\ud7a3\uff01-\uff60]/gu, '  ') // Wide characters take two columns.
      .replace(/[^\t]/gu, ' ')
    const gutter = `  ${line} |`
    return `\n${paint(2, gutter)} ${harmless(shown)}\n${paint(2, '|'.padStart(gutter.length))} ${gap}${paint(31, '^')}`
  }

  return issues
    .map((issue) => {
      const { related, hint } = issue
      let text = paint(1, sentence(headline(issue))) + excerpt(issue)
      if (related) text += `\n  see also ${sentence(formatPlace(related))}${excerpt(related)}`
      return hint ? `${text}\n  ${paint(36, 'hint:')} ${sentence(hint)}` : text
    })
    .join('\n\n')
}
