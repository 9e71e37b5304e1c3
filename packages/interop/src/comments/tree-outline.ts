import type { Path } from '@cfg/core'
import { countUpTo } from '@cfg/core/internal'
import { lineEnd, type Node, type Span, writtenAs } from '@cfg/core/internal-kit'
import { Outline, type Spot } from './outline.js'

/** What a tree of nodes does not tell about its text. */
export interface Surface {
  comments: readonly Span[]
  unit: string
  /** What a comment may follow on its line. */
  follows?: 'token' | 'brace' | 'quote' | undefined
  /** What has no key is a word on its entry's line. */
  hasRows?: boolean | undefined
  /** Where items begin, if their nodes leave out the mark before them. */
  dashes?: readonly Span[]
  /** The items of the root are documents. */
  hasDocuments?: boolean | undefined
}

const isCollection = ({ value }: Node): boolean => value instanceof Map || Array.isArray(value)

/** The outline of a text whose reader gave this tree. */
export function outlineOfTree(root: Node, surface: Surface): Outline {
  const { text } = root.source
  const { follows, hasRows, dashes = [] } = surface
  const spots: Spot[] = []
  const parts: [Path, Spot][] = []

  function spotFor(node: Node, path: Path, start: number): Spot {
    const { value, end } = node
    // It is a block after all, if the bracket turns out to be its last child's.
    const isClosed =
      (text[end - 1] === ']' || text[end - 1] === '}') && !(hasRows && Array.isArray(value))
    const kind = !isCollection(node) ? 'scalar' : isClosed ? 'brackets' : 'block'
    const takesEnd =
      follows === 'quote'
        ? typeof value === 'string'
        : follows === 'token' && (kind !== 'scalar' || end <= lineEnd(text, start))
    return { path, start, end, kind, takesEnd, holder: undefined }
  }

  /** Adds what is written inside the `places` of one collection. An alias has nothing inside. */
  function addChildren(node: Node, path: Path, places: Spot[], isDocuments?: boolean): void {
    let previous = node.start
    ;(node.value as Map<string, Node>).forEach((child, step) => {
      const holder = places[places[1] ? countUpTo(places, child.entry) - 1 : 0]
      if (!holder || child.entry < holder.start || child.entry > holder.end) return
      if (hasRows && child.keyStart < 0) {
        parts.push([[...path, step], holder])
        return
      }
      const dash = child.keyStart < 0 ? dashes[countUpTo(dashes, child.start - 1) - 1] : undefined
      const start = dash && dash.start >= previous ? dash.start : undefined
      previous = child.end
      for (const spot of add(child, [...path, step], start)) {
        if (isDocuments) spot.isDocument = true
        const outer = places[1] ? (places[countUpTo(places, spot.start) - 1] as Spot) : holder
        if (outer.end === spot.end) outer.kind = 'block'
        // The first part of a dotted key leaves the line to its last.
        if (outer.start === spot.start && node.keyStart >= 0 && !node.gathered) dotted.add(outer)
      }
    })
  }

  const dotted = new Set<Spot>()
  function add(node: Node, path: Path, dash?: number): Spot[] {
    // An entry that another of the same key overrides is not in the data.
    const isSpread = node.others && !node.gathered && isCollection(node)
    const places = isSpread
      ? writtenAs(node).flatMap((one) =>
          one.value === node.value ? spotFor(one, path, one.entry) : [],
        )
      : [spotFor(node, path, dash ?? node.entry)]
    if (!node.gathered) for (const place of places) spots.push(place)
    if (isCollection(node)) addChildren(node, path, places)
    return places
  }

  const top = spotFor(root, [], root.start)
  if (root.value === null) top.kind = 'block'
  if (isCollection(root)) {
    const whole = { ...top, start: 0, end: Math.max(root.end, text.length) }
    const isBracketed = /[[{]/.test(text.charAt(root.start)) && !surface.hasDocuments
    if (!isBracketed) top.kind = 'block'
    addChildren(root, [], [isBracketed ? top : whole], surface.hasDocuments)
  }
  const entries = spots.filter((spot) => !dotted.has(spot))
  const outline = new Outline(text, top, entries, surface.comments, surface.unit)
  for (const part of parts) outline.parts.push(part)
  return outline
}
