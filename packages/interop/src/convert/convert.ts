import { onefig, type StringifyOptions } from '@cfg/all'
import { CfgError, type Input, type Issue, type Path, type Schema } from '@cfg/core'
import { formatPath, type ParsedText, textLeftOpen } from '@cfg/core/internal'
import { aboutPath, guardStack, type Node } from '@cfg/core/internal-kit'
import { commentsIn } from '../comments/annotate.js'
import { notesIn, withNotes } from '../comments/carry.js'
import { isDirective, isSchemaLine, type Note } from '../comments/notes.js'
import { decodeEach, decodeTree, subjectOf } from '../documents.js'
import { FORMATS, type Format, isTyped, type ReadOptions, type WriteOptions } from '../formats.js'
import { schemaLineIn } from '../rules/named.js'
import { markedOf } from '../schema/marked.js'
import { forScript } from '../script-data.js'
import { exactData, locatedError, nearestNode, readOwn, readText, walk } from '../tree.js'
import { aboutHabit } from './habits.js'
import { ANYTHING, aboutDoubt, type TypeDoubt, typingOf } from './typing.js'
import {
  aboutLost,
  aboutOpenText,
  aboutZeros,
  conversionWarnings,
  few,
  withDoubts,
} from './warnings.js'

export interface ConvertOptions extends ReadOptions {
  schema?: Schema | undefined
  indent?: StringifyOptions['indent']
  /** Carries the comments and blank lines over. */
  comments?: boolean | undefined
  /** The output that is about to be replaced. Its `#:schema` line stays. */
  existing?: Input | undefined
}

export interface Converted {
  text: string
  warnings: Issue[]
}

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

/**
 * `writeLocated`, and a second step that adds the notes of the source, if it has any to give. That
 * step needs none of the source's nodes, so a caller can let them go first.
 */
export function writeNoted(
  target: Format,
  data: unknown,
  options: WriteOptions,
  root: Node,
  notes: Note[] | undefined,
): () => { text: string; lost: number } {
  const bare = writeLocated(target, data, options, root)
  if (!notes) return () => ({ text: bare, lost: 0 })
  // A YAML file of nothing but comments stays one.
  const isEmpty = data === null && target === FORMATS.yaml && commentsIn(notes) > 0
  return () => withNotes(target, isEmpty ? '' : bare, notes, { ...options, maxSize: Infinity })
}

/** The line goes first, but for those that the file's own reader looks for there. */
export function withSchemaLine(given: readonly Note[], text: string): Note[] {
  const notes = given.filter((note) => !isSchemaLine(note))
  const isFirst = ({ side, text }: Note, index: number): boolean =>
    index < 2 && side === 'opening' && isDirective(text)
  const index = notes.findIndex((note, at) => !isFirst(note, at))
  return notes.toSpliced(index < 0 ? notes.length : index, 0, {
    text,
    side: 'opening',
    path: [],
    shift: 0,
  })
}

/** An output that is replaced need not be one that can be read. */
function readExisting(target: Format, existing: Input | undefined): ParsedText | undefined {
  try {
    return existing === undefined ? undefined : readOwn(target, existing, { onDuplicate: 'last' })
  } catch (error) {
    if (error instanceof CfgError) return undefined
    throw error
  }
}

/** The text that looks like YAML, but for what the output holds already. */
function aboutHabits(
  { root, syntax }: ParsedText,
  existing: () => ParsedText | undefined,
): Issue[] {
  const found: [text: unknown, issue: Issue][] = []
  walk(root, (node, path) => {
    const issue = aboutHabit(node, path, syntax)
    if (issue) found.push([node.value, issue])
  })
  const known = new Set<unknown>()
  const old = found.length > 0 && existing()
  if (old) walk(old.root, ({ value }) => known.add(value))
  return few(
    found.flatMap(([text, issue]) => (known.has(text) ? [] : issue)),
    'values that look like YAML',
  )
}

/** One warning for each list whose positions decide types, and for each other text that is left open. */
function aboutDoubts(root: Node, doubts: TypeDoubt[], told: Path[], keepsText: boolean): Issue[] {
  const known = new Set(told.map(formatPath))
  const fresh = doubts.filter(({ kind, path, item }) => {
    const place = kind === 'open' ? formatPath(path) : `in ${formatPath(item.slice(0, -1))}`
    return !(keepsText && kind === 'open') && !known.has(place) && known.add(place)
  })
  return few(
    fresh.map((doubt) => aboutDoubt(root, doubt)),
    'values whose type is in doubt',
  )
}

/** Converts a document from one format to another. */
export async function convert(
  source: Format,
  input: Input,
  target: Format,
  given: ConvertOptions,
): Promise<Converted> {
  const { schema: named, indent, comments, existing, ...options } = given
  const parsed = readText(source, input, { ...options, exact: true, keepsWinnersPlace: comments })
  const { root } = parsed
  const { traits } = source.syntax
  const schema = named ?? (options.inferTypes && !traits.typed ? ANYTHING : undefined)
  let data: unknown
  let open: Path[] = []
  let doubts: TypeDoubt[] = []
  if (schema && !traits.typed) {
    const decoded = await decodeTree(source, root, schema, options)
    ;({ data, doubts } = typingOf(root, traits, decoded, schema, options))
    if (isTyped(target) && options.inferTypes === undefined)
      open = guardStack(() => textLeftOpen(subjectOf(source, root), decoded, schema, options))
  } else {
    // Typed values stay as they are, so there a schema only checks them.
    if (schema) await decodeEach(source, root, schema, options)
    data = exactData(root)
  }

  let notes = comments ? notesIn(source, parsed) : undefined
  // The line that names the schema is about this file, not about one that is made for other tools.
  if (target.syntax.traits.sharesSchemaLine && !traits.sharesSchemaLine)
    notes = notes?.filter((note) => !isSchemaLine(note))
  const ownLine = existing === undefined ? undefined : schemaLineIn(target, existing)
  if (ownLine) notes = withSchemaLine(notes ?? [], `:schema ${ownLine}`)
  const documents = !root.isStream && options.documents
  const { text, lost } = writeNoted(
    target,
    data,
    { indent, maxDepth: options.maxDepth, documents },
    root,
    notes,
  )()
  const isToYaml = target === FORMATS.yaml
  const warnings = [
    ...conversionWarnings(root, [], isTyped(target) && !isToYaml),
    ...(isToYaml || (isTyped(target) && !traits.typed)
      ? guardStack(() => aboutZeros(root, data, isToYaml))
      : []),
  ]
  const wasMigrated = !traits.typed && isTyped(target) && (markedOf(named) ?? existing)
  return {
    text,
    warnings: [
      ...withDoubts(warnings, parsed, isToYaml),
      ...aboutOpenText(root, open),
      ...(named && isTyped(target)
        ? aboutDoubts(root, doubts, open, options.inferTypes === false)
        : []),
      ...(wasMigrated ? aboutHabits(parsed, () => readExisting(target, existing)) : []),
      ...aboutLost(lost, options.source),
    ],
  }
}
