// What `report()` shows of a file's lines, where the schema has secrets.

import type { Issue } from '@cfg/core'
import { detailsOf } from '@cfg/core/internal'
import { findNode, type Node } from '@cfg/core/internal-kit'
import { MASK } from './secrets.js'

function quoteFrom(issue: Issue, text: string | undefined): void {
  for (const place of [issue, issue.related ?? {}]) detailsOf(place).text = text
}

export const dropExcerpts = (issue: Issue): void => quoteFrom(issue, undefined)

/** Shows the issue's own entry and nothing else of its line, and of that perhaps only the key. */
export function narrowExcerpt(issue: Issue, node: Node, showsValue: boolean): void {
  const { source, entry, keyStart, keyEnd, start, end } = node
  const { location } = issue
  const upTo = (offset: number): string => ' '.repeat(entry) + source.text.slice(entry, offset)
  dropExcerpts(issue)
  if (!location) return
  if (showsValue && !findNode(node, ({ value }) => value instanceof Map))
    quoteFrom(issue, upTo(end))
  else if (keyStart >= 0 && location.offset <= keyStart) detailsOf(issue).text = upTo(keyEnd)
  else if (keyStart >= 0 && location.offset === start) detailsOf(issue).text = upTo(start) + MASK
}
