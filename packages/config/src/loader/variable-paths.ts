import type { Path } from '@cfg/core'
import { defaultAt } from './layer.js'
import type { Layered } from './merge.js'
import { bySpelling, type VariableNames } from './variable-names.js'

/** Finds the paths that a variable's name leads to, given the layers before it. */
export class VariablePaths {
  readonly #given = new Map<object, Map<string, string[]>>()

  constructor(
    readonly names: VariableNames,
    readonly layered: Layered,
  ) {}

  /** `name` has no prefix. Two underscores step into a record or a list. */
  of(name: string, makesKeys: boolean): Path[] {
    let paths: Path[] = this.names.pathsOf(name)
    if (paths.length || !name.includes('__')) return paths
    paths = [[]]
    const words = name.split('__')
    for (const [index, word] of words.entries()) {
      const mayBeNew = makesKeys || index + 1 < words.length
      paths = paths.flatMap((path) =>
        this.#steps(path, word, mayBeNew).map((steps) => [...path, ...steps]),
      )
    }
    return paths
  }

  #steps(path: Path, word: string, mayBeNew: boolean): Path[] {
    const expected = this.layered.expected.at(path)
    if (/^\d+$/.test(word) && expected.allows('array')) return [[Number(word)]]
    const named = this.names.pathsOf(word, expected)
    const key = word.toLowerCase()
    const isOpen =
      expected.child(key).shapes.some(({ kinds }) => kinds?.length !== 0) ||
      (expected.shapes.length > 0 &&
        expected.shapes.every(
          ({ kinds, names }) => !names.size && (kinds?.includes('object') ?? true),
        ))
    if (named.length || !word || !isOpen) return named
    const earlier = this.layered.contentAt(path, 'object') ?? {}
    const index = this.#given.get(earlier) ?? bySpelling(Object.keys(earlier), true)
    this.#given.set(earlier, index)
    const preset = (): string[] | undefined =>
      bySpelling(Object.keys(Object(defaultAt(this.layered.expected, path)?.value)), true).get(word)
    return (index.get(word) ?? preset() ?? (mayBeNew ? [key] : [])).map((one) => [one])
  }
}
