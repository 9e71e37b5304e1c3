import type { Issue, Path } from '@cfg/core'
import { Converter, detailsOf, Guide, type Shape } from '@cfg/core/internal'
import { type CodeAction, CodeActionKind, type Range, type TextEdit } from 'vscode-languageserver'
import type { Checked } from '../check.js'
import { type Document, unlessRefused } from '../document.js'
import { sampleOf } from '../schema.js'
import { diagnosticOf, spanOf } from './diagnostics.js'
import { editsTo } from './format.js'

/** Each of them costs an edit of the whole document. */
const MOST_ADDITIONS = 20

function addKeys(document: Document, paths: Path[]): TextEdit[] | undefined {
  return unlessRefused(() => {
    const editable = document.format.parseDocument(document.saved)
    const shape = document.shape as Shape
    const guide = new Guide(shape, new Converter(document.syntax).document(shape, editable.get()))
    for (const path of paths) editable.set(path, sampleOf(guide.at(path).shape))
    return editsTo(document, editable.toString())
  })
}

export function quickFixes(checked: Checked, range: Range): CodeAction[] {
  const { document, path } = checked
  const lineOf = (offset: number): number => document.positionAt(offset).line
  const issues = checked.issues.filter((issue) => {
    const { start, end } = spanOf(checked, issue)
    return (
      issue.source === path && lineOf(start) <= range.end.line && lineOf(end) >= range.start.line
    )
  })
  const action = (title: string, about: Issue[], edits: TextEdit[] | undefined): CodeAction[] =>
    edits?.length
      ? [
          {
            title,
            kind: CodeActionKind.QuickFix,
            diagnostics: about.map((issue) => diagnosticOf(checked, issue)),
            edit: { changes: { [document.uri]: edits } },
          },
        ]
      : []

  const mends = issues.flatMap((issue) => {
    const fix = detailsOf(issue)?.fix
    return fix ? action(fix.title, [issue], [document.edit(fix, fix.text)]) : []
  })
  const missing = issues.filter(
    (issue) => detailsOf(issue)?.isMissing && typeof issue.path?.at(-1) === 'string',
  )
  const add = (title: string, about: Issue[]): CodeAction[] =>
    action(
      title,
      about,
      addKeys(
        document,
        about.map((issue) => issue.path as Path),
      ),
    )
  return [
    ...mends,
    ...(missing.length > 1 ? add('Add the missing keys', missing) : []),
    ...missing
      .slice(0, MOST_ADDITIONS)
      .flatMap((issue) => add(`Add the key ${issue.path?.at(-1)}`, [issue])),
  ]
}
