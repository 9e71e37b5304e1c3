import { CfgError, type Issue, type Path, type Schema, type SchemaOptions } from '@cfg/core'
import { checkSchema, inOrder, judgeAsync, placeComplaint, type Subject } from '@cfg/core/internal'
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

/** What a schema makes of a tree. A value with an application's tag may stand for anything. */
export async function decodeTree(
  format: Format,
  root: Node,
  schema: Schema,
  options: SchemaOptions,
): Promise<unknown> {
  checkSchema(schema, options)
  const verdict = await judgeAsync(subjectOf(format, root), schema, options)
  const written = { root, syntax: format.syntax }
  const isTagged = (path: Path): boolean =>
    [...path, ''].some((_, length) => nearestNode(root, path.slice(0, length)).node.tag)
  const issues = verdict.complaints
    .filter(({ path, atKey }) => !isTagged(atKey ? path.slice(0, -1) : path))
    .map((complaint) => placeComplaint(written, verdict, complaint))
  if (issues.length) throw inOrder(issues, verdict)
  return verdict.value
}

/** Holds each document of a file to a schema. Most files are one. */
export async function decodeEach(
  format: Format,
  file: Node,
  schema: Schema,
  options: SchemaOptions,
): Promise<void> {
  if (!file.isStream) return void (await decodeTree(format, file, schema, options))
  const judged = childrenOf(file).map(async (root, index): Promise<readonly Issue[]> => {
    try {
      await decodeTree(format, root, schema, options)
      return []
    } catch (error) {
      if (!(error instanceof CfgError) || error.code !== 'schema' || !error.location) throw error
      // A key that is missing at the top is shown at the top of its own document.
      return error.issues.map((issue) =>
        index && !issue.location?.offset ? { ...issue, ...root.source.place(root.start) } : issue,
      )
    }
  })
  const issues = (await Promise.all(judged)).flat()
  if (issues.length) throw new CfgError(issues)
}
