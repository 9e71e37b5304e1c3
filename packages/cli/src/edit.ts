import type { CfgDocument } from '@cfg/core'
import type { Flags } from './flags.js'
import { editableFormat, emit, encodeLike, type Opened, open, STDIN } from './input.js'

/** Edits a file in place, or standard input onto standard output. */
export async function editInPlace(
  file: string,
  flags: Flags,
  edit: (document: CfgDocument, opened: Opened) => Promise<void>,
): Promise<void> {
  const opened = await open(file, flags)
  const { input, options } = opened
  const format = editableFormat(opened)
  const document = format.parseDocument(input, { ...options, maps: true })
  const before = document.toString()
  await edit(document, opened)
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
  if (after !== before || file === STDIN) emit(file, encodeLike(opened, after))
}
