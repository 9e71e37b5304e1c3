import type { Owners } from './commented.js'
import type { Api } from './profile.js'
import { aroundMarker, linesOf, type Written, writtenIn } from './written.js'

const widthOf = (text: string): number =>
  [...text].reduce((column, char) => (char === '\t' ? column + 4 - (column % 4) : column + 1), 0)

/** Whom the generated comments of a text belong to, worked out line by line from the manual's rules. */
export function ownersIn(api: Api, text: string): Owners {
  const OWN_LINE = aroundMarker(api, '^\\s*', ' (remark|note)')
  const lines = linesOf(text)
  const line = (index: number): string => lines[index] ?? ''
  const indentOf = (index: number): number => widthOf(/^\s*/.exec(line(index))?.[0] ?? '')
  const deepestFirst = writtenIn(api, text)
    .filter(({ holder, isWord, node }) => holder && !isWord && !node.gathered)
    .sort((a, b) => b.place.length - a.place.length)
  const lastOn = (index: number): Written[] => {
    const ending = deepestFirst.filter(({ last }) => last === index)
    const end = Math.max(...ending.map(({ node }) => node.end))
    const isFollowed = deepestFirst.some(({ first, node }) => first === index && node.entry >= end)
    return isFollowed ? [] : ending.filter(({ node }) => node.end === end)
  }
  const around = (index: number): Written | undefined =>
    deepestFirst.find(({ first, last }) => first <= index && index < last)

  function ownerAt(index: number): [Written | undefined, boolean] {
    if (!OWN_LINE.test(line(index))) return [lastOn(index)[0] ?? around(index), false]
    let [up, down] = [index, index]
    let shallowest = Infinity
    for (; OWN_LINE.test(line(up)); up--) shallowest = Math.min(shallowest, indentOf(up))
    while (OWN_LINE.test(line(down))) down++
    const above = lastOn(up).find(
      ({ first, column }) => shallowest > widthOf(line(first).slice(0, column)),
    )
    if (above) return [above, false]
    const next = deepestFirst.find(
      ({ first, column }) => first === down && /^[\s,;]*$/.test(line(down).slice(0, column)),
    )
    const key =
      next?.holder?.holder && !lastOn(up).length && line(up).trim() ? next.holder : undefined
    if (next && key && shallowest > widthOf(line(down).slice(0, next.column))) return [key, false]
    if (next) return [next, true]
    // What is left is inside an entry: before its value, or before its closing bracket.
    const content = lines.findIndex((one, at) => at >= down && one.trim() && !OWN_LINE.test(one))
    const isAmongEntries = deepestFirst.some(
      ({ first, column }) => first === content && column <= line(content).search(/[^\s,;]/),
    )
    return [isAmongEntries || !line(up).trim() ? undefined : around(index), false]
  }

  const owners: Owners = new Map()
  for (const [index, content] of lines.entries()) {
    for (const name of content.match(/remark\d+/g) ?? []) {
      const [owner, isAbove] = ownerAt(index)
      owners.set(
        owners.has(name) ? `${name} again` : name,
        owner ? { place: owner.place, isAbove } : null,
      )
    }
  }
  return owners
}
