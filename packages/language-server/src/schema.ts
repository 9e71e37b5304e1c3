import type { Path } from '@cfg/core'
import { Converter, Guide, type JsonSchema, listedValues, type Shape } from '@cfg/core/internal'
import { guardStack, type Node, toData } from '@cfg/core/internal-kit'
import type { Document } from './document.js'

/** A step down from a node to one of its children. */
export interface Link {
  step: string | number
  node: Node
}

/** The way from `node` to the first node below it that passes `test`. */
export function trailTo(
  node: Node,
  test: (node: Node, step: string | number) => boolean,
  near: number,
): Link[] | undefined {
  const { value } = node
  if (!(value instanceof Map || Array.isArray(value))) return undefined
  for (const [step, child] of value.entries() as Iterable<[string | number, Node]>) {
    // A table that is written in several places, or a key that repeats, may be anywhere.
    if (!child.others && (near < child.entry || near > child.end)) continue
    const below = trailTo(child, test, near)
    if (below || [child, ...(child.others ?? [])].some((one) => test(one, step)))
      return [{ step, node: child }, ...(below ?? [])]
  }
  return undefined
}

/** What the schema says of the end of a trail, and the value there as the schema sees it. */
export function guidanceFor(
  { shape, syntax }: Document,
  root: Node,
  trail: readonly Link[],
): { shape: Shape; decided: Shape; value: unknown } | undefined {
  if (!shape) return undefined
  const data = guardStack(() => new Converter(syntax).document(shape, toData(root, false)))
  const path: Path[number][] = []
  let value = data
  const descend = (step: string | number): void => {
    value = Object(value)[step]
    path.push(step)
  }
  let node = root
  for (const link of trail) {
    // The schema may have made a list of one of a lone value, or a lone value of a list of one.
    const isWord =
      syntax.traits.rows && typeof link.node.value === 'string' && link.node.keyStart < 0
    while (
      Array.isArray(value) &&
      (node.value instanceof Map || (isWord && Array.isArray(value[0])))
    )
      descend(0)
    if (typeof link.step === 'string' || Array.isArray(value)) descend(link.step)
    node = link.node
  }
  const guide = new Guide(shape, data)
  const found = guide.at(path).shape
  return found && { shape: found, decided: guide.decide(found, value), value }
}

/** The first that any of the shapes says under a keyword. */
export function annotation<Key extends keyof JsonSchema>(
  shapes: readonly Shape[],
  keyword: Key,
): JsonSchema[Key] | undefined {
  const rules = shapes
    .flatMap((shape) => [shape, ...shape.branches])
    .flatMap(({ binding }) => binding)
  return rules.find(({ schema }) => schema[keyword] !== undefined)?.schema[keyword]
}

export const kindsOf = (shapes: readonly Shape[]): string[] => [
  ...new Set(
    shapes
      .flatMap(({ branches }) => branches)
      .flatMap(({ kinds, implied }) => kinds ?? [...implied]),
  ),
]

export const show = (value: unknown): string =>
  JSON.stringify(value, (_, one) => (typeof one === 'bigint' ? `${one}n` : one))?.replace(
    /^"(-?\d+)n"$/,
    typeof value === 'bigint' ? '$1' : '$&',
  ) ?? ''

export function typeOf(shapes: readonly Shape[]): string {
  const isListed = shapes.every(({ branches }) =>
    branches.every(({ binding }) => binding.some(({ values }) => values)),
  )
  const values = isListed ? shapes.flatMap(listedValues).map(show) : []
  return (values.length && values.length <= 12 ? values : kindsOf(shapes)).join(' | ')
}

/** A value that the shape may take, to stand until the user gives the real one. */
export function sampleOf(shape: Shape | undefined, depth = 0): unknown {
  const shapes = shape ? [shape] : []
  const given =
    annotation(shapes, 'default') ?? shapes.flatMap(listedValues).find((value) => value !== null)
  if (given !== undefined) return given
  const kind = kindsOf(shapes).find((one) => one !== 'null')
  if (kind === 'number' || kind === 'integer') return annotation(shapes, 'minimum') ?? 0
  if (kind !== 'object') return kind === 'array' ? [] : kind === 'boolean' ? false : ''
  const form = shape?.branches.find((one) => one.allows('object'))
  return new Map(
    (depth < 8 ? (form?.required ?? []) : []).map((key) => [
      key,
      sampleOf(form?.child(key), depth + 1),
    ]),
  )
}
