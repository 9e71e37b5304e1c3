import { onefig, type StringifyOptions } from '@cfg/all'
import { CfgError, type Input, type Issue, type Path, type Schema } from '@cfg/core'
import { describe, Guide, textLeftOpen } from '@cfg/core/internal'
import { aboutPath, guardStack, type Node } from '@cfg/core/internal-kit'
import type { Codec, CodecOptions, CodecWriteOptions } from '../codec.js'
import { commentsIn } from '../comments/annotate.js'
import { notesIn, withNotes } from '../comments/carry.js'
import type { Note } from '../comments/notes.js'
import { decodeEach, decodeTree, subjectOf } from '../documents.js'
import { findingsOf, refuseTags } from '../findings.js'
import { forScript } from '../script-data.js'
import { exactData, isTyped, locatedError, nearestNode } from '../tree.js'
import { asWritten } from './as-written.js'
import {
  aboutLost,
  aboutOpenText,
  conversionWarnings,
  withAmbiguous,
  zerosKept,
} from './warnings.js'

export interface ConvertOptions extends CodecOptions {
  schema?: Schema | undefined
  indent?: StringifyOptions['indent']
  /** Carries the comments and blank lines over. */
  comments?: boolean | undefined
}

export interface Converted {
  text: string
  warnings: Issue[]
  /** Whether the source has comments. */
  hasComments(): boolean
}

const isForeign = (codec: Codec): boolean => !codec.ownSyntax
export const isYaml = (codec: Codec): boolean => codec.syntax.name === 'yaml'

/** With it, text is only inferred. */
const ANYTHING = {
  '~standard': { version: 1, vendor: 'cfg', validate: (value: unknown) => ({ value }) },
} as Schema

/** Writes data that was read at `base` in a tree. What cannot be written is shown at its place. */
export function writeLocated(
  target: Codec,
  data: unknown,
  options: CodecWriteOptions,
  root: Node,
  base: Path = [],
): string {
  try {
    if (target.syntax.name !== 'onefig' || data === null) return target.stringify(data, options)
    return target.stringify(
      guardStack(() => forScript(data)),
      { ...options, multiline: true },
    )
  } catch (error) {
    if (!(error instanceof CfgError) || error.code !== 'unrepresentable') throw error
    const { code, reason, hint } = error
    const path = [...base, ...(error.path ?? [])]
    const { value } = nearestNode(root, path).node
    const isNix = value instanceof onefig.Reference || value instanceof onefig.Raw
    throw locatedError(root, {
      code,
      path,
      reason: isNix ? aboutPath(path, 'paths and raw blocks exist only in Nix.') : reason,
      hint: isNix ? 'Put the text in quotes.' : hint,
    })
  }
}

/** `writeLocated`, with the notes of the source, if it has any to give. */
export function writeNoted(
  target: Codec,
  data: unknown,
  options: CodecWriteOptions,
  root: Node,
  notes: Note[] | undefined,
): { text: string; lost: number } {
  const bare = writeLocated(target, data, options, root)
  if (!notes) return { text: bare, lost: 0 }
  // A YAML file of nothing but comments stays one.
  const isEmpty = data === null && isYaml(target) && commentsIn(notes) > 0
  return guardStack(() =>
    withNotes(target, isEmpty ? '' : bare, data, notes, { ...options, maxSize: Infinity }),
  )
}

/** The line that names the schema is about this file, not about one that is generated from it. */
function withoutSchemaLine(notes: Note[]): Note[] {
  const index = notes.findIndex(
    ({ side, text }) => side === 'opening' && /^:schema[ \t]+\S/.test(`${text}`),
  )
  return index < 0 ? notes : notes.toSpliced(index, 1)
}

/** Converts a document from one format to another. */
export async function convert(
  source: Codec,
  input: Input,
  target: Codec,
  given: ConvertOptions,
): Promise<Converted> {
  const { schema: named, indent, comments, ...options } = given
  const { root, findings } = findingsOf(source, input, {
    ...options,
    exact: true,
    keepsWinnersPlace: comments,
  })
  refuseTags(findings)
  const readsDocuments = isYaml(source) && options.documents
  const schema = named ?? (options.inferTypes && !isTyped(source) ? ANYTHING : undefined)
  let data = exactData(root)
  let open: Path[] = []
  // Typed values stay as they are, so there a schema only checks them.
  if (schema && readsDocuments) await decodeEach(source, root, schema, options)
  else if (schema && isTyped(source)) await decodeTree(source, root, schema, options)
  else if (schema) {
    const decoded = await decodeTree(source, root, schema, options)
    const { shape } = describe(schema, options)
    guardStack(() => {
      data = asWritten(decoded, data, shape && new Guide(shape, decoded))
      if (isTyped(target) && options.inferTypes === undefined)
        open = textLeftOpen(subjectOf(source, root), decoded, schema, options)
    })
  }

  const read = (): Note[] | undefined =>
    guardStack(() => notesIn(source, input, options, { root, findings }))
  let notes = comments ? read() : undefined
  if (notes && !isForeign(source) && isForeign(target)) notes = withoutSchemaLine(notes)
  const documents = !readsDocuments && options.documents
  const { text, lost } = writeNoted(
    target,
    data,
    { indent, maxDepth: options.maxDepth, documents },
    root,
    notes,
  )
  const warnings = guardStack(() => [
    ...conversionWarnings(root, [], isTyped(target) && !isYaml(target)),
    ...(isYaml(target) ? zerosKept(root, data) : []),
  ])
  return {
    text,
    warnings: [
      ...withAmbiguous(warnings, findings),
      ...aboutOpenText(root, open),
      ...aboutLost(lost, options.source),
    ],
    hasComments: () => commentsIn(read() ?? []) > 0,
  }
}
