import type { Path } from '../../base/types/public.js'
import type { Shape } from '../shape/shape.js'
import { isFields, TYPED } from './conversion.js'
import { Converter } from './convert.js'
import { decide } from './forks.js'

/** Says which rules apply where in data that has been converted. */
export class Guide {
  readonly #converter = new Converter(TYPED)

  constructor(
    readonly root: Shape,
    readonly data: unknown,
  ) {}

  decide(shape: Shape, value: unknown): Shape {
    return decide(this.#converter, shape, value)
  }

  /** The shape at a path, with its own forks still open, and the value there. */
  at(path: Path): { shape: Shape | undefined; value: unknown } {
    let shape: Shape | undefined = this.root
    let value = this.data
    for (const step of path) {
      const holder: Shape | undefined = shape && this.decide(shape, value)
      shape = typeof step === 'number' ? holder?.item(step) : holder?.child(step)
      value = Object.hasOwn(Object(value), step) ? Object(value)[step] : undefined
    }
    return { shape, value }
  }

  /** The keys that the object at `path` may have, and has not. */
  freeNames(path: Path): string[] {
    const { shape, value } = this.at(path)
    const decided = shape && this.decide(shape, value)
    return [...(decided?.names ?? [])].filter(
      (name) => !Object.hasOwn(Object(value), name) && decided?.child(name)?.kinds?.length !== 0,
    )
  }

  /** The keys of the object at `path` that its schema does not name. */
  strayNames(path: Path): string[] {
    const { shape, value } = this.at(path)
    const names = shape && this.decide(shape, value).names
    return isFields(value) ? Object.keys(value).filter((key) => !names?.has(key)) : []
  }

  /** The path of each key that the schema neither names nor expressly allows. */
  unknownKeys(): Path[] {
    const found: Path[] = []
    const path: Path[number][] = []
    const visit = (open: Shape, value: unknown): void => {
      if (!(isFields(value) || Array.isArray(value)) || !open.rules.length) return
      const shape = this.decide(open, value)
      // An object of which no key is named is free to have any.
      const isListed = shape.rules.some(
        ({ schema, force }) => force !== 'hint' && (schema.properties ?? schema.patternProperties),
      )
      for (const [step, child] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
        const inner = typeof step === 'number' ? shape.item(step) : shape.child(step)
        path.push(step)
        if (inner) visit(inner, child)
        else if (isListed && !shape.names.has(step as string)) found.push([...path])
        path.pop()
      }
    }
    visit(this.root, this.data)
    return found
  }
}

/** The scalars that a shape lists, in any of its branches. */
export const listedValues = (shape: Shape): unknown[] => [
  ...new Set(
    shape.branches.flatMap(({ binding }) => binding.flatMap(({ values }) => values ?? [])),
  ),
]

export const isSecret = (shape: Shape | undefined): boolean =>
  !!shape?.branches.some(({ binding }) => binding.some(({ schema }) => schema.writeOnly === true))
