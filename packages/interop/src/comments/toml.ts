import type { Path } from '@cfg/core'
import type { Entry, Source } from '@cfg/core/internal'
import type { AST } from 'toml-eslint-parser'
import { ForeignOutline } from './outline.js'

export const nameOf = (key: AST.TOMLBare | AST.TOMLQuoted): string =>
  key.type === 'TOMLBare' ? key.name : key.value

export function outlineToml(
  source: Source,
  { body: [top], comments }: AST.TOMLProgram,
): ForeignOutline {
  const outline = new ForeignOutline(source)
  for (const { range } of comments) outline.comments.push({ start: range[0], end: range[1] })

  function add(
    holder: Entry,
    base: Path,
    node: AST.TOMLKeyValue | AST.TOMLTable | AST.TOMLContentNode,
  ): void {
    const [start, end] = node.range
    const value = node.type === 'TOMLKeyValue' ? node.value : node
    let path = node.type === 'TOMLTable' ? node.resolvedKey : base
    if (node.type === 'TOMLKeyValue') path = [...base, ...node.key.keys.map(nameOf)]
    const entry = outline.add(holder, path, { start, end }, value.type !== 'TOMLValue')
    if (value.type === 'TOMLArray')
      for (const [index, item] of value.elements.entries()) add(entry, [...path, index], item)
    else if (value.type !== 'TOMLValue') for (const pair of value.body) add(entry, path, pair)
  }
  for (const node of top.body) add(outline.top, [], node)
  return outline
}
