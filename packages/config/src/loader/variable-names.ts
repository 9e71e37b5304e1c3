import type { Path } from '@cfg/core'
import type { Expectation, Shape } from '@cfg/core/internal'

/** A schema may refer to itself, or share its parts, so that it has any number of paths. */
const MAX_NAMES = 5000

/** `maxConnections`, `max_connections` and `max-connections` are all `MAX_CONNECTIONS`. */
export function spell(key: string): string {
  return (key.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [])
    .join('_')
    .replace(/(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/gu, '_')
    .toUpperCase()
}

/** Keys by how a variable spells them. A key in capitals is also found as it stands. */
export function bySpelling(keys: readonly string[], isLenient: boolean): Map<string, string[]> {
  const index = new Map<string, string[]>()
  for (const key of keys) {
    const words = new Set([spell(key), isLenient && key === key.toUpperCase() ? key : ''])
    for (const word of words) if (word && !index.get(word)?.push(key)) index.set(word, [key])
  }
  return index
}

/** The variables that a schema has under one prefix. */
export class VariableNames {
  /** With its underscore, unless it is empty. */
  readonly prefix: string
  readonly #indexes = [
    new Map<Expectation, Map<string, string[]>>(),
    new Map<Expectation, Map<string, string[]>>(),
  ]
  #all: string[] | undefined

  constructor(
    prefix: string,
    readonly expected: Expectation,
  ) {
    this.prefix = prefix && !prefix.endsWith('_') ? `${prefix}_` : prefix
  }

  /** The name for a path, if the schema names each of its steps. */
  nameOf(path: Path): string | undefined {
    const words = path.map(String).map((key) => (/^[A-Z\d_]+$/.test(key) ? key : spell(key)))
    const key = JSON.stringify(path)
    const fits = this.pathsOf(words.join('_')).some((one) => JSON.stringify(one) === key)
    return fits ? this.prefix + words.join('_') : undefined
  }

  /** Every path below `from` that a name without its prefix fits. The usual spelling comes first. */
  pathsOf(name: string, from: Expectation = this.expected): string[][] {
    const usual = this.#search(name, from, false)
    return usual.length ? usual : this.#search(name, from, true)
  }

  #search(rest: string, expected: Expectation, isLenient: boolean): string[][] {
    const indexes = this.#indexes[Number(isLenient)] as Map<Expectation, Map<string, string[]>>
    const index = indexes.get(expected) ?? bySpelling(expected.names, isLenient)
    indexes.set(expected, index)
    return [...rest.matchAll(/_|$/g)].flatMap(({ index: end }) =>
      (index.get(rest.slice(0, end)) ?? []).flatMap((key) =>
        end === rest.length
          ? [[key]]
          : this.#search(rest.slice(end + 1), expected.child(key), isLenient).map((path) => [
              key,
              ...path,
            ]),
      ),
    )
  }

  /** The names without the prefix, shallowest first. */
  all(): string[] {
    if (this.#all) return this.#all
    const names: string[] = []
    this.#all = names
    const queue: [string, Expectation, Shape[]][] = [['', this.expected, []]]
    for (const [start, expected, above] of queue) {
      if (names.length > MAX_NAMES) break
      if (expected.shapes.every((shape) => above.includes(shape))) continue
      for (const key of expected.names) {
        names.push(start + spell(key))
        queue.push([`${names.at(-1)}_`, expected.child(key), [...above, ...expected.shapes]])
      }
    }
    return names
  }

  /** The variables that would give a missing value: its own, or those of the keys that it needs. */
  needed(path: Path, depth = 0): string[] {
    const name = this.nameOf(path)
    if (!name) return []
    const keys = depth < 4 ? (this.expected.at(path).shapes[0]?.required ?? []) : []
    const inner = keys.flatMap((key) => this.needed([...path, key], depth + 1))
    return inner.length ? inner : [name]
  }
}
