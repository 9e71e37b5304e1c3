import type { Input } from '@cfg/core'
import { type Entry, entryTree, findComments } from '@cfg/core/internal'
import type { Node } from '@cfg/core/internal-kit'
import type { Codec, CodecOptions, Findings } from '../codec.js'
import { findingsOf } from '../findings.js'
import { treeOf } from '../tree.js'
import { annotate, commentsIn } from './annotate.js'
import { type Note, notesOf } from './notes.js'
import type { Outline } from './outline.js'
import { outlineOfTree } from './tree-outline.js'

export const markersOf = (codec: Codec): readonly string[] => codec.syntax.comments.markers

/** `read` is the tree of `input`, if that is at hand. With imports, it holds more than `input`. */
function outlineOfOwn(codec: Codec, input: Input, options: CodecOptions, read?: Node): Outline {
  const syntax = codec.ownSyntax as Codec['syntax']
  const { follows, scan } = syntax.comments
  const root = (!scan && read) || treeOf({ ...codec, syntax }, input, options)
  let top: Entry | undefined
  const topOf = (): Entry => {
    top ??= entryTree(root)
    return top
  }
  const comments =
    scan?.(root).comments ??
    findComments(root.source.text.replaceAll('\r', '\n'), topOf, syntax.comments)
  return outlineOfTree(root, { comments, unit: '    ', follows, hasRows: syntax.traits.rows })
}

/** What follows the marker. A block comment loses the stars and indentation that frame its lines. */
function linesOf(comment: string, markers: readonly string[]): string[] {
  const marker = markers.find((one) => comment.startsWith(one))
  if (marker) return [comment.slice(marker.length)]
  const block = /^\/\*(.*)\*\/$/s.exec(comment)?.[1] ?? comment
  const lines = block.split(/\r?\n/).map((line) => line.replace(/^\s*\*+( |$)/, '').trim())
  return lines
    .join('\n')
    .trim()
    .split('\n')
    .map((line) => line && ` ${line}`)
}

/**
 * The comments and blank lines of a valid document, with those of the scripts that it imports.
 * `findings` are those of its reading. A format without comments has none to give.
 */
export function notesIn(
  codec: Codec,
  input: Input,
  options: CodecOptions,
  { root, findings }: { root: Node; findings: Findings },
): Note[] | undefined {
  const markers = markersOf(codec)
  if (!markers.length) return undefined
  const inputs = new Map([[options.source, input]])
  const { resolve: find } = options
  if (find && codec.syntax.comments.scan) {
    const resolve: typeof find = (...request) => {
      const script = find(...request)
      inputs.set(script.source, script.input)
      return script
    }
    codec.parse(input, { ...options, resolve })
  }
  return [...inputs.values()].flatMap((one) => {
    const outline = codec.ownSyntax ? outlineOfOwn(codec, one, options, root) : findings.outline?.()
    return notesOf(outline as Outline, (comment) => linesOf(comment, markers))
  })
}

/** Other programs end a line at these too. */
const LINE_BREAK = /[\x85\u2028\u2029]/
const UNPRINTABLE = /[\0-\b\v\f\x0e-\x1f\x7f-\x9f\ufffe\uffff\p{Cs}]/u

const isOdd = ({ text = '' }: Note): boolean => /[^\t -~]/.test(text)
const isUnprintable = (note: Note): boolean =>
  isOdd(note) && UNPRINTABLE.test(`${note.text}`.replaceAll('\x85', ''))

/** The notes as JSONC, YAML and TOML can hold them. */
const forForeign = (notes: readonly Note[]): Note[] =>
  notes.flatMap((note) => {
    if (!isOdd(note)) return note
    return isUnprintable(note)
      ? []
      : `${note.text}`.split(LINE_BREAK).map((text) => ({ ...note, text }))
  })

/** The text that `codec` wrote for `data`, with these notes, and how many comments have no place. */
export function withNotes(
  codec: Codec,
  bare: string,
  data: unknown,
  notes: readonly Note[],
  options: CodecOptions,
): { text: string; lost: number } {
  const [marker] = markersOf(codec)
  if (!marker) return { text: bare, lost: commentsIn(notes) }
  if (codec.ownSyntax)
    return annotate(bare, (text) => outlineOfOwn(codec, text, options), notes, marker)
  const outlineOf = (text: string): Outline =>
    codec.outlineWritten?.(text, data, options) ??
    (findingsOf(codec, text, options).findings.outline?.() as Outline)
  const { text, lost } = annotate(bare, outlineOf, forForeign(notes), marker)
  return { text, lost: lost + notes.filter(isUnprintable).length }
}
