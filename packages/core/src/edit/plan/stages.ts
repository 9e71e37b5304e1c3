import type { Node } from '../../base/read/node.js'
import { type Entry, writtenAs } from '../parsed/entries.js'
import type { Addition, Edit, Editor } from '../splice/editor.js'
import type { CommentPlan } from '../splice/keep-comments.js'
import { reorder } from '../splice/reorder.js'
import type { Splice } from '../splice/splices.js'
import { childAt, type Route, type Step } from './route.js'

/** One thing to do to the node at `route`. */
export interface Operation {
  route: Route
  /** The steps that it takes from there, all of which must exist. */
  steps?: readonly Step[]
  /** A step that says how to look at that node: see `listFor`. */
  view?: Step | undefined
  /** It gives the node another value. */
  replaces?: boolean
  spell(edit: Edit, editor: Editor, node: Node): Splice[]
  /** Notes what becomes of the entries, if the splices are made. */
  record?(edit: Edit, plan: CommentPlan, node: Node): void
}

/** Operations that are spelled against one text. None works inside the node of another. */
export type Stage = Operation[]

/** New entries that go before the one at `before`, or else at the end. */
export interface Run {
  before?: Step | undefined
  additions: Addition[]
}

const childrenAt = (parent: Node, steps: readonly Step[]): Node[] =>
  steps.map((step) => childAt(parent, step) as Node)

const entriesOf = ({ parsed }: Edit, node: Node): Entry[] =>
  writtenAs(node).map((written) => parsed.entryOf(written))

export const replacing = (route: Route, value: unknown): Operation => ({
  route,
  replaces: true,
  spell: (edit, editor, node) => editor.replace(edit, node, value),
  record(edit, { gone, successors }, node) {
    if (typeof node.value !== 'object' || !edit.parsed.comments.length) return
    const own = edit.parsed.entryOf(node)
    for (const part of entriesOf(edit, node)) {
      // The items of a list of tables go with the list.
      if (node.gathered && edit.parsed.syntax.traits.typed && part !== own) gone.add(part)
      if (part.node.value !== own.node.value) continue
      for (const child of part.children) gone.add(child)
      if (part === own || part === part.innermost) successors.set(part.innermost, own)
    }
  },
})

export const adding = (route: Route, runs: readonly Run[], view?: Step): Operation => ({
  route,
  view,
  steps: runs.flatMap(({ before }) => before ?? []),
  spell: (edit, editor, parent) =>
    runs.flatMap(({ before, additions }) => {
      const next = before === undefined ? undefined : writtenAs(childAt(parent, before) as Node)[0]
      return editor.add(edit, parent, additions, next)
    }),
})

export const removing = (route: Route, steps: readonly Step[], takesAbove: boolean): Operation => ({
  route,
  steps,
  view: steps[0],
  spell: (edit, editor, parent) => editor.remove(edit, parent, childrenAt(parent, steps)),
  record(edit, { gone, goneButAbove }, parent) {
    if (!edit.parsed.comments.length) return
    for (const entry of childrenAt(parent, steps).flatMap((child) => entriesOf(edit, child))) {
      gone.add(entry)
      if (!takesAbove) goneButAbove.add(entry)
    }
  },
})

export const reordering = (route: Route, steps: readonly Step[]): Operation => ({
  route,
  steps,
  spell(edit, editor, parent) {
    const children = childrenAt(parent, steps)
    return (
      editor.reorder?.(edit, parent, children) ??
      reorder(edit.parsed, children.map(writtenAs), editor)
    )
  },
})
