import type { Path } from '../../base/types/public.js'
import type { JsonSchema, Kind } from './json-schema.js'
import { type Shape, schemasOf } from './shape.js'

/** All that a schema may want of one value, in any of its branches, before data decides which. */
export class Expectation {
  readonly shapes: Shape[]
  readonly #children = new Map<string | number, Expectation>()
  #names: string[] | undefined
  #holdsSecret: boolean | undefined

  constructor(shapes: Shape[]) {
    const all = new Set(shapes)
    for (const shape of all)
      for (const branch of shape.forks.flatMap(schemasOf)) all.add(shape.shapes.of(branch))
    this.shapes = [...all]
  }

  get schemas(): JsonSchema[] {
    return this.shapes.flatMap(({ binding }) => binding.map(({ schema }) => schema))
  }

  get names(): string[] {
    this.#names ??= [...new Set(this.shapes.flatMap(({ names }) => [...names]))]
    return this.#names
  }

  /** The scalars that it lists, as an enum does. */
  get listed(): unknown[] {
    return this.shapes.flatMap(({ binding }) => binding.flatMap(({ values }) => values ?? []))
  }

  get isSecret(): boolean {
    return this.schemas.some(({ writeOnly }) => writeOnly === true)
  }

  /** Whether it or anything inside it may be secret. */
  get holdsSecret(): boolean {
    this.#holdsSecret ??= this.holds(({ writeOnly }) => writeOnly === true)
    return this.#holdsSecret
  }

  /** Whether its own schemas, or any inside them, pass `test`. */
  holds(test: (schema: JsonSchema) => boolean): boolean {
    const all = new Set(this.shapes)
    for (const shape of all) {
      for (const { schema, tuple, patternedKeys } of shape.binding) {
        if (test(schema)) return true
        const inside = [
          ...Object.values(schema.properties ?? {}),
          ...patternedKeys.map(([, child]) => child),
          ...tuple,
          ...shape.forks.flatMap(schemasOf),
          schema.additionalProperties,
          schema.unevaluatedProperties,
          schema.items,
          schema.additionalItems,
          schema.unevaluatedItems,
        ]
        for (const child of inside) all.add(shape.shapes.of(child))
      }
    }
    return false
  }

  allows(kind: Kind): boolean {
    return this.shapes.some(({ kinds, implied }) => kinds?.includes(kind) ?? implied.has(kind))
  }

  /** Whether it may want this very text: it takes any string, or lists this one. */
  takesText(text: string): boolean {
    return (
      this.shapes.every(({ kinds, implied }) => !kinds && !implied.size) ||
      this.shapes.some(
        ({ kinds, binding }) =>
          kinds?.includes('string') &&
          binding.every(({ values }) => values?.includes(text) ?? true),
      )
    )
  }

  child(step: string | number): Expectation {
    const child =
      this.#children.get(step) ??
      new Expectation(
        this.shapes.flatMap(
          (shape) => (typeof step === 'number' ? shape.item(step) : shape.child(step)) ?? [],
        ),
      )
    this.#children.set(step, child)
    return child
  }

  /** Itself, and the expectation after each step of a path. */
  along(path: Path): Expectation[] {
    const found: Expectation[] = [this]
    for (const step of path) found.push((found.at(-1) as Expectation).child(step))
    return found
  }

  at(path: Path): Expectation {
    return this.along(path).at(-1) as Expectation
  }
}
