import { CfgError, type Input, type Issue, type Path, type Schema } from '@cfg/core'
import { convertFor, isFields, type ParsedText } from '@cfg/core/internal'
import { aboutPath, childrenOf, guardStack, type Node, Unquoted } from '@cfg/core/internal-kit'
import { notesIn } from '../comments/carry.js'
import { isDirective, type Note } from '../comments/notes.js'
import { asWritten } from '../convert/as-written.js'
import { convert, writeLocated, writeNoted } from '../convert/convert.js'
import { aboutLost, conversionWarnings, doubtsOf, few, withDoubts } from '../convert/warnings.js'
import { decodeEach, decodeTree, subjectOf } from '../documents.js'
import { FORMATS, type Format, hasComments, isTyped, type ReadOptions } from '../formats.js'
import { exactData, locatedError, nearestNode, readText, walk } from '../tree.js'
import { firstDifference } from './compare.js'
import { infer } from './infer.js'
import { schemaText } from './schema-text.js'
import { sourceData } from './source-data.js'

export interface MigrateOptions extends ReadOptions {
  indent?: number | '\t' | undefined
  /** The schema to be written, as the output is to name it. */
  schemaName: string
  /** The user's own schema, and how the written one is to refer to it. */
  base?: { schema: Schema; reference: string } | undefined
  /** Compiles the schema that is to be written. */
  compile(text: string): Promise<Schema>
}

export interface Migrated {
  text: string
  /** A typed target needs none. */
  schema: string | undefined
  /** The source as the way back gives it. */
  back: string
  /** The source has several documents, and the output is the list of them. */
  hasDocuments: boolean
  warnings: Issue[]
}

/** The line goes first, but for those that the file's own reader looks for there. */
function withSchemaLine(notes: Note[], name: string): Note[] {
  const isFirst = ({ side, text }: Note, index: number): boolean =>
    index < 2 && side === 'opening' && isDirective(text) && !text?.startsWith(':schema')
  const index = notes.findIndex((note, at) => !isFirst(note, at))
  return notes.toSpliced(index < 0 ? notes.length : index, 0, {
    text: `:schema ${name}`,
    side: 'opening',
    path: [],
    shift: 0,
  })
}

/** What the user's schema alone makes of the output, with types inferred and without. */
function readingsOf(
  target: Format,
  bare: string,
  schema: Schema,
  hasDocuments: boolean,
): unknown[] {
  const { root } = readText(target, bare, { maxSize: Infinity })
  const subject = subjectOf(target, root)
  return [false, true].map((inferTypes) => {
    const one = (data: unknown): unknown => convertFor({ ...subject, data }, schema, { inferTypes })
    const isList = hasDocuments && !isFields(subject.data)
    return asWritten(
      isList ? [subject.data].flat().map(one) : one(subject.data),
      exactData(root),
      target.syntax.traits,
    )
  })
}

/** Each alias, since other formats have none. */
function aboutAliases({ root, reading }: ParsedText): Issue[] {
  const issues: Issue[] = []
  const add = ({ source, start, end }: Node, path: Path): void => {
    const reason = `the alias ${source.text.slice(start, end)} becomes a copy, which no longer follows its anchor.`
    issues.push({
      code: 'unrepresentable',
      reason: aboutPath(path, reason),
      path: [...path],
      ...source.place(start),
    })
  }
  if (reading.aliases.length)
    walk(root, (node, path) => {
      if (node.aliasOf) add(node, path)
      for (const merge of node.merges?.flatMap((one) => (one.aliasOf ? one : childrenOf(one))) ??
        [])
        if (merge.aliasOf) add(merge, [...path, '<<'])
    })
  return issues
}

export function readSource(source: Format, input: Input, options: ReadOptions): ParsedText {
  try {
    return readText(source, input, {
      ...options,
      exact: true,
      several: true,
      keepsWinnersPlace: true,
    })
  } catch (error) {
    if (
      !(error instanceof CfgError) ||
      error.code !== 'duplicate-key' ||
      source.syntax.name === 'toml'
    )
      throw error
    const hint = `${error.hint} Or keep the last, as most readers do, with --on-duplicate last.`
    throw new CfgError({ ...(error.issues[0] as Issue), hint })
  }
}

export function notProved(root: Node, path: Path, cause?: CfgError): CfgError {
  const isDate = nearestNode(root, path).node.value instanceof Unquoted
  const detail = cause ? ` The way back says: ${cause.reason}` : ''
  const { issues } = locatedError(root, {
    code: 'unrepresentable',
    reason: aboutPath(path, `this would not come back as it is, so nothing was written.${detail}`),
    path,
    hint: isDate
      ? 'This format has no dates. Put it in quotes if its reader takes text, or move the file to NestedText.'
      : 'Change this value, or choose another format with --to.',
  })
  return new CfgError(issues, { cause })
}

/** Moves a document to another format, with the schema that brings it back, and proves that it does. */
export async function migrate(
  source: Format,
  input: Input,
  target: Format,
  given: MigrateOptions,
): Promise<Migrated> {
  const { indent, schemaName, base, compile, ...options } = given
  const { maxDepth, yamlVersion } = options
  const isYaml = source === FORMATS.yaml
  // Readers of YAML 1.1 take the last of a repeated key.
  options.onDuplicate ??= yamlVersion === '1.1' && isYaml ? 'last' : undefined
  const parsed = readSource(source, input, options)
  const { root } = parsed
  const hasDocuments = !!root.isStream
  const respelled = [...aboutAliases(parsed), ...doubtsOf(parsed, 'repeat')]
  let data = sourceData(root, isYaml, isTyped(target) ? respelled : undefined)
  if (base && isTyped(source)) await decodeEach(source, root, base.schema, options)
  else if (base)
    data = asWritten(
      await decodeTree(source, root, base.schema, options),
      data,
      source.syntax.traits,
    )

  let schema: string | undefined
  let notes = notesIn(source, parsed)
  if (!isTyped(target)) {
    const readings =
      base &&
      readingsOf(target, writeLocated(target, data, { maxDepth }, root), base.schema, hasDocuments)
    const inferred = guardStack(() => infer([{ value: data, readings }])) ?? {}
    schema = schemaText(inferred, base?.reference, hasDocuments)
    if (hasComments(target)) notes = withSchemaLine(notes ?? [], schemaName)
  }
  const { text, lost } = writeNoted(target, data, { indent, maxDepth }, root, notes)

  const way = { maxDepth, maxSize: Infinity, documents: hasDocuments, yamlVersion }
  let back: string
  try {
    const compiled = schema === undefined ? undefined : await compile(schema)
    back = (
      await convert(target, text, source, {
        ...way,
        schema: compiled,
        comments: true,
        inferTypes: false,
      })
    ).text
  } catch (error) {
    if (!(error instanceof CfgError) || !error.location) throw error
    throw notProved(root, error.path ?? [], error)
  }
  const returned = sourceData(readText(source, back, { ...way, exact: true }).root, isYaml)
  const difference = guardStack(() =>
    firstDifference(isTyped(source) ? data : exactData(root), returned),
  )
  if (difference) throw notProved(root, difference)

  const warnings = [
    ...withDoubts(conversionWarnings(root, [], isTyped(target)), parsed, false),
    ...few(respelled, 'values that come back in another form'),
    ...aboutLost(lost, options.source),
  ]
  return { text, schema, back, hasDocuments, warnings }
}
