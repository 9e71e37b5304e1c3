import type { Issue } from '@cfg/core'
import { detailsOf } from '@cfg/core/internal'
import type { Span } from '@cfg/core/internal-kit'
import { type Diagnostic, DiagnosticSeverity, type Location } from 'vscode-languageserver'
import type { Abilities } from '../abilities.js'
import type { Checked } from '../check.js'
import { joinUri } from '../files.js'

const WORD = /[^\S\r\n]+|[^\s]*/uy

/** The text that an issue is about. One from another file is shown where that is named. */
export function spanOf({ document, path, imports }: Checked, { source, location }: Issue): Span {
  const { text } = document
  if (!location || source !== path) {
    const name = imports.get(source ?? '')
    const start =
      name === undefined ? -1 : Math.max(text.indexOf(`"${name}"`), text.indexOf(`'${name}'`))
    return start < 0
      ? { start: 0, end: Math.max(0, text.slice(0, 200).search(/[\r\n]|$/)) }
      : { start, end: start + (name as string).length + 2 }
  }
  const start = location.offset
  const end = detailsOf({ location }).end
  WORD.lastIndex = start
  return {
    start,
    end: end !== undefined && end > start ? end : start + (WORD.exec(text)?.[0].length ?? 0),
  }
}

function locationOf(checked: Checked, issue: NonNullable<Issue['related']>): Location | undefined {
  const { document, path, files } = checked
  const { source, location } = issue
  if (source === undefined) return undefined
  if (source === path)
    return { uri: document.uri, range: document.rangeOf(spanOf(checked, issue as Issue)) }
  const start = { line: (location?.line ?? 1) - 1, character: (location?.column ?? 1) - 1 }
  return { uri: joinUri(files.origin, source), range: { start, end: start } }
}

export function diagnosticOf(
  checked: Checked,
  issue: Issue,
  severity: DiagnosticSeverity = DiagnosticSeverity.Error,
): Diagnostic {
  const { code, reason, hint, related, source, location } = issue
  const isElsewhere = source !== undefined && source !== checked.path
  const place = isElsewhere
    ? `${[source.split('/').at(-1), location?.line, location?.column].filter(Boolean).join(':')}: `
    : ''
  const relatedInformation = [
    {
      location: isElsewhere ? locationOf(checked, issue) : undefined,
      message: 'The mistake is here.',
    },
    { location: related && locationOf(checked, related), message: 'See also this place.' },
  ].flatMap(({ location: where, message }) => (where ? { location: where, message } : []))
  return {
    range: checked.document.rangeOf(spanOf(checked, issue)),
    severity,
    code,
    source: 'cfg',
    message: place + (hint ? `${reason}\n${hint}` : reason),
    ...(relatedInformation.length ? { relatedInformation } : {}),
  }
}

/** `isImported` is a script that is a part of another, which may complete its tables and keys. */
export function diagnostics(
  checked: Checked,
  isImported: boolean,
  { relatedInformation }: Abilities,
): Diagnostic[] {
  const issues = checked.issues.filter(
    ({ code }) => !(isImported && /^(not-found|schema)$/.test(code)),
  )
  return [
    ...issues.map((issue) => diagnosticOf(checked, issue)),
    ...checked.warnings.map((warning) =>
      diagnosticOf(checked, warning, DiagnosticSeverity.Warning),
    ),
    ...checked.notices.map((notice) =>
      diagnosticOf(checked, notice, DiagnosticSeverity.Information),
    ),
  ].map((one) => (relatedInformation ? one : { ...one, relatedInformation: undefined }))
}
