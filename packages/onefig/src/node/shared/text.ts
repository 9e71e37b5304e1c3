// The text of a file that is shared with its application, and its values.

import { CfgError, type Input } from '@cfg/core'
import {
  contentOf,
  documentOf,
  indexed,
  looksLikeFloat,
  ParsedText,
  readsAs,
  tagOf,
} from '@cfg/core/internal'
import {
  copyOf,
  type Descriptor,
  guardStack,
  Node,
  Numeral,
  parser,
  stringifier,
  toData,
  toSource,
} from '@cfg/core/internal-kit'
import { encodeText } from '@cfg/core/internal-node'
import { jsoncDescriptor } from '@cfg/json/internal'
import { descriptor as toml } from '@cfg/toml/internal'
import { descriptor as yaml } from '@cfg/yaml/internal'
import { MAX_CONTENT, type SharedFormat } from '../plan.js'

export type Keys = readonly string[]
export type Table = Map<string, unknown>

/** Applications that write JSON often allow comments, and take the last of a repeated key. */
const DESCRIPTORS = { json: jsoncDescriptor, toml, yaml } as Record<
  SharedFormat,
  Descriptor<object>
>

function parsedOf(format: SharedFormat, input: Input, source?: string): ParsedText {
  const { syntax, ownSyntax = syntax } = DESCRIPTORS[format]
  const options = {
    source,
    maxSize: MAX_CONTENT,
    onDuplicate: format === 'toml' ? undefined : 'last',
  }
  return new ParsedText(ownSyntax, options, indexed(toSource(input, options)))
}

export const readTable = (format: SharedFormat, input: Input): Table =>
  parser(DESCRIPTORS[format].syntax.read)(input, {
    maps: true,
    exact: true,
    maxSize: MAX_CONTENT,
  } as never) as Table

export const writeTable = (format: SharedFormat, table: Table): string =>
  stringifier(DESCRIPTORS[format].write)(table)

export const isSameValue = (one: unknown, other: unknown): boolean =>
  one === undefined || other === undefined
    ? one === other
    : readsAs(toData(one, true), toData(other, true), { typed: true })

/** A value with an application's tag is replaced whole. */
export function tableIn(value: unknown): Table | undefined {
  const content = contentOf(value)
  return content instanceof Map && !tagOf(value) ? content : undefined
}

/** A file's data, whose values are nodes until they are replaced. */
export class SharedText {
  readonly #parsed: ParsedText
  readonly #root: Table
  readonly #removed: Keys[] = []
  #isChanged = false

  /** A file that is not there has no `content`. */
  constructor(
    readonly format: SharedFormat,
    readonly source: string,
    readonly content: Buffer | undefined,
  ) {
    this.#parsed = parsedOf(format, content ?? '', source)
    const { root } = this.#parsed
    const table = root.value === null ? new Map() : tableIn(root)
    if (!table) {
      const reason = 'its top is not one table, so no key can be set in it.'
      root.source.fail(
        'unrepresentable',
        reason,
        root.start,
        'To replace all of it, write conff in place of merge.',
      )
    }
    this.#root = new Map(table)
  }

  /** Nothing is in it, not even a comment. */
  get isEmpty(): boolean {
    return !this.#root.size && !this.#parsed.commentSpans.length
  }

  at(keys: Keys): unknown {
    return keys.reduce<unknown>((holder, key) => tableIn(holder)?.get(key), this.#root)
  }

  /** Whether it has this value. To the applications of JSON, `1.0` is `1`. */
  has(keys: Keys, value: unknown): boolean {
    const node = this.at(keys)
    if (!isSameValue(node, value)) return false
    if (
      this.format === 'json' ||
      !(node instanceof Node) ||
      typeof node.value !== 'number' ||
      value instanceof Node
    )
      return true
    const isFloat = value instanceof Numeral ? value.isFloat : !Number.isSafeInteger(value)
    const { source, start, end } = node.aliasOf ?? node
    return isFloat === looksLikeFloat(source.text.slice(start, end))
  }

  /** Sets a key, or with `undefined` removes it. It says whether its table is there. */
  put(keys: Keys, value: unknown): boolean {
    if (!tableIn(this.at(keys.slice(0, -1)))) return false
    let holder = this.#root
    for (const key of keys.slice(0, -1)) {
      const child = holder.get(key)
      // A node's table may be that of its aliases too.
      const own = child instanceof Node ? new Map(tableIn(child)) : (child as Table)
      holder.set(key, own)
      holder = own
    }
    if (value === undefined) this.#removed.push(keys)
    if (value === undefined) holder.delete(keys.at(-1) as string)
    else holder.set(keys.at(-1) as string, value)
    this.#isChanged = true
    return true
  }

  #copy(value: unknown): unknown {
    if (value instanceof Node)
      return copyOf(value, this.format === 'json' ? undefined : this.format)
    return value instanceof Map
      ? new Map([...value].map(([key, child]) => [key, this.#copy(child)]))
      : value
  }

  /** A value as text to be stored: a file of this format with the one key `value`. */
  stored(value: unknown): string | undefined {
    // JSON's writer would spell a number in its own way.
    if (this.format === 'json' && value instanceof Node)
      return `{"value": ${value.source.text.slice(value.start, value.end)}}`
    return value === undefined
      ? undefined
      : writeTable(this.format, new Map([['value', this.#copy(value)]]))
  }

  restored(text: string | undefined): Node | undefined {
    return text === undefined
      ? undefined
      : (tableIn(parsedOf(this.format, text).root)?.get('value') as Node)
  }

  #data(value: unknown): unknown {
    if (value instanceof Node)
      return value.source === this.#parsed.source ? toData(value, true) : this.#copy(value)
    return value instanceof Map
      ? new Map([...value].map(([key, child]) => [key, this.#data(child)]))
      : value
  }

  /** The bytes with every change, and how many aliases had to become copies. Call it once. */
  finish(): { content: Buffer; copies: number } {
    const { format, source, content } = this
    if (content && !this.#isChanged) return { content, copies: 0 }
    const data = guardStack(() => this.#data(this.#root)) as Table
    if (!content) return { content: Buffer.from(writeTable(format, data)), copies: 0 }
    const aliases = this.#parsed.reading.aliases.length
    const document = documentOf(this.#parsed, DESCRIPTORS[format].editor)
    for (const keys of this.#removed.filter((one) => this.at(one) === undefined && !aliases)) {
      try {
        // Unlike `set`, this leaves the comments above the key.
        document.delete(keys)
      } catch (error) {
        if (!(error instanceof CfgError)) throw error
      }
    }
    const text = document.set([], data).toString()
    const copies = aliases && aliases - parsedOf(format, text).reading.aliases.length
    return { content: Buffer.from(encodeText(text, source, content)), copies }
  }
}
