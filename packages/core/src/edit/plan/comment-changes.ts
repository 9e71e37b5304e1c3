import type { Node } from '../../base/read/node.js'
import { type Entry, writtenAs } from '../parsed/entries.js'
import { commentsFor, UNFIT_FOR_COMMENT, wordsOf } from '../parsed/find-comments.js'
import type { ParsedText } from '../parsed/parsed-text.js'
import { writeAbove } from '../splice/write-comments.js'
import { ownEntry } from './aliases.js'
import { applyStages, refusal } from './apply-stages.js'
import type { Change } from './entry-changes.js'
import { follow, type Route } from './route.js'
import type { Operation, Stage } from './stages.js'

/** The entry that has a node's comments. Of a table's parts, one with its own brackets is best. */
export function ownerFor(parsed: ParsedText, node: Node): Entry {
  const own = parsed.entryOf(node)
  if (node.gathered || !node.others) return own
  const parts = writtenAs(node)
    .filter(({ value }) => value instanceof Map && value === node.value)
    .map((part) => parsed.entryOf(part))
  return parts.find((part) => part === part.innermost) ?? own
}

/** Whether a node is a mere word on its entry's line. */
export const isWordOfRow = ({ syntax }: ParsedText, node: Node): boolean =>
  !!syntax.traits.rows && node.keyStart < 0

export function commentAt(parsed: ParsedText, route: Route): string | undefined {
  const { root, saved, syntax } = parsed
  const node = follow(root, route, syntax.traits)[route.length]
  if (!node || !route.length || isWordOfRow(parsed, node)) return undefined
  const owner = ownerFor(parsed, node)
  // The comments above a dotted key are those of its last part.
  const comments = owner === owner.innermost ? parsed.commentsAbove(owner) : []
  const lines = comments.map(({ start, end }) => wordsOf(saved.slice(start, end), syntax.comments))
  return lines.length ? lines.join('\n') : undefined
}

/** The stages that give each entry along a route a line of its own, from the outside in. */
function unfolding(route: Route): Stage[] {
  const spell: Operation['spell'] = (edit, editor, node) => {
    const entry = ownerFor(edit.parsed, node)
    return edit.parsed.isFirstOnLine(entry) ? [] : (editor.unfold?.(edit, entry.node) ?? [])
  }
  return route.map((_, level) => [{ route: route.slice(0, level + 1), spell }])
}

/** The marker that a new comment gets: that of those it replaces, or else of the file's first. */
function markerFor(parsed: ParsedText, entry: Entry): string {
  const { text, syntax, comments } = parsed
  const { markers } = syntax.comments
  const [model] = [...parsed.commentsAbove(entry), ...comments.slice(0, 1)]
  return (
    markers.find((marker) => model && text.startsWith(marker, model.start)) ??
    (markers[0] as string)
  )
}

/** Its route exists, and is not empty. */
export const commenting =
  (words: string | undefined): Change =>
  (start, editor, route) => {
    if (!start.markers.length) throw refusal(start, route, 'this format has no comments.')
    if (commentAt(start, route) === words) return start
    const parsed = ownEntry(start, editor, route)
    const { root, syntax } = parsed
    const node = follow(root, route, syntax.traits)[route.length] as Node
    if (isWordOfRow(parsed, node)) {
      throw refusal(parsed, route, 'a parameter cannot have a comment, but its directive can.')
    }

    if (syntax.comments.isStrict && UNFIT_FOR_COMMENT.test(words ?? ''))
      throw refusal(parsed, route, 'a comment cannot hold a control character or a line separator.')
    const write: Operation = {
      route,
      spell({ parsed: current }, _, there) {
        if (words === undefined) return []
        const owner = ownerFor(current, there)
        return writeAbove(current, owner, commentsFor(words, markerFor(current, owner)))
      },
      record: (edit, plan, there) => plan.uncommented.add(ownerFor(edit.parsed, there).innermost),
    }
    const detach: Operation = {
      route,
      spell(edit, _, there) {
        const owner = ownerFor(edit.parsed, there)
        return owner === owner.innermost ? [] : (editor.detach?.(edit, owner.node) ?? [])
      },
    }
    const isCrowded = !parsed.isFirstOnLine(ownerFor(parsed, node))
    const revised = applyStages(
      parsed,
      editor,
      [...unfolding(isCrowded ? route : []), [detach], [write]],
      root,
    )
    if (revised && commentAt(revised, route) === words?.replace(/\r\n?/g, '\n')) return revised
    throw refusal(parsed, route, 'a comment cannot be put here.')
  }
