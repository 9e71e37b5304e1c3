import { onefig, type StringifyOptions } from '@cfg/all'
import { CfgError, type Input, type Issue, type Path, type Schema } from '@cfg/core'
import { describe, Guide, textLeftOpen } from '@cfg/core/internal'
import { aboutPath, guardStack, type Node } from '@cfg/core/internal-kit'
import { commentsIn } from '../comments/annotate.js'
import { notesIn, withNotes } from '../comments/carry.js'
import { isSchemaLine, type Note } from '../comments/notes.js'
import { decodeEach, decodeTree, subjectOf } from '../documents.js'
import { FORMATS, type Format, isTyped, type ReadOptions, type WriteOptions } from '../formats.js'
import { forScript } from '../script-data.js'
import { exactData, locatedError, nearestNode, readText } from '../tree.js'
import { asWritten } from './as-written.js'
import { aboutLost, aboutOpenText, conversionWarnings, withDoubts, zerosKept } from './warnings.js'

export interface ConvertOptions extends ReadOptions {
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

/** With it, text is only inferred. */
const ANYTHING = {
  '~standard': { version: 1, vendor: 'cfg', validate: (value: unknown) => ({ value }) },
} as Schema

/** Writes data that was read at `base` in a tree. What cannot be written is shown at its place. */
export function writeLocated(
  target: Format,
  data: unknown,
  options: WriteOptions,
  root: Node,
  base: Path = [],
): string {
  try {
    if (target !== FORMATS.onefig || data === null) return target.stringify(data, options)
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
  target: Format,
  data: unknown,
  options: WriteOptions,
  root: Node,
  notes: Note[] | undefined,
): { text: string; lost: number } {
  const bare = writeLocated(target, data, options, root)
  if (!notes) return { text: bare, lost: 0 }
  // A YAML file of nothing but comments stays one.
  const isEmpty = data === null && target === FORMATS.yaml && commentsIn(notes) > 0
  return withNotes(target, isEmpty ? '' : bare, notes, { ...options, maxSize: Infinity })
}

/** Converts a document from one format to another. */
export async function convert(
  source: Format,
  input: Input,
  target: Format,
  given: ConvertOptions,
): Promise<Converted> {
  const { schema: named, indent, comments, ...options } = given
  const parsed = readText(source, input, { ...options, exact: true, keepsWinnersPlace: comments })
  const { root } = parsed
  const { traits } = source.syntax
  const schema = named ?? (options.inferTypes && !traits.typed ? ANYTHING : undefined)
  let data = exactData(root)
  let open: Path[] = []
  // Typed values stay as they are, so there a schema only checks them.
  if (schema && traits.typed) await decodeEach(source, root, schema, options)
  else if (schema) {
    const decoded = await decodeTree(source, root, schema, options)
    const { shape } = describe(schema, options)
    guardStack(() => {
      data = asWritten(decoded, data, traits, shape && new Guide(shape, decoded))
      if (isTyped(target) && options.inferTypes === undefined)
        open = textLeftOpen(subjectOf(source, root), decoded, schema, options)
    })
  }

  let notes = comments ? notesIn(source, parsed) : undefined
  // The line that names the schema is about this file, not about one that is made for other tools.
  if (target.syntax.traits.sharesSchemaLine && !traits.sharesSchemaLine)
    notes = notes?.filter((note) => !isSchemaLine(note))
  const documents = !root.isStream && options.documents
  const { text, lost } = writeNoted(
    target,
    data,
    { indent, maxDepth: options.maxDepth, documents },
    root,
    notes,
  )
  const isToYaml = target === FORMATS.yaml
  const warnings = [
    ...conversionWarnings(root, [], isTyped(target) && !isToYaml),
    ...(isToYaml ? guardStack(() => zerosKept(root, data)) : []),
  ]
  return {
    text,
    warnings: [
      ...withDoubts(warnings, parsed, isToYaml),
      ...aboutOpenText(root, open),
      ...aboutLost(lost, options.source),
    ],
    hasComments: () => commentsIn(notesIn(source, parsed) ?? []) > 0,
  }
}
