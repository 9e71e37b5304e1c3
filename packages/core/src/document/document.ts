import { CfgError, invalidArgument } from '../errors/error.js'
import { checkSize, guardStack } from '../limits.js'
import { aboutPath } from '../path.js'
import type { Node } from '../read/node.js'
import { PlacedReading, readTree } from '../read/placed.js'
import { type Reading, readData } from '../read/reading.js'
import { toData } from '../read/tree.js'
import type { Syntax } from '../syntax.js'
import { toSource } from '../text/encoding.js'
import { Source } from '../text/source.js'
import type { Input, Path, Range, ReadOptions } from '../types.js'
import { Writing } from '../write/writing.js'
import { Edit, type Editor, type Splice } from './edit.js'
import { follow } from './follow.js'
import type { CfgDocument, EntryLocation, ParseDocument } from './types.js'
import { readsAs, snapshot } from './values.js'

type Step = Path[number]

/** A collection's children with one replaced, added or, for `undefined`, removed. */
function withChild({ value }: Node, step: Step, child: unknown): unknown {
  if (Array.isArray(value)) {
    const items: unknown[] = value.slice()
    items.splice(step as number, 1, ...(child === undefined ? [] : [child]))
    return items
  }
  const entries = new Map(value as Map<Step, unknown>)
  if (child === undefined) entries.delete(step)
  else entries.set(step, child)
  return entries
}

class Document<Options extends ReadOptions & { maps?: boolean }> implements CfgDocument {
  readonly #syntax: Syntax<Options>
  readonly #editor: Editor
  readonly #options: Options
  #reading: Reading
  /** Dropped by an edit, and read again when places are next needed. */
  #tree: Node | undefined

  constructor(syntax: Syntax<Options>, editor: Editor, input: Input, options: Options) {
    this.#syntax = syntax
    this.#editor = editor
    this.#options = options
    this.#reading = new PlacedReading(toSource(input, options), options)
    this.#tree = this.#root
  }

