import { CfgError } from '../../base/errors/error.js'
import { checkSize, guardStack } from '../../base/errors/limits.js'
import { aboutPath } from '../../base/errors/path.js'
import type { Node } from '../../base/read/node.js'
import { startsComment } from '../../base/text/lines.js'
import type { ParsedText } from '../parsed/parsed-text.js'
import { Edit, type Editor } from '../splice/editor.js'
import { CommentPlan, spliceKeepingOwners } from '../splice/keep-comments.js'
import { inTextOrder, type Splice, Spliced } from '../splice/splices.js'
import { childAt, follow, listFor, pathOf, type Route } from './route.js'
import type { Operation, Stage } from './stages.js'
import { readsAs } from './values.js'

interface Spelled {
  operation: Operation
  edit: Edit
  splices: Splice[]
  /** Its splices meet those of another, so it waits for the text that those make. */
  waits: boolean
}

function spell(
  parsed: ParsedText,
  editor: Editor,
  operation: Operation,
  prepared: Set<Node>,
): Spelled | undefined {
  const { route, view, steps = [] } = operation
  const { traits } = parsed.syntax
  const trail = follow(parsed.root, route, traits)
  let node = trail[route.length]
  if (node && view !== undefined && typeof route.at(-1) === 'string') {
    trail[route.length] = node = listFor(node, view, traits)
  }
  if (!node || steps.some((step) => !childAt(node, step))) return undefined
  const edit = new Edit(parsed, trail, pathOf(route), prepared)
  return { operation, edit, splices: operation.spell(edit, editor, node), waits: false }
}

function markConflicts({ text }: ParsedText, all: Spelled[]): void {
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
function runStage(start: ParsedText, editor: Editor, stage: Stage): ParsedText | undefined {
  let parsed = start
  for (let pending = stage; pending.length; ) {
    const prepared = new Set<Node>()
    const all: Spelled[] = []
    for (const operation of pending) {
      const spelled = spell(parsed, editor, operation, prepared)
      if (!spelled) return undefined
      all.push(spelled)
    }
    if (all.length > 1) markConflicts(parsed, all)
    const next = attemptSplices(
      parsed,
      all.filter(({ waits }) => !waits),
    )
    pending = all
      .filter(({ waits, edit }) => waits || edit.isPreparing)
      .map(({ operation }) => operation)
    const isStuck = pending.length === all.length && next?.text === parsed.text
    if (!next || isStuck) return undefined
    parsed = next
  }
  return parsed
}

/** Whether it only respells a scalar within its line, which can do nothing to a comment. */
function isInPlace({ text, syntax }: ParsedText, { operation, edit, splices }: Spelled): boolean {
  const { value, start, end } = edit.trail.at(-1) as Node
  const only = splices.length === 1 && operation.replaces && typeof value !== 'object' && splices[0]
  if (!only || only.start < start - 1 || only.end > end || only.text.includes('\n')) return false
  const lineEnd = text.indexOf('\n', only.start)
  // An entry further along the line would change its column, by which comments below it go.
  const next = end + text.slice(end, lineEnd + 1).search(/[^ \t,;]/)
  const { separators, markers } = syntax.comments
  return end <= lineEnd && (!separators || next === lineEnd || startsComment(text, next, markers))
}

function attemptSplices(parsed: ParsedText, ready: Spelled[]): ParsedText | undefined {
  const splices =
    ready.length === 1 ? (ready[0] as Spelled).splices : ready.flatMap((one) => one.splices)
  try {
    if (ready.every((one) => isInPlace(parsed, one)))
      return parsed.withText(new Spliced(parsed, splices).text)
    const plan = new CommentPlan()
    for (const { operation, edit } of ready) {
      if (!edit.isPreparing) operation.record?.(edit, plan, edit.trail.at(-1) as Node)
    }
    return splices.length || plan.uncommented.size
      ? spliceKeepingOwners(parsed, splices, plan)
      : parsed
  } catch (error) {
    // Any other error would point into text that the caller never sees.
    if (error instanceof CfgError && error.code !== 'too-deep') return undefined
    throw error
  }
}

/** The text after the stages, if it reads as `expected`. */
export function applyStages(
  start: ParsedText,
  editor: Editor,
  stages: readonly Stage[],
  expected: unknown,
): ParsedText | undefined {
  return guardStack(() => {
    let parsed: ParsedText | undefined = start
    for (const stage of stages) parsed &&= runStage(parsed, editor, stage)
    if (!parsed) return undefined
    if (parsed.saved !== parsed.source.text && editor.needsLineEnd?.(parsed, start))
      parsed = parsed.withText(parsed.saved)
    checkSize(parsed.source.text.length, start.source.name, start.options.maxSize)
    return readsAs(expected, parsed.root, start.syntax.traits) ? parsed : undefined
  })
}

/** The error for an edit at `route` that did not come out as it should. */
export function refusal(
  { root, source, syntax }: ParsedText,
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
