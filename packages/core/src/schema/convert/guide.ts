import type { Path } from '../../base/types/public.js'
import type { Shape } from '../shape/shape.js'
import { isFields, TYPED } from './conversion.js'
import { Converter } from './convert.js'
import { decide } from './forks.js'

/** Says which rules apply where in data that has been converted. */
export class Guide {
  readonly #converter = new Converter(TYPED)
  readonly #names = new Map<string, { free: string[]; stray: string[] }>()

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

  /** Of the object at `path`: the keys that it may have and has not, and those that are not named. */
  namesAt(path: Path): { free: string[]; stray: string[] } {
    const known = this.#names.get(JSON.stringify(path))
    if (known) return known
    const { shape, value } = this.at(path)
    const decided = shape && this.decide(shape, value)
    const free = [...(decided?.names ?? [])].filter(
      (name) => !Object.hasOwn(Object(value), name) && decided?.child(name)?.kinds?.length !== 0,
    )
    const stray = isFields(value)
      ? Object.keys(value).filter((key) => !decided?.names.has(key))
      : []
    this.#names.set(JSON.stringify(path), { free, stray })
    return { free, stray }
  }

  /** Calls `visit` on each value that the schema has a word on, innermost first, and on unknown keys. */
  walk(visit: (path: Path, value: unknown, shape: Shape | undefined) => void): void {
    const path: Path[number][] = []
    const descend = (open: Shape, value: unknown): void => {
      const hasChildren = (isFields(value) || Array.isArray(value)) && open.rules.length > 0
      const shape = hasChildren ? this.decide(open, value) : open
      // An object of which no key is named is free to have any.
      const isListed = shape.rules.some(
        ({ schema, force }) => force !== 'hint' && (schema.properties ?? schema.patternProperties),
      )
      const children = !hasChildren
        ? []
        : Array.isArray(value)
          ? value.entries()
          : Object.entries(value)
      for (const [step, child] of children) {
        const inner = typeof step === 'number' ? shape.item(step) : shape.child(step)
        path.push(step)
        if (inner) descend(inner, child)
        else if (isListed && !shape.names.has(step as string)) visit(path, child, undefined)
        path.pop()
      }
      visit(path, value, shape)
    }
    descend(this.root, this.data)
  }

  /** The path of each key that the schema neither names nor expressly allows. */
  unknownKeys(): Path[] {
    const found: Path[] = []
    this.walk((path, _, shape) => shape || found.push([...path]))
    return found
  }
}

/** The scalars that a shape lists, in any of its branches. */
export const listedValues = (shape: Shape): unknown[] => [
  ...new Set(
    shape.branches.flatMap(({ binding }) => binding.flatMap(({ values }) => values ?? [])),
  ),
]
