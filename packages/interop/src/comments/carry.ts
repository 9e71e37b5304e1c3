import type { Input } from '@cfg/core'
import { type ParsedText, UNFIT_FOR_COMMENT } from '@cfg/core/internal'
import { guardStack } from '@cfg/core/internal-kit'
import { type Format, hasComments, type ReadOptions } from '../formats.js'
import { readOwn } from '../tree.js'
import { annotate, commentsIn } from './annotate.js'
import { type Note, notesOf } from './notes.js'

/**
 * The comments and blank lines of a document, with those of the scripts that it imports. A format
 * without comments has none to give.
 */
export function notesIn(format: Format, parsed: ParsedText): Note[] | undefined {
  if (!hasComments(format)) return undefined
  if (!format.syntax.comments.scan) return guardStack(() => notesOf(parsed))
  const options: ReadOptions = parsed.options
  const inputs = new Map<string | undefined, Input>([[options.source, parsed.source.text]])
  const { resolve: find } = options
  if (find) {
    const resolve: typeof find = (...request) => {
      const script = find(...request)
      inputs.set(script.source, script.input)
      return script
    }
    format.parse(parsed.source.text, { ...options, resolve })
  }
  return [...inputs.values()].flatMap((one) =>
    guardStack(() => notesOf(readOwn(format, one, options))),
  )
}

/** Other programs end a line at these too. */
const LINE_BREAK = /[\x85\u2028\u2029]/

/** The notes as a format can hold them. */
export function notesFor(
  { syntax }: Format,
  notes: readonly Note[],
): { fit: readonly Note[]; lost: number } {
  let lost = 0
  if (!syntax.comments.isStrict) return { fit: notes, lost }
  const fit = notes.flatMap((note) => {
    if (!UNFIT_FOR_COMMENT.test(note.text ?? '')) return note
    const lines = `${note.text}`.split(LINE_BREAK)
    if (!lines.some((line) => UNFIT_FOR_COMMENT.test(line)))
      return lines.map((text) => ({ ...note, text }))
    lost++
    return []
  })
  return { fit, lost }
}

/** The text that `format` wrote, with these notes, and how many comments have no place. */
export function withNotes(
  format: Format,
  bare: string,
  notes: readonly Note[],
  options: ReadOptions,
): { text: string; lost: number } {
  if (!hasComments(format)) return { text: bare, lost: commentsIn(notes) }
  const { fit, lost: unfit } = notesFor(format, notes)
  const { text, lost } = guardStack(() => annotate(readOwn(format, bare, options), fit))
  return { text, lost: lost + unfit }
}
