import type { CfgDocument, DocumentPath } from '@cfg/core'
import type { Flags } from './flags.js'
import { editableFormat, encodeLike, type Opened, rewrite } from './input.js'
import { documentPath, parsePath, type TypedPath } from './path.js'

type Change = (document: CfgDocument, path: DocumentPath, opened: Opened) => void

function edited(opened: Opened, typed: TypedPath, edit: Change): Uint8Array {
  const { input, options } = opened
  const format = editableFormat(opened)
  const document = format.parseDocument(input, { ...options, maps: true })
  const before = document.toString()
  edit(
    document,
    documentPath(typed, (path) => !!document.locate(path)),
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

/** Edits a file in place, or standard input onto standard output. */
export function editInPlace(
  file: string,
  pathText: string,
  flags: Flags,
  edit: Change,
): Promise<void> {
  const typed = parsePath(pathText)
  return rewrite(file, flags, (opened) => edited(opened, typed, edit))
}
