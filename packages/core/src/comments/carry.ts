import type { Editor } from '../document/edit.js'
import { type Entry, writtenAs } from '../document/entries.js'
import { refusal, tryRevise } from '../document/revise.js'
import type { Revision } from '../document/revision.js'
import { childAt, follow, listFor, type Route, type Step } from '../document/route.js'
import { type Splice, splice } from '../document/splices.js'
import type { Node } from '../read/node.js'
import { lineEnd } from '../text/lines.js'
import type { Path } from '../types.js'
import { isWordOfRow, unfolding } from './change.js'
import { wordsOf } from './find.js'
import { type Note, placeNotes, toNotes } from './notes.js'
import { writeAbove } from './write.js'

/** What a document offers the front ends. */
export interface Carrier {
  readonly revision: Revision
  notes(): Note[]
  /** The text with these notes as its comments, and how many of them have no place in it. */
  annotated(notes: readonly Note[]): { text: string; lost: number }
}

/** Not a symbol, since a class with a computed key would stay in every bundle. */
export const carrierOf = (document: object): Carrier =>
  (document as { '~carrier': Carrier })['~carrier']

export function notesOf(revision: Revision): Note[] {
  const paths = new Map<Entry, Path>()
  function visit(node: Node, path: Path): void {
    if (isWordOfRow(revision, node) && path.length) return
    if (!node.gathered)
      for (const written of writtenAs(node)) paths.set(revision.entryOf(written), path)
    const { value } = node
    if (!(value instanceof Map || Array.isArray(value))) return
    for (const [step, child] of value.entries()) visit(child, [...path, step])
  }
  const { comments, source, root, syntax } = revision
  if (comments.length) visit(root, [])
  return toNotes(source.text, comments, paths, (comment) =>
    wordsOf(comment, syntax.comments.markers),
  )
}

/** The route to the entry for data that was at `path`. Lists of one come and go between formats. */
function routeFor(revision: Revision, path: Path): Route | undefined {
  const route: Step[] = []
  let node = revision.root
  for (const step of path) {
    if (typeof step === 'string' && Array.isArray(node.value) && node.value.length === 1) {
      route.push(0)
      node = node.value[0]
    }
    const child = childAt(
      typeof route.at(-1) === 'string' ? listFor(node, step, revision.syntax.traits) : node,
      step,
    )
    if (!child) return undefined
    // A parameter has no line of its own, so its directive speaks for it.
    if (isWordOfRow(revision, child)) break
    route.push(step)
    node = child
  }
  return route
}

function takesEnd({ text, syntax }: Revision, { start, end, node, children }: Entry): boolean {
  const { follows } = syntax.comments
  if (follows === 'quote') return typeof node.value === 'string'
  return follows === 'token' && (end <= lineEnd(text, start) || children.length > 0)
}

export function annotated(
  start: Revision,
  editor: Editor,
  notes: readonly Note[],
): ReturnType<Carrier['annotated']> {
  const [marker] = start.syntax.comments.markers
  if (!marker || !notes.length) return { text: start.source.text, lost: notes.length }
  const routes = new Map(notes.map(({ path }) => [path, routeFor(start, path)]))
  let lost = 0

  function spell({ revision }: { revision: Revision }): Splice[] {
    const { root, text, saved, syntax } = revision
    const entryAt = (path: Path): Entry | undefined => {
      const route = routes.get(path)
      return route && revision.entryOf(follow(root, route, syntax.traits).at(-1) as Node)
    }
    const placed = placeNotes(notes, marker as string, entryAt, (entry) =>
      takesEnd(revision, entry),
    )
    const { opening, closing } = placed
    lost = placed.lost
    const isEmpty = !saved.trim()
    return [
      splice(
        0,
        isEmpty ? saved.length : 0,
        opening.length ? `${opening.join('\n')}\n${isEmpty ? '' : '\n'}` : '',
      ),
      ...[...placed.above].flatMap(([entry, lines]) => {
        const hasBlankAbove = !entry.start || text.startsWith('\n\n', entry.start - 2)
        return writeAbove(
          revision,
          entry,
          lines[0] === '' && hasBlankAbove ? lines.slice(1) : lines,
        )
      }),
      ...[...placed.end].map(([entry, comment]) =>
        splice(lineEnd(text, entry.start), lineEnd(text, entry.start), ` ${comment}`),
      ),
      splice(saved.length, saved.length, closing.length ? `\n${closing.join('\n')}\n` : ''),
    ]
  }
  const stages = [
    ...unfolding([...routes.values()].filter((route) => !!route)),
    [{ route: [], spell }],
  ]
  const revised = tryRevise(start, editor, stages, start.root)
  if (!revised) throw refusal(start, [], 'the comments would change how the data reads.')
  return { text: revised.source.text, lost }
}
