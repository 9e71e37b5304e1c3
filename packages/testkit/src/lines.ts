import type { Path } from '@cfg/core'
import { expect } from 'vitest'
import type { Change } from './edits.js'
import { type Api, type Profile, syntaxOf } from './profile.js'
import { aroundMarker, linesOf, startsWith, type Written, writtenIn } from './written.js'

const commentTest =
  (api: Api) =>
  (line: string): boolean =>
    aroundMarker(api, '^\\s*').test(line)

/** The lines that an edit may touch, by the rules under "What else an edit touches" in the manual. */
function linesInReach(api: Api, text: string, { path, value }: Change): Set<number> {
  const isComment = commentTest(api)
  const lines = linesOf(text)
  const all = writtenIn(api, text)
  const reach = new Set<number>()
  const span = (first: number, last: number): void => {
    for (let line = first; line <= last; line++) reach.add(line)
  }
  const separatorAfter = ({ last }: Written): void => {
    const next = lines.findIndex((line, index) => index > last && line.trim() && !isComment(line))
    if (/^\s*[,;]/.test(lines[next] ?? '')) reach.add(next)
  }
  const at = (where: Path): Written[] =>
    all.filter((one) => one.path.length === where.length && startsWith(one.path, where))

  // The entry, wherever it is written, with its separator and the comments below it.
  const own = all.filter((one) => startsWith(one.path, path) || startsWith(one.place, path))
  for (const entry of own) {
    span(entry.first, entry.last)
    separatorAfter(entry)
    for (let line = entry.last + 1; isComment(lines[line] ?? ''); line++) reach.add(line)
    if (value === undefined) continue
    for (let line = entry.first - 1; isComment(lines[line] ?? ''); line--) reach.add(line)
  }

  let depth = path.length - 1
  while (depth > 0 && !all.some((one) => startsWith(one.path, path.slice(0, depth)))) depth--
  const parent = path.slice(0, depth)
  const siblings = all.filter(
    (one) => one.path.length === depth + 1 && startsWith(one.path, parent),
  )
  for (const { first, last, node } of at(parent)) {
    const written = text.replace(/^\ufeff/, '').slice(node.start, node.end)
    const hasPrefix =
      Array.isArray(node.value) &&
      /^[^[]*>>/.test(written.replace(aroundMarker(api, '', '.*', 'g'), ''))
    const isEmptied = value === undefined && siblings.every((one) => own.includes(one))
    // A collection that gains its first child or loses its last, or that must give up its prefix.
    if (
      !siblings.length ||
      isEmptied ||
      // YAML's `[a: 1]` has no braces for a second key.
      Object(node).flow === 'pair' ||
      (hasPrefix && `${value}`.includes('.')) ||
      (hasPrefix && `${value}` === 'null')
    ) {
      span(first, last)
    }
  }
  // An array of tables is written inline once it holds anything else.
  if (
    at(parent)[0]?.node.gathered &&
    syntaxOf(api).traits.typed &&
    !(value instanceof Map) &&
    value !== undefined
  )
    for (const { first, last } of all.filter((one) => startsWith(one.path, parent)))
      span(first, last)
  // The entry before a new one may gain a comma, or share its line with it.
  if (!own.length)
    for (const { last } of siblings.toSorted((a, b) => a.node.end - b.node.end).slice(-1))
      reach.add(last)
  return reach
}

/** Law 5: every other line is still there, in order. A comment may move to stay with its owner. */
export function checkLines(
  { api, ownPart = (line) => line }: Profile,
  before: string,
  after: string,
  change: Change,
): void {
  // A stray mark that comes to stand first is the document's byte-order mark.
  const unmarked = (text: string): string[] =>
    linesOf(text).map((line) => ownPart(line.replace(/^\ufeff+/, '')))
  const reach = linesInReach(api, before, change)
  const kept = unmarked(after)
  let cursor = 0
  for (const [index, line] of unmarked(before).entries()) {
    if (!line || reach.has(index)) continue
    const found = kept.indexOf(line, cursor) + 1
    if (commentTest(api)(line) && kept.some((other) => other.trim() === line.trim())) continue
    expect(found, `line ${index + 1} is gone from\n${after}`).toBeGreaterThan(0)
    cursor = found
  }
}
