import type { Path } from '@cfg/core'
import type { Shape } from '@cfg/core/internal'
import type { Expectation } from './expectation.js'

/** A schema may refer to itself, or share its parts, so that it has any number of paths. */
const MAX_NAMES = 5000

/** `maxConnections`, `max_connections` and `max-connections` are all `MAX_CONNECTIONS`. */
function spell(key: string): string {
  return (key.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [])
    .join('_')
    .replace(/(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/gu, '_')
    .toUpperCase()
}

/** The variables that a schema has under one prefix. */
export class VariableNames {
  /** With its underscore, unless it is empty. */
  readonly prefix: string

  constructor(
    prefix: string,
    readonly expected: Expectation,
  ) {
    this.prefix = prefix && !prefix.endsWith('_') ? `${prefix}_` : prefix
  }

  /** The name for a path, if the schema names each of its steps. */
  nameOf(path: Path): string | undefined {
    const name = this.prefix + path.map((step) => spell(`${step}`)).join('_')
    const key = JSON.stringify(path)
    return this.pathsOf(name).some((one) => JSON.stringify(one) === key) ? name : undefined
  }

  /** Every path that a name fits. */
  pathsOf(name: string): string[][] {
    const search = (rest: string, expected: Expectation): string[][] =>
      expected.names.flatMap((key) => {
        const word = spell(key)
        if (word && word === rest) return [[key]]
        if (!word || !rest.startsWith(`${word}_`)) return []
        return search(rest.slice(word.length + 1), expected.child(key)).map((path) => [
          key,
          ...path,
        ])
      })
    return search(name.slice(this.prefix.length), this.expected)
  }

  /** The names without the prefix, shallowest first. */
  all(): string[] {
    const names: string[] = []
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
