import { CfgError } from '../../base/errors/error.js'
import { guardStack } from '../../base/errors/limits.js'
import { aboutPath } from '../../base/errors/path.js'
import type { Place } from '../../base/read/duplicates.js'
import type { Node } from '../../base/read/node.js'
import { toData } from '../../base/read/tree.js'
import type { ParsedText } from '../parsed/parsed-text.js'
import type { Editor } from '../splice/editor.js'
import { applyStages, refusal } from './apply-stages.js'
import { diff } from './diff.js'
import { follow, pathOf, plainStep, type Route, type Step } from './route.js'
import { adding, type Operation, removing, replacing, type Stage } from './stages.js'

/** A change to the entry at `route`. It returns the new text, once that is known to be right. */
export type Change = (parsed: ParsedText, editor: Editor, route: Route) => ParsedText

export function notFound(place: Place, route: Route, reason: string): CfgError {
  const path = pathOf(route)
  return new CfgError({
    code: 'not-found',
    reason: aboutPath(path, reason),
    ...place,
    path,
  })
}

const trailOf = ({ root, syntax }: ParsedText, route: Route): Node[] =>
  follow(root, route, syntax.traits)

/** A collection's children with one replaced, added or, for `undefined`, removed. */
function withChild({ value }: Node, step: Step, child: unknown, replaced = 1): unknown {
  if (Array.isArray(value)) {
    return value.toSpliced(
      plainStep(step) as number,
      replaced,
      ...(child === undefined ? [] : [child]),
    )
  }
  const entries = new Map(value as Map<Step, unknown>)
  if (child === undefined) entries.delete(step)
  else entries.set(step, child)
  return entries
}

/** The whole data once `route` holds `value`. What is unchanged is still in its nodes. */
function expectedAfter(trail: Node[], route: Route, value: unknown): unknown {
  return route.reduceRight<unknown>(
    (child, step, level) => withChild(trail[level] as Node, step, child),
    value,
  )
}

function revise(
  parsed: ParsedText,
  editor: Editor,
  stages: Stage[],
  route: Route,
  expected: unknown,
): ParsedText {
  const revised = applyStages(parsed, editor, stages, expected)
  if (!revised) throw refusal(parsed, route)
  return revised
}

/** Changes which children the parent of `route` has, to `children`. */
function reshape(
  parsed: ParsedText,
  editor: Editor,
  route: Route,
  children: unknown,
  operation: Operation,
): ParsedText {
  const trail = trailOf(parsed, route)
  const holder = route.slice(0, -1)
  const isAtom = editor.isAtom?.(parsed.text, trail[holder.length] as Node)
  const change = isAtom
    ? replacing(
        holder,
        guardStack(() => toData(children, true)),
      )
    : operation
  return revise(parsed, editor, [[change]], route, expectedAfter(trail, holder, children))
}

function assign(
  parsed: ParsedText,
  editor: Editor,
  route: Route,
  trail: Node[],
  value: unknown,
): ParsedText {
  const stages = guardStack(() => diff(parsed, editor, route, trail[route.length] as Node, value))
  if (!stages.length) return parsed
  const expected = expectedAfter(trail, route, value)
  // A step on the way may be one that the format cannot spell. Without comments, none is needed.
  const mayStartOver = !parsed.syntax.comments.markers.length
  const revised = applyStages(parsed, editor, stages, expected)
  if (!revised && !mayStartOver) throw refusal(parsed, route)
  return revised ?? revise(parsed, editor, [[replacing(route, value)]], route, expected)
}

/** A key with nothing after it, like an empty document, can become any collection. */
function isBlank({ root, syntax }: ParsedText, node: Node): boolean {
  return node === root ? node.value === null : !!syntax.traits.isBlank?.(node.value)
}

export const setting =
  (given: unknown): Change =>
  (parsed, editor, route) => {
    const trail = trailOf(parsed, route)
    const reached = trail.length - 1
    const node = trail[reached] as Node
    const step = route[reached]
    if (step === undefined) return assign(parsed, editor, route, trail, given)

    const holds = typeof step === 'string' ? node.value instanceof Map : Array.isArray(node.value)
    if (!holds && !isBlank(parsed, node)) {
      const kind = typeof step === 'string' ? 'an object' : 'a list'
      throw notFound(
        parsed.source.place(node.entry),
        route.slice(0, reached),
        `this is not ${kind}.`,
      )
    }
    let value = given
    for (let index = route.length - 1; index >= reached; index--) {
      const inner = plainStep(route[index] as Step)
      const isAdded = holds && index === reached
      const length = isAdded ? (node.value as Node[]).length : 0
      if (typeof inner === 'number' && inner !== length) {
        throw notFound(
          parsed.source.place(node.entry),
          route.slice(0, index + 1),
          `the next free index is ${length}.`,
        )
      }
      if (!isAdded) value = typeof inner === 'number' ? [value] : new Map([[inner, value]])
    }
    const holder = route.slice(0, reached)
    if (!holds) return assign(parsed, editor, holder, trail, value)
    const add = adding(holder, [{ additions: [[plainStep(step), value]] }], step)
    return reshape(parsed, editor, [...holder, step], withChild(node, step, value), add)
  }

/** The last step of its route is no key. */
export const inserting =
  (value: unknown): Change =>
  (parsed, editor, route) => {
    const trail = trailOf(parsed, route)
    if (!trail[route.length]) return setting(value)(parsed, editor, route)
    const step = route.at(-1) as Step
    const add = adding(
      route.slice(0, -1),
      [{ before: step, additions: [[plainStep(step), value]] }],
      step,
    )
    return reshape(parsed, editor, route, withChild(trail.at(-2) as Node, step, value, 0), add)
  }

/** Its route exists, and is not empty. */
export const deleting =
  (takesAbove: boolean): Change =>
  (parsed, editor, route) => {
    const step = route.at(-1) as Step
    const children = withChild(trailOf(parsed, route).at(-2) as Node, step, undefined)
    return reshape(
      parsed,
      editor,
      route,
      children,
      removing(route.slice(0, -1), [step], takesAbove),
    )
  }

/** Its route exists and ends in a key, and `key` is free. */
export const renaming =
  (key: string): Change =>
  (parsed, editor, route) => {
    const trail = trailOf(parsed, route)
    const entries = [...((trail.at(-2) as Node).value as Map<string, Node>)]
    const children = new Map(
      entries.map(([old, child]) => [old === route.at(-1) ? key : old, child]),
    )
    const rename: Operation = { route, spell: (edit, _, node) => editor.rename(edit, node, key) }
    return revise(
      parsed,
      editor,
      [[rename]],
      route,
      expectedAfter(trail, route.slice(0, -1), children),
    )
  }
