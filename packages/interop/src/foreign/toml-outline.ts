import type { Path } from '@cfg/core'
import type { AST } from 'toml-eslint-parser'
import { Outline, type Spot } from '../comments/outline.js'

export const nameOf = (key: AST.TOMLBare | AST.TOMLQuoted): string =>
  key.type === 'TOMLBare' ? key.name : key.value

/** It comes from the library's tree, since nodes do not say where a table's header is. */
export function outlineToml(text: string, { body: [top], comments }: AST.TOMLProgram): Outline {
  const spots: Spot[] = []
  function add(base: Path, node: AST.TOMLKeyValue | AST.TOMLTable | AST.TOMLContentNode): void {
    const [start, end] = node.range
    const value = node.type === 'TOMLKeyValue' ? node.value : node
    let path = node.type === 'TOMLTable' ? node.resolvedKey : base
    if (node.type === 'TOMLKeyValue') path = [...base, ...node.key.keys.map(nameOf)]
    const isOneLine = node.loc.start.line === node.loc.end.line
    let kind: Spot['kind'] = value.type === 'TOMLTable' ? 'block' : 'brackets'
    if (value.type === 'TOMLValue') kind = 'scalar'
    // TOML 1.0 keeps an inline table on one line.
    if (value.type === 'TOMLInlineTable' && isOneLine) kind = 'row'
    spots.push({ path, start, end, kind, takesEnd: kind !== 'scalar' || isOneLine })
    if (value.type === 'TOMLArray')
      for (const [index, item] of value.elements.entries()) add([...path, index], item)
    else if (value.type !== 'TOMLValue' && kind !== 'row')
      for (const pair of value.body) add(path, pair)
  }
  for (const node of top.body) add([], node)
  const spans = comments.map(({ range: [start, end] }) => ({ start, end }))
  return new Outline(
    text,
    { path: [], start: 0, end: text.length, kind: 'block' },
    spots,
    spans,
    '  ',
  )
}
