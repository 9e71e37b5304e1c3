import type { Change } from '../document/changes.js'
import { type Entry, writtenAs } from '../document/entries.js'
import type { Operation, Stage } from '../document/operations.js'
import { refusal, tryRevise } from '../document/revise.js'
import type { Revision } from '../document/revision.js'
import { follow, type Route } from '../document/route.js'
import type { Node } from '../read/node.js'
import { commentsFor, wordsOf } from './find.js'
import { writeAbove } from './write.js'

/** The entry that has a node's comments. Of a table's parts, one with its own brackets is best. */
export function ownerFor(revision: Revision, node: Node): Entry {
  const own = revision.entryOf(node)
  if (node.gathered || !node.others) return own
  const parts = writtenAs(node)
    .filter(({ value }) => value instanceof Map && value === node.value)
    .map((part) => revision.entryOf(part))
  return parts.find((part) => part === part.innermost) ?? own
}

/** Whether a node is a mere word on its entry's line. */
export const isWordOfRow = ({ syntax }: Revision, node: Node): boolean =>
  !!syntax.traits.rows && node.keyStart < 0

export function commentAt(revision: Revision, route: Route): string | undefined {
  const { root, text, syntax } = revision
  const node = follow(root, route, syntax.traits)[route.length]
  if (!node || !route.length || isWordOfRow(revision, node)) return undefined
  const comments = revision.commentsAbove(ownerFor(revision, node))
  const lines = comments.map(({ start, end }) =>
    wordsOf(text.slice(start, end), syntax.comments.markers),
  )
  return lines.length ? lines.join('\n') : undefined
}

/** The stages that give each entry along a route a line of its own, from the outside in. */
function unfolding(route: Route): Stage[] {
  const spell: Operation['spell'] = (edit, editor, node) => {
    const entry = ownerFor(edit.revision, node)
    return edit.revision.isFirstOnLine(entry) ? [] : (editor.unfold?.(edit, entry.node) ?? [])
  }
  return route.map((_, level) => [{ route: route.slice(0, level + 1), spell }])
}

/** The marker that a new comment gets: that of those it replaces, or else of the file's first. */
function markerFor(revision: Revision, entry: Entry): string {
  const { text, syntax, comments } = revision
  const { markers } = syntax.comments
  const [model] = [...revision.commentsAbove(entry), ...comments.slice(0, 1)]
  return (
    markers.find((marker) => model && text.startsWith(marker, model.start)) ??
    (markers[0] as string)
  )
}

/** Its route exists, and is not empty. */
export const commenting =
  (words: string | undefined): Change =>
  (revision, editor, route) => {
    const { root, syntax } = revision
    if (!syntax.comments.markers.length)
      throw refusal(revision, route, 'this format has no comments.')
    if (commentAt(revision, route) === words) return revision
    const node = follow(root, route, syntax.traits)[route.length] as Node
    if (isWordOfRow(revision, node)) {
      throw refusal(revision, route, 'a parameter cannot have a comment, but its directive can.')
    }
    const write: Operation = {
      route,
      spell({ revision: current }, _, there) {
        if (words === undefined) return []
        const owner = ownerFor(current, there)
        return writeAbove(current, owner, commentsFor(words, markerFor(current, owner)))
      },
      record: (edit, fates, there) => fates.bared.add(ownerFor(edit.revision, there).innermost),
    }
    const isCrowded = !revision.isFirstOnLine(ownerFor(revision, node))
    const revised = tryRevise(
      revision,
      editor,
      [...unfolding(isCrowded ? route : []), [write]],
      root,
    )
    if (revised && commentAt(revised, route) === words?.replace(/\r\n?/g, '\n')) return revised
    throw refusal(revision, route, 'a comment cannot be put here.')
  }
