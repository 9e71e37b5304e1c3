import { CfgError } from '../../base/errors/error.js'
import type { ErrorCode, Issue } from '../../base/errors/issue.js'
import { guardStack } from '../../base/errors/limits.js'
import { aboutPath } from '../../base/errors/path.js'
import type { Node } from '../../base/read/node.js'
import { PlacedReading } from '../../base/read/placed.js'
import { occurrencesOf, toData } from '../../base/read/tree.js'
import { toSource } from '../../base/text/encoding.js'
import type { Input, Path, ReadOptions } from '../../base/types/public.js'
import { NUMBER_HINT } from '../../schema/convert/scalars.js'
import type { Dialect } from './dialect.js'
import { readOutline } from './read.js'

/** One line of an outline. */
interface Entry {
  key: string
  node: Node
  path: Path
}

/** Turns what a path selects into a value. */
export type Reader<T> = (selection: Selection) => T

function childrenNamed({ node, path }: Entry, key: string): Entry[] {
  const child: Node | undefined = node.value instanceof Map ? node.value.get(key) : undefined
  if (!child) return []
  return occurrencesOf(child).map((item, index) => ({
    key,
    node: item,
    path: child.gathered ? [...path, key, index] : [...path, key],
  }))
}

/** The entries that a `::` path leads to: none, one or several. */
export class Selection {
  /** @internal */
  readonly entries: readonly Entry[]
  /** The entry in which the search ended, which is where a missing one is reported. */
  readonly #within: Entry
  /** The keys that were looked for in there. Empty for the whole document. */
  readonly #wanted: readonly string[]

  /** @internal */
  constructor(entries: readonly Entry[], within: Entry, wanted: readonly string[]) {
    this.entries = entries
    this.#within = within
    this.#wanted = wanted
  }

  /** Reads what `path` leads to. A path such as `'a::b'` starts with the key of the node in hand. */
  path<T>(path: string, reader: (selection: Selection) => T): T {
    let keys = path.split('::')
    let within = this.#within
    if (this.#wanted.length) {
      within = this.one()
      if (keys[0] !== within.key) {
        this.fail(within, 'not-found', `${path} is not in here.`, {
          hint: `Start the path with ${within.key}.`,
        })
      }
      keys = keys.slice(1)
    }
    let entries = [within]
    for (const [index, key] of keys.entries()) {
      within = entries[0] as Entry
      entries = entries.flatMap((entry) => childrenNamed(entry, key))
      if (!entries.length) return reader(new Selection(entries, within, keys.slice(index)))
    }
    return new Selection(entries, within, [(entries[0] as Entry).key]).read(reader)
  }

  /** The text of its one value, so that `Number`, `BigInt` and the like are readers. */
  toString(): string {
    const entry = this.one()
    const { value } = entry.node
    return typeof value === 'string'
      ? value
      : this.fail(entry, 'schema', 'expected a value, found a block.', {})
  }

  /** @internal */
  '~standsFor'(): { data: unknown } {
    const data = new Map<string, unknown[]>()
    for (const { key, node } of this.entries)
      if (!data.get(key)?.push(toData(node, true))) data.set(key, [toData(node, true)])
    return {
      data: new Map([...data].map(([key, all]) => [key, all[1] === undefined ? all[0] : all])),
    }
  }

  /** @internal Runs a reader. Its `NaN` is an error at the value. */
  read<T>(reader: Reader<T>): T {
    const result = reader(this)
    return Number.isNaN(result)
      ? this.fail(this.one(), 'schema', 'expected a number.', { hint: NUMBER_HINT })
      : result
  }

  /** @internal Each entry as a selection of its own. */
  each(): Selection[] {
    return this.entries.map((entry) => new Selection([entry], this.#within, [entry.key]))
  }

  /** @internal The only entry. */
  one(): Entry {
    const [first, second] = this.entries
    if (!first) {
      const path = [...this.#within.path, ...this.#wanted]
      const hint = `Add ${this.#wanted.join('::') || 'a key'}.`
      return this.fail({ ...this.#within, path }, 'not-found', 'this is missing.', { hint })
    }
    if (!second) return first
    const related = first.node.source.place(first.node.entry)
    return this.fail(second, 'duplicate-key', 'expected only one.', {
      hint: 'Keep one of them.',
      related,
    })
  }

  /** @internal */
  fail(
    { node, path }: Entry,
    code: ErrorCode,
    reason: string,
    more: Partial<Issue>,
    options?: ErrorOptions,
  ): never {
    const place = node.source.place(code === 'schema' ? node.start : node.entry)
    throw new CfgError({ code, reason: aboutPath(path, reason), ...place, path, ...more }, options)
  }
}

/** The top-level entries of a document. */
export function selectDocument(
  input: Input,
  dialect: Dialect,
  options: ReadOptions = {},
): Selection {
  const reading = new PlacedReading(toSource(input, options), options)
  const node = guardStack(() => readOutline(reading, dialect) as Node, options.source)
  const root = { key: '', node, path: [] }
  const keys = [...(node.value as Map<string, Node>).keys()]
  const entries = keys.flatMap((key) => childrenNamed(root, key))
  return new Selection(
    entries.sort((a, b) => a.node.entry - b.node.entry),
    root,
    [],
  )
}
