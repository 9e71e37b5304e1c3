import { guardStack } from '@cfg/core/internal-kit'
import type { Hover, Position } from 'vscode-languageserver'
import { type Document, unlessRefused } from '../document.js'
import { annotation, guidanceFor, show, trailTo, typeOf } from '../schema.js'

export function hover(document: Document, position: Position): Hover | null {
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
  if (!guidance?.shapes.some(({ kinds }) => kinds?.length !== 0)) return null

  const { shapes, value } = guidance
  const [type, given] = [typeOf(shapes), annotation(shapes, 'default')]
  const kind =
    value === null
      ? ''
      : `the ${{ string: 'text', bigint: 'number' }[typeof value as string] ?? typeof value} `
  const facts = [
    type && `Type: ${type}`,
    given !== undefined && `Default: ${show(given)}`,
    annotation(shapes, 'deprecated') && 'Deprecated.',
    (value === null || typeof value !== 'object') &&
      value !== undefined &&
      `Reads as ${kind}${show(value).slice(0, 200)}`,
  ]
  const parts = [
    annotation(shapes, 'description') ?? annotation(shapes, 'title'),
    facts.filter(Boolean).join('\n'),
  ]
  // Plain text, since a schema is anyone's, and its words must not become links or markup.
  return {
    contents: { kind: 'plaintext', value: parts.filter(Boolean).join('\n\n') },
    range: document.rangeOf(span),
  }
}
