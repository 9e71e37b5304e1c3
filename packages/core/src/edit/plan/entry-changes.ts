import { CfgError } from '../../base/errors/error.js'
import { guardStack } from '../../base/errors/limits.js'
import { aboutPath } from '../../base/errors/path.js'
import type { Place } from '../../base/read/duplicates.js'
import { Node } from '../../base/read/node.js'
import { toData } from '../../base/read/tree.js'
import type { ParsedText } from '../parsed/parsed-text.js'
import type { Editor } from '../splice/editor.js'
import { expanded, ownEntry, ownParent } from './aliases.js'
import { Anchors } from './anchors.js'
import { applyStages, refusal } from './apply-stages.js'
import { diff } from './diff.js'
import { follow, pathOf, plainStep, type Route, type Step } from './route.js'
import { adding, type Operation, removing, replacing, type Stage } from './stages.js'
import { readsAs } from './values.js'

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

/** `children` as the value of `node`, whose tag and `<<` entries stay. */
const like = ({ source, tag, merges }: Node, children: unknown): unknown =>
  tag || merges ? Object.assign(new Node(source, children, 0, 0), { tag, merges }) : children

/** The whole data once `route` holds `value`. What is unchanged is still in its nodes. */
function expectedAfter(trail: Node[], route: Route, value: unknown): unknown {
  return route.reduceRight<unknown>((child, step, level) => {
    const parent = trail[level] as Node
    return like(parent, withChild(parent, step, child))
  }, value)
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
  const parent = trail[holder.length] as Node
  const isAtom = editor.isAtom?.(parsed.text, parent)
  const change = isAtom
    ? replacing(
        holder,
        guardStack(() => toData(children, true)),
      )
    : operation
  return revise(
    parsed,
    editor,
    [[change]],
    route,
    expectedAfter(trail, holder, like(parent, children)),
  )
}

/** The stages that make the node at `route` hold `value`, and the aliases that are in their way. */
function plan(
  parsed: ParsedText,
  editor: Editor,
  route: Route,
  node: Node,
  value: unknown,
): { stages: Stage[]; anchors: Anchors | undefined } {
  const anchors = parsed.reading.borrows ? new Anchors(parsed, node) : undefined
  return { stages: guardStack(() => diff(parsed, editor, route, node, value, anchors)), anchors }
}

function assign(start: ParsedText, editor: Editor, route: Route, value: unknown): ParsedText {
  let parsed = start
  let trail = trailOf(parsed, route)
  if (trail.some((node) => node.mergedBy ?? node.aliasOf)) {
    if (readsAs(value, trail.at(-1), parsed.syntax.traits)) return parsed
    parsed = ownEntry(parsed, editor, route)
    trail = trailOf(parsed, route)
  }
  let { stages, anchors } = plan(parsed, editor, route, trail.at(-1) as Node, value)
  anchors?.checkInUse(route)
  const unfit = anchors?.unfit ?? []
  if (unfit.length) {
    parsed = expanded(parsed, editor, route, unfit)
    trail = trailOf(parsed, route)
    stages = plan(parsed, editor, route, trail.at(-1) as Node, value).stages
  }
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
  if (node === root) return node.value === null
  return (node.value === null && node.start === node.end) || !!syntax.traits.isBlank?.(node.value)
}

export const setting =
  (given: unknown): Change =>
  (parsed, editor, route) => {
    const trail = trailOf(parsed, route)
    const reached = trail.length - 1
    const node = trail[reached] as Node
    const step = route[reached]
    if (step === undefined) return assign(parsed, editor, route, given)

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
    if (!holds) return assign(parsed, editor, holder, value)
    const owned = ownParent(parsed, editor, [...holder, step])
    if (owned !== parsed) return setting(given)(owned, editor, route)
    const add = adding(holder, [{ additions: [[plainStep(step), value]] }], step)
    return reshape(parsed, editor, [...holder, step], withChild(node, step, value), add)
  }

/** The last step of its route is no key. */
export const inserting =
  (value: unknown): Change =>
  (start, editor, route) => {
    if (!trailOf(start, route)[route.length]) return setting(value)(start, editor, route)
    const parsed = ownParent(start, editor, route)
    const trail = trailOf(parsed, route)
    const step = route.at(-1) as Step
    const add = adding(
      route.slice(0, -1),
      [{ before: step, additions: [[plainStep(step), value]] }],
      step,
    )
    return reshape(parsed, editor, route, withChild(trail.at(-2) as Node, step, value, 0), add)
  }

/** The text in which the key at `route` can go. One that `<<` brings in would only come back. */
function withoutMerge(start: ParsedText, editor: Editor, route: Route): ParsedText {
  const parsed = ownParent(start, editor, route)
  const [parent, node] = trailOf(parsed, route).slice(-2) as [Node, Node]
  if (!node.mergedBy && !node.overrides) return parsed
  const path = pathOf(route)
  throw new CfgError({
    code: 'unrepresentable',
    reason: aboutPath(path, 'this key is merged in by <<, so it cannot be taken away here.'),
    ...parsed.source.place((node.mergedBy ?? parent.merges?.[0] ?? node).entry),
    path,
    hint: 'Take it away at its anchor, or set the whole mapping to one without it.',
  })
}

/** Its route exists, and is not empty. */
export const deleting =
  (takesAbove: boolean): Change =>
  (start, editor, route) => {
    const parsed = withoutMerge(start, editor, route)
    const step = route.at(-1) as Step
    const { entry, end } = trailOf(parsed, route).at(-1) as Node
    if (parsed.reading.borrows) new Anchors(parsed, { start: entry, end }).checkInUse(route)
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
  (start, editor, route) => {
    const parsed = withoutMerge(start, editor, route)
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
      expectedAfter(trail, route.slice(0, -1), like(trail.at(-2) as Node, children)),
    )
  }
