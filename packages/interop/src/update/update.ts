import { CfgError, type Input, type Issue, type Path } from '@cfg/core'
import { documentOf, formatPath, type ParsedText, readsAs, Spliced } from '@cfg/core/internal'
import { aboutPath, guardStack, type Node } from '@cfg/core/internal-kit'
import { type Change, changesBetween } from '../changes.js'
import { commentsIn } from '../comments/annotate.js'
import { notesFor, notesIn } from '../comments/carry.js'
import { isSchemaLine, type Note } from '../comments/notes.js'
import { type ConvertOptions, writeLocated } from '../convert/convert.js'
import { aboutAliases, aboutLost, doubtsOf, few } from '../convert/warnings.js'
import { decodeEach } from '../documents.js'
import { FORMATS, type Format, hasComments, isTyped, type ReadOptions } from '../formats.js'
import { forScript } from '../script-data.js'
import { exactData, nearestNode, readOwn, readText } from '../tree.js'
import { isNumber, spellingOf } from '../typed-text.js'
import { syncComments } from './comments.js'
import { type Reconciled, reconcile } from './reconcile.js'
import { haveSameComments } from './same-comments.js'
import { ownOf, SourceTypes } from './source-types.js'

export interface Updated {
  /** With its byte-order mark, if it has one. */
  text: string
  changes: Change[]
  warnings: Issue[]
}

/** Edits the text of an output. It does not await, so that it can run under the output's lock. */
export type Update = (output: Input, options: ReadOptions) => Updated

/** Readers of YAML 1.1 take the last of a repeated key. */
export const withRepeatRule = (format: Format, options: ReadOptions): ReadOptions =>
  format === FORMATS.yaml && options.yamlVersion === '1.1'
    ? { ...options, onDuplicate: options.onDuplicate ?? 'last' }
    : options

/** The data, in which a number that is spelled otherwise is another value. */
const spelledData = (root: Node): unknown =>
  exactData(root, (node) => (isNumber(node.value) ? `\0${spellingOf(node)}` : node.value))

const FEW_PARTS = 20

/** The usual update changes a few parts. Set one by one, they spare reading the whole text again. */
const goesByParts = (target: Format, parsed: ParsedText, { parts }: Reconciled): boolean =>
  parts.length <= FEW_PARTS && !parsed.reading.borrows && target !== FORMATS.onefig

function edited(target: Format, parsed: ParsedText, plan: Reconciled, source: Node): string {
  const { wanted, renames, parts } = plan
  const document = documentOf(parsed, target.editor)
  const data = target === FORMATS.onefig ? guardStack(() => forScript(wanted)) : wanted
  for (const [path, key] of renames) {
    try {
      document.rename(path, key)
    } catch (error) {
      // Setting the data will take the old key away, and add the new one.
      if (!(error instanceof CfgError)) throw error
    }
  }
  try {
    if (!goesByParts(target, parsed, plan)) return document.set([], data).toString()
    for (const [path, value] of parts) document.set(path, value)
    return document.toString()
  } catch (error) {
    // What the format cannot hold at all is shown in the source.
    if (error instanceof CfgError) writeLocated(target, wanted, {}, source)
    throw error
  }
}

const lineCount = (text: string): number => text.split(/\r\n?|\n/).length

/** Where only scalars change, their paths are the changes, and the result need not be read. */
function withScalars(
  target: Format,
  parsed: ParsedText,
  { parts }: Reconciled,
): Omit<Updated, 'warnings'> {
  const document = documentOf(parsed, target.editor)
  const changes = parts.flatMap(([path, value]): Change[] => {
    const before = document.toString()
    return document.set(path, value).toString() === before ? [] : [{ kind: 'changed', path }]
  })
  return { text: document.toString(), changes }
}

/** The aliases of `before` that are copies in `after`. */
function aboutCopies(before: Issue[], after: ParsedText, changes: Change[]): Issue[] {
  const left = aboutAliases(after)
  if (left.length >= before.length) return []
  const staying = new Set(left.map(({ path = [] }) => formatPath(path)))
  const removed = new Set(
    changes.flatMap(({ kind, path }) => (kind === 'removed' ? formatPath(path) : [])),
  )
  return before.filter(
    ({ path = [] }) =>
      !staying.has(formatPath(path)) &&
      !isWithin(removed, path) &&
      nearestNode(after.root, path.at(-1) === '<<' ? path.slice(0, -1) : path).found,
  )
}

const isWithin = (paths: Set<string>, path: Path): boolean =>
  path.some((_, index) => paths.has(formatPath(path.slice(0, index + 1))))

/** Adds what a marked schema has against the values that changed, which `check` will refuse. */
function withRefusals(
  { warnings, touched, mayBeRefused }: Reconciled,
  types: SourceTypes | undefined,
): Issue[] {
  const refusals = mayBeRefused ? (types?.refusals ?? []) : []
  const byOffset = new Map(refusals.map((issue) => [issue.location?.offset, issue]))
  const merged = warnings.map((warning) => {
    const refusal = warning.code === 'syntax' ? undefined : byOffset.get(warning.location?.offset)
    if (!refusal) return warning
    byOffset.delete(warning.location?.offset)
    const remedy = /If the value is right.*/.exec(refusal.hint ?? '')?.[0]
    return {
      ...warning,
      hint: [warning.hint, 'cfg check will refuse it.', remedy].filter(Boolean).join(' '),
    }
  })
  return [
    ...merged,
    ...[...byOffset].flatMap(([offset, issue]) => (touched.has(offset as number) ? issue : [])),
  ]
}

