import type { CfgDocument } from '@cfg/core'
import type { Flags } from './flags.js'
import { editableFormat, encodeLike, type Opened, rewrite } from './input.js'

type Change = (document: CfgDocument, opened: Opened) => void

function edited(opened: Opened, edit: Change): Uint8Array {
  const { input, options } = opened
  const format = editableFormat(opened)
  const document = format.parseDocument(input, { ...options, maps: true })
  const before = document.toString()
  edit(document, opened)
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
export const editInPlace = (file: string, flags: Flags, edit: Change): Promise<void> =>
  rewrite(file, flags, (opened) => edited(opened, edit))
