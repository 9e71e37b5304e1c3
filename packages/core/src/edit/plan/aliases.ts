// An edit through an alias or a `<<` changes that place alone, so the place first gets a copy.

import type { Node } from '../../base/read/node.js'
import { toData } from '../../base/read/tree.js'
import type { ParsedText } from '../parsed/parsed-text.js'
import type { Editor } from '../splice/editor.js'
import { applyStages, refusal } from './apply-stages.js'
import { follow, type Route } from './route.js'
import { adding, type Operation } from './stages.js'

function respell(parsed: ParsedText, editor: Editor, route: Route, how: Operation): ParsedText {
  const respelled = applyStages(parsed, editor, [[how]], toData(parsed.root, true))
  if (!respelled) throw refusal(parsed, route)
  return respelled
}

/** The same data, with copies in place of these aliases and `<<` entries. */
export function expanded(
  parsed: ParsedText,
  editor: Editor,
  route: Route,
  nodes: readonly Node[],
): ParsedText {
  return respell(parsed, editor, route, {
    route: [],
    spell: (edit) => nodes.flatMap((node) => editor.expand?.(edit, node) ?? []),
  })
}

/** The same data, in which the last entry of `route` is written where it stands. It may be an alias. */
export function ownEntry(parsed: ParsedText, editor: Editor, route: Route): ParsedText {
  const trail = parsed.reading.borrows ? follow(parsed.root, route, parsed.syntax.traits) : []
  const level = trail.findIndex((node, at) => node.mergedBy || (node.aliasOf && at < route.length))
  const node = trail[level]
  if (!node) return parsed
  const override = adding(route.slice(0, level - 1), [
    { additions: [[route[level - 1] as string, node]] },
  ])
  const next = node.mergedBy
    ? respell(parsed, editor, route.slice(0, level), override)
    : expanded(parsed, editor, route.slice(0, level), [node])
  return ownEntry(next, editor, route)
}

/** The same data, in which the parent of `route` has children of its own. */
export const ownParent = (parsed: ParsedText, editor: Editor, route: Route): ParsedText =>
  // No child has this index, so the trail ends at the parent.
  ownEntry(parsed, editor, [...route.slice(0, -1), -1])
