import { CfgError, type Issue, type Path, type Schema, type SchemaOptions } from '@cfg/core'
import {
  type Complaint,
  checkSchema,
  detailsOf,
  inOrder,
  judgeAsync,
  placeComplaint,
  type Subject,
  type Verdict,
} from '@cfg/core/internal'
import { childrenOf, guardStack, type Node, toData } from '@cfg/core/internal-kit'
import type { Format } from './formats.js'
import { nearestNode, plainScalar } from './tree.js'

/** The data of a tree that was read without `exact`, or with it, for a schema to judge. */
export function subjectOf({ syntax }: Format, root: Node): Subject {
  const { name: source } = root.source
  const plain = ({ value }: Node): unknown => plainScalar(value)
  const data = guardStack(() => toData(root, false, plain), source)
  return { data, notation: syntax, source }
}

export function verdictOn(
  subject: Subject,
  schema: Schema,
  options: SchemaOptions,
): Promise<Verdict> {
  checkSchema(schema, options)
  return judgeAsync(subject, schema, options)
}

/** Complaints at their places, in the text's order. A value with an application's tag may stand for anything. */
export function issuesIn(
  { syntax }: Format,
  root: Node,
  verdict: Verdict,
  complaints: Complaint[],
): Issue[] {
  const isTagged = (path: Path): boolean =>
    [...path, ''].some((_, length) => nearestNode(root, path.slice(0, length)).node.tag)
  const issues = complaints
    // The key that names a schema is about the file, whether or not the schema knows it.
    .filter(({ path, atKey }) => !(atKey && `${path}` === '$schema'))
    .filter(({ path, atKey }) => !isTagged(atKey ? path.slice(0, -1) : path))
    .map((complaint) => placeComplaint({ root, syntax }, verdict, complaint))
    .map((issue) => {
      // A key that is missing at the top of a later document is shown there.
      if (issue.location?.offset || !root.entry || !root.source.text.startsWith('---', root.entry))
        return issue
      const place = root.source.place(root.start)
      Object.assign(detailsOf(place), detailsOf(issue))
      return { ...issue, ...place }
    })
  return issues.length ? [...inOrder(issues, verdict).issues] : []
}

/** What a schema makes of a tree. */
export async function decodeTree(
  format: Format,
  root: Node,
  schema: Schema,
  options: SchemaOptions,
): Promise<unknown> {
  const verdict = await verdictOn(subjectOf(format, root), schema, options)
  const issues = issuesIn(format, root, verdict, verdict.complaints)
  if (issues.length) throw inOrder(issues, verdict)
  // What was passed over has kept the schema from giving a value.
  return verdict.complaints.length ? verdict.converted : verdict.value
}

/** Holds each document of a file to a schema. Most files are one. */
export async function decodeEach(
  format: Format,
  file: Node,
  schema: Schema,
  options: SchemaOptions,
): Promise<void> {
  if (!file.isStream) return void (await decodeTree(format, file, schema, options))
  const judged = childrenOf(file).map(async (root) => {
    const verdict = await verdictOn(subjectOf(format, root), schema, options)
    return issuesIn(format, root, verdict, verdict.complaints)
  })
  const issues = (await Promise.all(judged)).flat()
  if (issues.length) throw new CfgError(issues)
}
