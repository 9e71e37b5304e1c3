// The schema that `migrate` writes only remembers types. Its mark tells it from the user's own.

import type { Input, Path, Schema } from '@cfg/core'
import { childAt } from '@cfg/core/internal'
import type { Node } from '@cfg/core/internal-kit'
import { FORMATS } from '../formats.js'
import { readText } from '../tree.js'

const MARK = 'Written by cfg migrate'

export const MARK_COMMENT = `${MARK}. Remove this line to have convert --update enforce it.`

/** What is known of a marked schema. */
export interface Marked {
  /** The user's own schema, if it builds on one. */
  base: Schema | undefined
}

export const markedOf = (schema: Schema | undefined): Marked | undefined =>
  (schema?.['~standard'] as { marked?: Marked } | undefined)?.marked

export const hasMark = (description: unknown): boolean =>
  `${Object(description).$comment}`.startsWith(MARK)

/** A marked schema with nothing but its reference to the user's own, if it has one. */
export function baseOf(description: unknown): object | undefined {
  const { $schema, allOf } = Object(description)
  const isOutward = ($ref: unknown): boolean => typeof $ref === 'string' && !$ref.startsWith('#')
  for (const part of [description, ...(Array.isArray(allOf) ? allOf : [])]) {
    const { $ref, items } = Object(part)
    if (isOutward($ref)) return { $schema, $ref }
    if (isOutward(items?.$ref)) return { $schema, items: { $ref: items.$ref } }
  }
  return undefined
}

function ruleAt(root: Node, path: Path): Node | undefined {
  const at = (node: Node | undefined, step: Path[number]): Node | undefined =>
    node && childAt(node, step)
  let rule: Node | undefined = root
  for (const step of path) {
    rule =
      typeof step === 'string'
        ? (at(at(rule, 'properties'), step) ?? at(rule, 'additionalProperties'))
        : (at(at(rule, 'prefixItems'), step) ?? at(rule, 'items'))
  }
  return rule
}

/** For each value that a marked schema refuses, a hint that names its line. */
export function remedies(
  file: string,
  input: Input,
  hasBase: boolean,
): (path: Path, message: string) => string | undefined {
  let root: Node | undefined
  return (path, message) => {
    // Only a wrong type can be this file's doing, and not that of the user's own schema.
    if (hasBase && !/^expected|not allowed/.test(message)) return undefined
    root ??= readText(FORMATS.jsonc, input, { source: file, onDuplicate: 'last' }).root
    const rule = ruleAt(root, path)
    const line = rule?.source.locate(rule.entry).line
    return rule && `If the value is right, widen the rule at ${file}:${line}, which migrate wrote.`
  }
}
