import { guardStack } from '@cfg/core/internal-kit'
import type { Hover, Position } from 'vscode-languageserver'
import { type Document, unlessRefused } from '../document.js'
import { deprecationOf, descriptionOf, markup, meaningOf } from '../prose.js'
import { annotation, guidanceFor, show, trailTo, typeOf } from '../schema.js'

export function hover(
  document: Document,
  position: Position,
  takesMarkdown: boolean,
): Hover | null {
  const root = document.schema && document.structure?.top.node
  const offset = document.offsetAt(position)
  let span = { start: 0, end: 0 }
  const isHere = (start: number, end: number): boolean => {
    if (start <= offset && offset <= end) span = { start, end }
    return start <= offset && offset <= end
  }
  const isScalar = (value: unknown): boolean => !(value instanceof Map || Array.isArray(value))
  const trail =
    root &&
    unlessRefused(() =>
      guardStack(() =>
        trailTo(
          root,
          (node) =>
            isHere(node.keyStart, node.keyEnd) ||
            (isScalar(node.value) && isHere(node.start, node.end)),
          offset,
        ),
      ),
    )
  const guidance = root && trail && unlessRefused(() => guidanceFor(document, root, trail))
  if (!guidance || guidance.shape.kinds?.length === 0) return null

  const { shape, decided, value } = guidance
  const shapes = [shape]
  const [type, given] = [typeOf(shapes), annotation(shapes, 'default')]
  const kind =
    value === null
      ? ''
      : `the ${{ string: 'text', bigint: 'number' }[typeof value as string] ?? typeof value} `
  const facts = [
    type && `Type: ${type}`,
    given !== undefined && `Default: ${show(given)}`,
    deprecationOf([decided])?.text,
    (value === null || typeof value !== 'object') &&
      value !== undefined &&
      `Reads as ${kind}${show(value).slice(0, 200)}`,
  ]
  const about = descriptionOf(
    [decided.binding.some(({ values }) => values) ? shape.settled : decided],
    takesMarkdown,
  )
  const contents = markup(
    [about, meaningOf([decided], value, takesMarkdown), { text: facts.filter(Boolean).join('\n') }],
    takesMarkdown,
  )
  return contents ? { contents, range: document.rangeOf(span) } : null
}
