import { Fates, spliceKeepingOwners } from '../comments/keep.js'
import { CfgError } from '../errors/error.js'
import { checkSize, guardStack } from '../limits.js'
import { aboutPath } from '../path.js'
import type { Node } from '../read/node.js'
import { Edit, type Editor } from './edit.js'
import type { Operation, Stage } from './operations.js'
import type { Revision } from './revision.js'
import { childAt, follow, listFor, pathOf, type Route } from './route.js'
import { inTextOrder, type Splice, Spliced } from './splices.js'
import { readsAs } from './values.js'

interface Spelled {
  operation: Operation
  edit: Edit
  splices: Splice[]
  /** Its splices meet those of another, so it waits for the text that those make. */
  waits: boolean
}

function spell(
  revision: Revision,
  editor: Editor,
  operation: Operation,
  prepared: Set<Node>,
): Spelled | undefined {
  const { route, view, steps = [] } = operation
  const { traits } = revision.syntax
  const trail = follow(revision.root, route, traits)
  let node = trail[route.length]
  if (node && view !== undefined && typeof route.at(-1) === 'string') {
    trail[route.length] = node = listFor(node, view, traits)
  }
  if (!node || steps.some((step) => !childAt(node, step))) return undefined
  const edit = new Edit(revision, trail, pathOf(route), prepared)
  return { operation, edit, splices: operation.spell(edit, editor, node), waits: false }
}

function markConflicts({ text }: Revision, all: Spelled[]): void {
  const spans = all.flatMap((by) => by.splices.map(({ start, end }) => ({ start, end, by })))
  let furthest: (typeof spans)[number] | undefined
  for (const span of spans.sort(inTextOrder)) {
    if (span.by.waits) continue
    const { start, end, by } = span
    const meets =
      furthest && (start < furthest.end || (start === furthest.end && text[start - 1] !== '\n'))
    if (meets && furthest?.by !== by && !furthest?.by.waits) by.waits = true
    else if (!furthest || end >= furthest.end || furthest.by.waits) furthest = span
  }
}

/** Returns `undefined` if the text does not come out as one that can be read. */
function runStage(start: Revision, editor: Editor, stage: Stage): Revision | undefined {
  let revision = start
  for (let pending = stage; pending.length; ) {
    const prepared = new Set<Node>()
    const all: Spelled[] = []
    for (const operation of pending) {
      const spelled = spell(revision, editor, operation, prepared)
      if (!spelled) return undefined
      all.push(spelled)
    }
    if (all.length > 1) markConflicts(revision, all)
    const next = attemptSplices(
      revision,
      all.filter(({ waits }) => !waits),
    )
    pending = all
      .filter(({ waits, edit }) => waits || edit.isPreparing)
      .map(({ operation }) => operation)
    const isStuck = pending.length === all.length && next?.text === revision.text
    if (!next || isStuck) return undefined
    revision = next
  }
  return revision
}

/** Whether it only respells a scalar within its line, which can do nothing to a comment. */
function isInPlace({ text, syntax }: Revision, { operation, edit, splices }: Spelled): boolean {
  const { value, start, end } = edit.trail.at(-1) as Node
  const only = splices.length === 1 && operation.replaces && typeof value !== 'object' && splices[0]
  if (!only || only.start < start - 1 || only.end > end || only.text.includes('\n')) return false
  const lineEnd = text.indexOf('\n', only.start)
  // An entry further along the line would change its column, by which comments below it go.
  return (
    end <= lineEnd &&
    (!syntax.comments.separators || /^[ \t,;]*($|#|\/\/)/.test(text.slice(end, lineEnd)))
  )
}

function attemptSplices(revision: Revision, ready: Spelled[]): Revision | undefined {
  const splices =
    ready.length === 1 ? (ready[0] as Spelled).splices : ready.flatMap((one) => one.splices)
  try {
    if (ready.every((one) => isInPlace(revision, one)))
      return revision.withText(new Spliced(revision, splices).text)
    const fates = new Fates()
    for (const { operation, edit } of ready) {
      if (!edit.isPreparing) operation.record?.(edit, fates, edit.trail.at(-1) as Node)
    }
    return splices.length || fates.bared.size
      ? spliceKeepingOwners(revision, splices, fates)
      : revision
  } catch (error) {
    // Any other error would point into text that the caller never sees.
    if (error instanceof CfgError && error.code !== 'too-deep') return undefined
    throw error
  }
}

/** The text after the stages, if it reads as `expected`. */
export function tryRevise(
  start: Revision,
  editor: Editor,
  stages: readonly Stage[],
  expected: unknown,
): Revision | undefined {
  return guardStack(() => {
    let revision: Revision | undefined = start
    for (const stage of stages) revision &&= runStage(revision, editor, stage)
    if (!revision) return undefined
    checkSize(revision.source.text.length, start.source.name, start.options.maxSize)
    return readsAs(expected, revision.root, start.syntax.traits) ? revision : undefined
  })
}

/** The error for an edit at `route` that did not come out as it should. */
export function refusal(
  { root, source, syntax }: Revision,
  route: Route,
  reason?: string,
): CfgError {
  const path = pathOf(route)
  return new CfgError({
    code: 'unrepresentable',
    reason: aboutPath(path, reason ?? 'this edit would change how other entries read.'),
    ...source.place((follow(root, route, syntax.traits).at(-1) as Node).entry),
    path,
  })
}
