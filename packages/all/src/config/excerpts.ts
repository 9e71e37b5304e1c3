// What `report()` shows of a file's lines, where the schema has secrets.

import type { Issue } from '@cfg/core'
import { findNode, locatedTexts, type Node } from '@cfg/core/internal'
import { MASK } from './secrets.js'

export function dropExcerpts({ location, related }: Issue): void {
  for (const place of [location, related?.location]) if (place) locatedTexts.delete(place)
}

/** Shows the issue's own entry and nothing else of its line, and of that perhaps only the key. */
export function narrowExcerpt(issue: Issue, node: Node, showsValue: boolean): void {
  const { source, entry, keyStart, keyEnd, start, end } = node
  const { location, related } = issue
  const upTo = (offset: number): string => ' '.repeat(entry) + source.text.slice(entry, offset)
  dropExcerpts(issue)
  if (!location) return
  if (showsValue && !findNode(node, ({ value }) => value instanceof Map)) {
    for (const place of [location, related?.location]) if (place) locatedTexts.set(place, upTo(end))
  } else if (keyStart >= 0 && location.offset <= keyStart) locatedTexts.set(location, upTo(keyEnd))
  else if (keyStart >= 0 && location.offset === start)
    locatedTexts.set(location, upTo(start) + MASK)
}
