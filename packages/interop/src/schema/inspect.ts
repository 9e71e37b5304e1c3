// All that `check` and the editor have to say of a file under its schema.

import type { Input, Issue, Schema, SchemaOptions } from '@cfg/core'
import {
  type Complaint,
  describe,
  detailsOf,
  Expectation,
  type Shape,
  type Subject,
  type Verdict,
} from '@cfg/core/internal'
import { childrenOf, guardStack, Node } from '@cfg/core/internal-kit'
import { issuesIn, subjectOf, verdictOn } from '../documents.js'
import { FORMATS, type Format, type ReadOptions } from '../formats.js'
import { readText } from '../tree.js'
import type { OwnParts } from './compile.js'
import type { Manner } from './validator.js'

export interface InspectOptions extends ReadOptions, Manner {}

export interface Inspection {
  issues: Issue[]
  warnings: Issue[]
}

/** Why a value with one of these shapes is deprecated: empty if no reason is given. */
export function deprecationOf(shapes: readonly Shape[]): string | undefined {
  const schemas = shapes.flatMap(({ binding }) => binding.map(({ schema }) => schema))
  const marked = schemas.filter((one) => one.deprecationMessage || one.deprecated)
  return marked.length
    ? (marked.find((one) => one.deprecationMessage)?.deprecationMessage ?? '')
    : undefined
}

const deprecating = new WeakMap<Shape, boolean>()

function deprecations(verdict: Verdict, top: Shape | undefined): Complaint[] {
  if (top && !deprecating.has(top))
    deprecating.set(
      top,
      new Expectation([top]).holds((one) => !!(one.deprecated || one.deprecationMessage)),
    )
  const guide = top && deprecating.get(top) && verdict.guide
  const found: Complaint[] = []
  if (!guide) return found
  guide.walk((path, value, shape) => {
    const why = shape && path.length ? deprecationOf([guide.decide(shape, value)]) : undefined
    if (why !== undefined)
      found.push({
        path: [...path],
        message: why ? `deprecated: ${why}` : 'this is deprecated.',
        atKey: true,
      })
  })
  return found
}

const ownPartsOf = (schema: Schema): OwnParts | undefined => Object(schema['~standard']).own

/** `rootOf` is asked only if there is something to place. */
async function inspectDocument(
  format: Format,
  subject: Subject,
  rootOf: () => Node,
  given: Schema,
  options: InspectOptions,
): Promise<Inspection> {
  const { partial, checkFormats } = options
  const own = ownPartsOf(given)
  const schema = own?.variant({ partial, checkFormats }) ?? given
  const judging: SchemaOptions = {
    unknownKeys: options.unknownKeys,
    inferTypes: options.inferTypes,
  }
  const verdict = await verdictOn(subject, schema, judging)
  const { complaints } = verdict
  const placed = (all: Complaint[]): Issue[] =>
    all.length ? issuesIn(format, rootOf(), verdict, all) : []
  const issues = placed(complaints).filter((issue) => !(partial && detailsOf(issue).isMissing))

  const doubts = guardStack(() => deprecations(verdict, describe(schema, judging).shape))
  if (own?.hasFormatNotes && !checkFormats) {
    const strict = await own
      .variant({ partial, checkFormats: true })
      ['~standard'].validate(verdict.converted)
    const known = new Set(complaints.map(({ path, message }) => `${path} ${message}`))
    for (const { path = [], message } of strict.issues ?? [])
      if (/must be a valid /.test(message) && !known.has(`${path} ${message}`))
        doubts.push({
          path: path as Complaint['path'],
          message,
          atKey: message.startsWith('this key'),
        })
  }
  // A hint about a key would suggest another spelling, and this one is right.
  const warnings = placed(doubts).map((warning) => ({
    ...warning,
    hint: undefined,
  }))
  return { issues, warnings }
}

/** Holds each document of a file to the schema for the offset at which it ends, if there is one. */
export async function inspect(
  format: Format,
  input: Input,
  schemaAt: (offset: number) => Promise<Schema | undefined> | Schema | undefined,
  options: InspectOptions,
): Promise<Inspection> {
  const { syntax } = format
  const { documents } = syntax.traits
  const read = (): Node => readText(format, input, { ...options, documents, tags: true }).root
  // This runs at each keystroke. Only YAML's documents and a script's null need nodes to be judged.
  if (!documents && format !== FORMATS.onefig) {
    const schema = await schemaAt(Number.POSITIVE_INFINITY)
    if (!schema) return { issues: [], warnings: [] }
    const subject = { data: format.parse(input, options), notation: syntax, source: options.source }
    let root: Node | undefined
    return inspectDocument(format, subject, () => (root ??= read()), schema, options)
  }
  const file = read()
  const all: Inspection[] = []
  const roots = file.isStream ? childrenOf(file) : [file]
  // A file with no document has none of the keys that its schema requires.
  for (const root of roots.length ? roots : [new Node(file.source, new Map(), 0, file.end)]) {
    const schema = await schemaAt(root.end)
    if (schema)
      all.push(await inspectDocument(format, subjectOf(format, root), () => root, schema, options))
  }
  return {
    issues: all.flatMap(({ issues }) => issues),
    warnings: all.flatMap(({ warnings }) => warnings),
  }
}