function withComments(
  [source, target]: [Format, Format],
  parsed: ParsedText,
  from: ParsedText,
): { text: string; changed: Path[]; lost: number } | undefined {
  const { bom, text } = parsed.source
  if (!hasComments(source) || haveSameComments(from, parsed)) return undefined
  const notes = notesIn(source, from) ?? []
  if (!hasComments(target))
    return {
      text: bom + text,
      changed: [],
      lost: commentsIn(notes.filter((note) => !isSchemaLine(note))),
    }
  const { fit, lost: unfit } = notesFor(target, notes)
  const canHold = (note: Note): boolean =>
    !source.syntax.comments.isStrict || !notesFor(source, [note]).lost
  const { splices, changed, lost } = guardStack(() => syncComments(parsed, from, fit, canHold))
  if (!splices.length) return { text: bom + text, changed, lost: lost + unfit }
  const next = new Spliced(parsed, splices).text
  // A comment may be taken away and put back where it was, if that is the nearest place to its own.
  if (next === text) return { text: bom + text, changed: [], lost: lost + unfit }
  try {
    if (guardStack(() => readsAs(parsed.root, parsed.withText(next).root, target.syntax.traits)))
      return { text: bom + next, changed, lost: lost + unfit }
  } catch (error) {
    if (!(error instanceof CfgError)) throw error
  }
  const [path = []] = changed
  throw new CfgError({
    code: 'unrepresentable',
    reason: aboutPath(path, 'a comment here would change how the output reads.'),
    ...from.source.place(nearestNode(from.root, path).node.entry),
    path,
    hint: 'Move the comment, or leave out --comments.',
  })
}

/** Reads and judges a source, and gives the function that brings an output in line with it. */
export async function updateFrom(
  source: Format,
  input: Input,
  target: Format,
  given: ConvertOptions,
): Promise<Update> {
  const { schema, indent: _, existing: __, comments, ...rest } = given
  const options = withRepeatRule(source, rest)
  const parsed = readText(source, input, {
    ...options,
    exact: true,
    several: true,
    keepsWinnersPlace: true,
  })
  const { root } = parsed
  const own = ownOf(schema)
  if (own && isTyped(source)) await decodeEach(source, root, own, options)
  const judged = isTyped(source) ? undefined : await SourceTypes.of(source, root, schema, options)
  const types = isTyped(target) ? judged : undefined

  return (output, outputOptions) => {
    const reading = { ...withRepeatRule(target, outputOptions), keepsWinnersPlace: true }
    if (root.isStream) reading.documents = true
    let current = readOwn(target, output, reading)
    const old = current.root
    const original = current.source.bom + current.source.text
    const keepsText = options.inferTypes === false
    const planFor = ({ root: old }: ParsedText): Reconciled =>
      guardStack(() => reconcile({ source, target, fresh: root, old, types, keepsText }))
    const after = (text: ParsedText, plan: Reconciled): ParsedText =>
      plan.wanted === text.root
        ? text
        : readOwn(target, edited(target, text, plan, root), { ...text.options, maxSize: Infinity })
    const plan = planFor(current)
    const doubts = [
      ...doubtsOf(parsed, 'version'),
      ...(target === FORMATS.yaml ? [] : doubtsOf(parsed, 'readers')),
    ]
    const warnings = [
      ...few(withRefusals(plan, types), 'values that may not mean what was meant'),
      ...doubts.filter(({ location }) => plan.touched.has(location?.offset as number)),
    ]
    const areCommentsDone = (): boolean =>
      !comments || !hasComments(source) || haveSameComments(parsed, current)
    let quick: Omit<Updated, 'warnings'> | undefined
    try {
      if (plan.areScalars && goesByParts(target, current, plan) && areCommentsDone())
        quick = withScalars(target, current, plan)
    } catch (error) {
      if (error instanceof CfgError) writeLocated(target, plan.wanted, {}, root)
      throw error
    }
    // Only a value that gains or loses lines can move a comment.
    if (quick && lineCount(quick.text) === lineCount(original)) return { ...quick, warnings }
    let changes = quick?.changes ?? []
    if (quick) current = readOwn(target, quick.text, { ...current.options, maxSize: Infinity })
    else if (plan.wanted !== old) {
      const [before, aliases] = [spelledData(old), aboutAliases(current)]
      current = after(current, plan)
      // Only now is it known which of the new entries are sections, and so what their order is.
      if (target.syntax.traits.isSection) current = after(current, planFor(current))
      changes = changesBetween(before, spelledData(current.root), target.syntax.traits)
      warnings.push(...few(aboutCopies(aliases, current, changes), 'aliases that become copies'))
    }
    const synced = comments ? withComments([source, target], current, parsed) : undefined
    const added = new Set(
      changes.flatMap(({ kind, path }) => (kind === 'added' ? formatPath(path) : [])),
    )
    const commented = new Map((synced?.changed ?? []).map((path) => [formatPath(path), path]))
    for (const path of commented.values())
      if (!isWithin(added, path)) changes.push({ kind: 'comment', path })
    const text = synced?.text ?? current.source.bom + current.source.text
    return {
      text: changes.length ? text : original,
      changes,
      warnings: [...warnings, ...aboutLost(synced?.lost ?? 0, options.source)],
    }
  }
}