  get #root(): Node {
    this.#tree ??= readTree(this.#syntax.read, this.#reading, this.#options)
    return this.#tree
  }

  get(path: Path = []): unknown {
    const node = this.#follow(path)[path.length]
    return node && guardStack(() => toData(node, !!this.#options.maps))
  }

  locate(path: Path): EntryLocation | undefined {
    const node = this.#follow(path)[path.length]
    if (!node) return undefined
    const range = (start: number, end: number): Range => ({
      start: node.source.locate(start),
      end: node.source.locate(end),
    })
    const value = range(node.start, node.end)
    return node.keyStart < 0 ? { value } : { key: range(node.keyStart, node.keyEnd), value }
  }

  set(path: Path, given: unknown): this {
    const trail = this.#follow(path)
    const writing = new Writing(this.#options, path)
    const resolved = writing.resolve(given)
    if (resolved === undefined)
      throw invalidArgument('set needs a value: use delete to remove one.')
    let value = guardStack(() => snapshot(writing, resolved, path.length + 1))

    const node = trail.at(-1) as Node
    const reached = trail.length - 1
    const step = path[reached]
    const isList = Array.isArray(node.value)
    const holds =
      typeof step === 'number' ? isList : step !== undefined && node.value instanceof Map
    if (step !== undefined && !holds && !this.#isBlank(node)) {
      const kind = typeof step === 'number' ? 'a list' : 'an object'
      throw this.#notFound(node, path.slice(0, reached), `this is not ${kind}.`)
    }
    for (let index = path.length - 1; index >= reached; index--) {
      const inner = path[index] as Step
      const length = holds && index === reached ? (node.value as Node[]).length : 0
      if (typeof inner === 'number' && inner !== length) {
        throw this.#notFound(node, path.slice(0, index + 1), `the next free index is ${length}.`)
      }
      if (holds && index === reached) break
      value = typeof inner === 'number' ? [value] : new Map([[inner, value]])
    }

    if (holds) {
      const spell = (edit: Edit): Splice[] => this.#editor.add(edit, node, step as Step, value)
      this.#change(trail, path.slice(0, reached + 1), value, spell)
    } else if (!this.#holdsScalar(node, value)) {
      this.#change(trail, path.slice(0, reached), value, (edit) =>
        this.#editor.replace(edit, node, value),
      )
    }
    return this
  }

  delete(path: Path): boolean {
    const trail = this.#follow(path)
    if (!path.length)
      throw invalidArgument('delete needs a path: the whole document cannot be removed.')
    const node = trail[path.length]
    if (!node) return false
    this.#change(trail, path, undefined, (edit) =>
      this.#editor.remove(edit, node, trail.at(-2) as Node),
    )
    return true
  }

  toString(): string {
    const { bom, text } = this.#reading.source
    return bom + text
  }

  /** The nodes along `path`, from the root to as far as it exists. */
  #follow(path: Path): Node[] {
    const isStep = (step: unknown): boolean => typeof step === 'string' || Number.isInteger(step)
    if (!Array.isArray(path) || !path.every(isStep)) {
      throw invalidArgument("a path is an array of keys and indexes, such as ['hosts', 0].")
    }
    return follow(this.#root, path, this.#syntax.traits)
  }

  /** A key with nothing after it, like an empty document, can become any collection. */
  #isBlank(node: Node): boolean {
    return node === this.#root ? node.value === null : !!this.#syntax.traits.isBlank?.(node.value)
  }

  /** Setting the scalar that is already there leaves its spelling alone. */
  #holdsScalar(node: Node, value: unknown): boolean {
    return (
      typeof value !== 'object' && node.value !== null && readsAs(value, node, this.#syntax.traits)
    )
  }

  #notFound(node: Node, path: Path, reason: string): CfgError {
    const place = node.source.place(node.entry)
    return new CfgError({ code: 'not-found', reason: aboutPath(path, reason), ...place, path })
  }

  #readsAs(source: Source, expected: unknown): boolean {
    const { read, traits } = this.#syntax
    try {
      const data = readData(read, source, this.#options, true)
      return guardStack(() => readsAs(expected, data, traits))
    } catch (error) {
      // Any other error would point into text that the caller never sees.
      if (error instanceof CfgError && error.code !== 'too-deep') return false
      throw error
    }
  }

  /** Makes `path` hold `value`. The new text is kept only if it reads as exactly that change. */
  #change(trail: Node[], path: Path, value: unknown, spell: (edit: Edit) => Splice[]): void {
    const updated: unknown[] = []
    updated[path.length] = value
    for (let level = path.length - 1; level >= 0; level--) {
      updated[level] = withChild(trail[level] as Node, path[level] as Step, updated[level + 1])
    }
    const options = this.#options
    const edit = new Edit(this.#reading, trail, path, updated, new Writing(options, path))
    const { name, bom } = this.#reading.source
    const text = edit.apply(guardStack(() => spell(edit)))
    checkSize(text.length, name, options.maxSize)

    const source = new Source(text, name, bom)
    if (!this.#readsAs(source, updated[0])) {
      throw new CfgError({
        code: 'unrepresentable',
        reason: aboutPath(path, 'this edit would change how other entries read.'),
        ...this.#reading.source.place((trail.at(-1) as Node).entry),
        path,
      })
    }
    this.#reading = new PlacedReading(source, options)
    this.#tree = undefined
  }
}

/** Makes a format's `parseDocument`. */
export function documentParser<Value, MapValue, Options extends ReadOptions>(
  syntax: Syntax<Options>,
  editor: Editor,
): ParseDocument<Value, MapValue, Options> {
  return ((input: Input, options?: Options) =>
    new Document(syntax, editor, input, { ...options } as Options)) as ParseDocument<
    Value,
    MapValue,
    Options
  >
}
