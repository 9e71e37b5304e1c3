import { parts } from '@cfg/all/internal'
import { type CfgDocument, CfgError, type DocumentPath, type Issue } from '@cfg/core'
import { showWarning } from '@cfg/onefig/internal-terminal'
import type { Flags } from './flags.js'
import { editableFormat, encodeLike, type Opened, rewrite } from './input.js'
import { documentPath, parsePath, type TypedPath } from './path.js'
import { schemaFor } from './schemas.js'

type Change = (document: CfgDocument, path: DocumentPath, opened: Opened) => void

function edited(opened: Opened, typed: TypedPath, edit: Change): Uint8Array {
  const { input, options } = opened
  const format = editableFormat(opened)
  const document = format.parseDocument(input, { ...options, maps: true })
  const { isBlank } = parts[format.name].syntax.traits
  const before = document.toString()
  edit(
    document,
    documentPath(
      typed,
      (path) => !!document.locate(path),
      (path) => !!isBlank?.(document.get(path)),
    ),
    opened,
  )
  const after = document.toString()

  // A document sees one script alone, so only a whole reading shows a clash with an import.
  const failureOf = (text: string): unknown => {
    try {
      return void format.parse(text, options)
    } catch (error) {
      return error
    }
  }
  const failure = failureOf(after)
  if (failure && !failureOf(before)) throw failure
  return after === before ? Buffer.from(input) : encodeLike(opened, after)
}

/** What a file's own schema has against it. A schema that cannot be used is for `check` to report. */
async function schemaIssues(opened: Opened): Promise<readonly Issue[]> {
  const schema = await schemaFor(opened, {}).catch(() => undefined)
  try {
    if (schema) await editableFormat(opened).decodeAsync(opened.input, schema, opened.options)
    return []
  } catch (error) {
    if (error instanceof CfgError) return error.code === 'schema' ? error.issues : []
    throw error
  }
}

/** Warns of each issue that the edit brought. Those of items that only moved are no news. */
async function warnOfBreaks(before: Opened, after: Opened): Promise<void> {
  const issues = await schemaIssues(after)
  const kindOf = ({ reason }: Issue): string => reason.replace(/\[\d+\]/g, '[]')
  const known = issues.length ? (await schemaIssues(before)).map(kindOf) : []
  for (const issue of issues) {
    const index = known.indexOf(kindOf(issue))
    if (index < 0) showWarning(issue)
    else known.splice(index, 1)
  }
}

/** Edits a file in place, or standard input onto standard output. */
export async function editInPlace(
  file: string,
  pathText: string,
  flags: Flags,
  edit: Change,
): Promise<void> {
  const typed = parsePath(pathText)
  let versions: [before: Opened, after: Opened] | undefined
  await rewrite(file, flags, (opened) => {
    const input = edited(opened, typed, edit)
    versions = [opened, { ...opened, input }]
    return input
  })
  if (versions) await warnOfBreaks(...versions)
}
