// The types that text gets on its way into a typed format, and the doubts about them.

import type { Issue, Path, Schema, SchemaOptions } from '@cfg/core'
import { describe, formatPath, Guide, type Shape } from '@cfg/core/internal'
import { aboutPath, guardStack, type Node, type Traits } from '@cfg/core/internal-kit'
import { markedOf } from '../schema/marked.js'
import { exactData, locatedError } from '../tree.js'
import { looksTyped } from '../typed-text.js'
import { asWritten, type Watcher } from './as-written.js'

/** With it, text is only inferred. */
export const ANYTHING = {
  '~standard': { version: 1, vendor: 'cfg', validate: (value: unknown) => ({ value }) },
} as Schema

/** A value whose type may not be the one that was meant. */
export interface TypeDoubt {
  path: Path
  /** Text that the schema leaves open, or a value whose type comes from its place in a list. */
  kind: 'open' | 'position'
  /** The item whose place it is. */
  item: Path
}

export interface Typing {
  /** For a writer. */
  data: unknown
  doubts: TypeDoubt[]
}

/** Whether the schema takes this text for want of a word on it. A blank takes anything. */
const isOpen = (shape: Shape | undefined, text: string): boolean =>
  !shape ||
  (!shape.kinds && !shape.implied.size) ||
  (!!text && !!shape.kinds && shape.kinds.length > 5)

/** What a schema has made of the text at `root`. */
export function typingOf(
  root: Node,
  traits: Traits,
  decoded: unknown,
  schema: Schema,
  options: SchemaOptions,
): Typing {
  const { shape: top } = describe(schema, options)
  const doubts: TypeDoubt[] = []
  const watch: Watcher = (value, path, shape, tuple) => {
    if (typeof value === 'string' && !looksTyped(value)) return
    // A user's own tuple means its positions. One that migrate wrote only found them so.
    if (tuple !== undefined && markedOf(schema))
      doubts.push({ kind: 'position', path: [...path], item: path.slice(0, tuple) })
    // A schema that cannot describe itself may well have a word on it.
    else if (typeof value === 'string' && (top || schema === ANYTHING) && isOpen(shape, value))
      doubts.push({ kind: 'open', path: [...path], item: [] })
  }
  const guide = top && new Guide(top, decoded)
  const data = guardStack(() => asWritten(decoded, exactData(root), traits, guide, watch))
  return { data, doubts }
}

export function aboutDoubt(root: Node, { kind, path, item }: TypeDoubt, isUpdate = false): Issue {
  const update = isUpdate ? '' : ' With --update, an entry that moves keeps its type.'
  const [reason, hint] =
    kind === 'open'
      ? [
          'written as text, since no schema gives it a type.',
          `Give it one in a schema, or add --infer-types for numbers, true, false and null. --no-infer-types keeps text with no warning.${update}`,
        ]
      : [
          `its type comes from the position of ${formatPath(item)}, by the schema's prefixItems.`,
          isUpdate
            ? 'Check that it has the type that you meant.'
            : 'An item that is added or removed retypes those after it. With --update, each keeps its type.',
        ]
  const issue: Issue = { code: 'unrepresentable', reason: aboutPath(path, reason), path, hint }
  return locatedError(root, issue).issues[0] as Issue
}
