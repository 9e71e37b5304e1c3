import { CfgError, type Input, type Issue, type Path, type Schema } from '@cfg/core'
import { convertFor, isFields, type ParsedText } from '@cfg/core/internal'
import { aboutPath, guardStack, type Node, Unquoted } from '@cfg/core/internal-kit'
import type { Change } from '../changes.js'
import { notesIn } from '../comments/carry.js'
import { asWritten } from '../convert/as-written.js'
import { convert, withSchemaLine, writeLocated, writeNoted } from '../convert/convert.js'
import {
  aboutAliases,
  aboutLost,
  conversionWarnings,
  doubtsOf,
  few,
  withDoubts,
} from '../convert/warnings.js'
import { decodeEach, decodeTree, subjectOf } from '../documents.js'
import { FORMATS, type Format, hasComments, isTyped, type ReadOptions } from '../formats.js'
import { exactData, locatedError, nearestNode, readText } from '../tree.js'
import { updateFrom, withRepeatRule } from '../update/update.js'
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
  /** The source has several documents, and the output is the list of them. */
  hasDocuments: boolean
  warnings: Issue[]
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

interface Prepared extends Omit<Migrated, 'text'> {
  /** The data that must come back. */
  expected: unknown
  write: ReturnType<typeof writeNoted>
}

/** All of the move that needs the source's nodes. */
async function prepare(
  source: Format,
  input: Input,
  target: Format,
  { indent, schemaName, base, compile: _, ...options }: MigrateOptions,
): Promise<Prepared> {
  const { maxDepth } = options
  const isYaml = source === FORMATS.yaml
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
    if (hasComments(target)) notes = withSchemaLine(notes ?? [], `:schema ${schemaName}`)
  }
  const write = writeNoted(target, data, { indent, maxDepth }, root, notes)

  const warnings = [
    ...withDoubts(conversionWarnings(root, [], isTyped(target)), parsed, false),
    ...few(respelled, 'values that come back in another form'),
  ]
  const expected = isTyped(source) ? data : exactData(root)
  return { write, schema, hasDocuments, warnings, expected }
}

async function move(
  source: Format,
  input: Input,
  target: Format,
  options: MigrateOptions,
): Promise<Migrated & { expected: unknown }> {
  const { write, warnings, ...rest } = await prepare(source, input, target, options)
  const { text, lost } = write()
  return { ...rest, text, warnings: [...warnings, ...aboutLost(lost, options.source)] }
}

/**
 * Moves a document to another format, with the schema that brings it back, and proves that it does:
 * into the file as it is, which must not change, and into a new one. Each step reads its texts anew,
 * so that the nodes of only one are in memory at a time.
 */
export async function migrate(
  source: Format,
  input: Input,
  target: Format,
  given: MigrateOptions,
): Promise<Migrated> {
  const options = { ...given, ...withRepeatRule(source, given) }
  const migrated: Migrated & { expected?: unknown } = await move(source, input, target, options)
  const { text, schema, hasDocuments, warnings } = migrated
  const { maxDepth, yamlVersion } = options
  const way = { maxDepth, maxSize: Infinity, documents: hasDocuments, yamlVersion }
  const sourceRoot = (): Node => readSource(source, input, options).root

  const compiled = async (): Promise<Schema | undefined> =>
    schema === undefined ? undefined : given.compile(schema)

  async function differenceOfNew(): Promise<Path | undefined> {
    const back = await convert(target, text, source, {
      ...way,
      schema: await compiled(),
      inferTypes: false,
    })
    const { root } = readText(source, back.text, { ...way, exact: true })
    const returned = sourceData(root, source === FORMATS.yaml)
    return guardStack(() => firstDifference(migrated.expected, returned))
  }
  let difference: Path | undefined
  let changes: Change[] = []
  try {
    difference = await differenceOfNew()
    delete migrated.expected
    if (!difference) {
      // Nothing is new yet, so only the user's own schema has a say.
      const again = { ...way, schema: given.base && (await compiled()), comments: true }
      const update = await updateFrom(target, text, source, again)
      changes = update(input, options).changes
    }
  } catch (error) {
    if (!(error instanceof CfgError) || !error.location) throw error
    throw notProved(sourceRoot(), error.path ?? [], error)
  }
  difference ??= changes.find(({ kind }) => kind !== 'comment' && kind !== 'reordered')?.path
  if (difference) throw notProved(sourceRoot(), difference)
  const [first] = changes
  if (!first) return migrated
  const what = first.kind === 'comment' ? 'a comment' : 'the order of the keys'
  const reason = aboutPath(first.path, `the way back will change ${what} here.`)
  const { issues } = locatedError(sourceRoot(), {
    code: 'unrepresentable',
    reason,
    path: first.path,
  })
  return { ...migrated, warnings: [...warnings, ...issues] }
}
