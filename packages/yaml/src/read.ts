import { CfgError, type Path } from '@cfg/core'
import {
  aboutPath,
  addEntry,
  bare,
  type Dict,
  type Doubt,
  invalidArgument,
  isDict,
  lineStart,
  MAX_SIZE,
  type Node,
  numberFrom,
  type PlacedReading,
  type Reading,
  Tagged,
} from '@cfg/core/internal-kit'
import {
  type AliasEvent,
  type DocumentEvent,
  type Event,
  getScalarValue,
  type MappingEvent,
  type ScalarEvent,
  type SequenceEvent,
} from 'js-yaml'
import { eventsOf } from './events.js'
import { entriesOf, type Merge, withMerges } from './merge.js'
import { QUOTE_IT } from './mistakes.js'
import { Cursor, type YamlNode } from './places.js'
import { mayHaveType } from './resolve.js'
import { doubtAbout, plainValue, taggedValue } from './scalars.js'
import { type Tag, tagOf } from './tags.js'
import type { ParseOptions } from './types.js'

// The library's own constants would keep a bundle from dropping its writer.
const [DOCUMENT, MAPPING, SCALAR, ALIAS, POP] = [1, 3, 4, 5, 6] as const
const [PLAIN, DOUBLE_QUOTED, FLOW, KEEP] = [1, 3, 2, 3]

/** How many times its own size aliases may make a document grow, and the least that is allowed. */
const ALIAS_GROWTH = 100
const ALIAS_ALLOWANCE = 2 ** 22

type NodeEvent = ScalarEvent | SequenceEvent | MappingEvent

/** What an anchor stands for. It has no `size` until its node has been read. */
interface Anchor {
  node?: unknown
  /** For a scalar: its text, which is what it is as a key. */
  text?: string | undefined
  size?: number
  /** How many levels of collections it has. */
  height?: number
}

/** Builds the data from the library's events. Only a placed reading has a cursor. */
class Composer {
  readonly #events: (Event | undefined)[]
  readonly #text: string
  readonly #cursor: Cursor | undefined
  readonly #anchors = new Map<string, Anchor>()
  readonly #path: Path[number][] = []
  #index = 0
  #document!: DocumentEvent
  #version: string | undefined
  /** The end of the last scalar, the size that aliases have added, and the deepest level so far. */
  #reached = 0
  #expanded = 0
  #deepest = 0

  constructor(
    readonly reading: Reading,
    readonly options: ParseOptions,
  ) {
    if (![undefined, '1.1', '1.2'].includes(options.yamlVersion))
      throw invalidArgument("yamlVersion must be '1.1' or '1.2'.")
    this.#text = reading.source.text
    this.#events = eventsOf(reading)
    this.#cursor = reading.placed ? new Cursor(reading as PlacedReading) : undefined
  }

  stream(): unknown {
    const { reading, options } = this
    const events = this.#events
    const starts = events.reduce((count, event) => count + Number(event?.type === DOCUMENT), 0)
    const last = events.at(-2)
    // Nothing after the last `---` is no document.
    const endsEmpty = last?.type === SCALAR && last.valueStart < 0 && last.tagStart < 0
    const count = starts - Number(starts > 1 && endsEmpty)
    const isStream = options.documents || (options.several && count > 1)
    const documents: unknown[] = []
    while (documents.length < count) {
      if (documents.length && !isStream) this.#refuseSecond()
      if (isStream) this.#path[0] = documents.length
      documents.push(this.#nextDocument(!!isStream))
    }
    // The comments at the end are still to be found.
    while (this.#cursor && this.#cursor.openDocument(true) < this.#cursor.end);
    const { length } = this.#text
    if (!isStream) return documents.length ? documents[0] : reading.wrap(null, length, length)
    const root = reading.wrap(documents, 0, length)
    if (reading.placed) (root as YamlNode).isStream = true
    return root
  }

  #refuseSecond(): never {
    const { text, source } = this.reading
    const marker = /^(---|\.\.\.)(?=\s)/gm
    marker.lastIndex = this.#reached
    const offset = marker.exec(text)?.index ?? this.#reached
    const hint = 'Add --documents, or the option documents: true, for the list of them.'
    return source.fail('syntax', 'this file holds several documents.', offset, hint)
  }

  #nextDocument(isItem: boolean): unknown {
    const document = this.#events[this.#index++] as DocumentEvent
    const directive = document.directives.find((one) => one.kind === 'yaml')
    this.#document = document
    this.#version = directive?.version ?? this.options.yamlVersion
    this.#anchors.clear()
    const cursor = this.#cursor
    const start = cursor?.openDocument(document.explicitStart) as number
    const markerEnd = cursor?.end as number
    const node = this.#node(1) as YamlNode
    if (cursor && document.explicitStart) node.indicatorEnd = markerEnd
    if (cursor && isItem) node.entry = start
    this.#index++
    return node
  }

  #fail(reason: string, offset: number, hint?: string): never {
    return this.reading.source.fail('syntax', reason, offset, hint)
  }

  #doubt(offset: number, doubt: Pick<Doubt, 'kind' | 'reason' | 'hint'> | undefined): void {
    if (!doubt || !this.#cursor) return
    const path = [...this.#path]
    const place = this.reading.source.place(offset)
    const reason = aboutPath(path, doubt.reason)
    this.#cursor.reading.doubts.push({ ...doubt, code: 'unrepresentable', reason, path, ...place })
  }

  #node(depth: number, isKey = false): unknown {
    const event = this.#events[this.#index] as NodeEvent | AliasEvent
    // The events take as much memory as the nodes, so each goes once it is read.
    this.#events[this.#index++] = undefined
    if (event.type === ALIAS) return this.#alias(event, depth, isKey)
    if (event.anchorStart < 0 && event.tagStart < 0) return this.#content(event, depth, isKey)

    const { reading } = this
    const { anchorStart, anchorEnd, tagStart, tagEnd } = event
    const entry = this.#cursor?.skip() as number
    if (anchorStart >= 0 && tagStart >= 0) this.#cursor?.pass(Math.min(anchorEnd, tagEnd))
    const propertiesEnd = this.#cursor?.pass(Math.max(anchorEnd, tagEnd))
    const tag = tagStart < 0 ? undefined : tagOf(this.#text.slice(tagStart, tagEnd), this.#document)
    if (tag?.isOwn && !this.options.tags) throw unresolvedTag(reading, tagStart)
    const anchor: Anchor = {}
    // An anchor of the same name inside this node comes later in the text, and so stays in force.
    if (anchorStart >= 0) this.#anchors.set(this.#text.slice(anchorStart, anchorEnd), anchor)
    const [expanded, deepest] = [this.#expanded, this.#deepest]
    this.#deepest = depth - 1
    let node = this.#content(event, depth, isKey, tag)
    if (this.#cursor) {
      const tagSpan = tag && { start: tagStart, end: tagEnd }
      Object.assign(node as Node, {
        entry,
        propertiesEnd,
        tagSpan,
        tag: tag?.isOwn ? tag.name : undefined,
      })
    } else if (tag?.isOwn && !isKey) node = new Tagged(tag.name, node)
    anchor.node = node
    anchor.text = event.type === SCALAR ? getScalarValue(this.#text, event) : undefined
    anchor.size = Math.max(1, this.#reached - anchorStart) + this.#expanded - expanded
    anchor.height = this.#deepest - depth + 1
    this.#deepest = Math.max(deepest, this.#deepest)
    return node
  }

  #alias({ anchorStart, anchorEnd }: AliasEvent, depth: number, isKey: boolean): unknown {
    const { reading, options } = this
    const start = anchorStart - 1
    const anchor = this.#anchors.get(this.#text.slice(anchorStart, anchorEnd))
    if (!anchor) return this.#fail('there is no anchor of this name above.', start, QUOTE_IT)
    if (anchor.size === undefined) {
      const reason = 'this alias is inside its own anchor, so it passes any maxDepth.'
      return reading.source.fail('too-deep', reason, start)
    }
    this.#reach(depth - 1 + (anchor.height as number), start)
    this.#reached = anchorEnd
    this.#expanded += anchor.size
    const most = Math.max(ALIAS_ALLOWANCE, this.#text.length * ALIAS_GROWTH)
    if (this.#expanded > Math.min(options.maxSize ?? MAX_SIZE, most)) {
      const reason = `aliases expand past maxSize, or to over ${ALIAS_GROWTH} times the file.`
      reading.source.fail('too-large', reason, start)
    }
    const cursor = this.#cursor
    if (!cursor) return isKey ? (anchor.text ?? anchor.node) : copyOf(anchor.node)
    const target = anchor.node as Node
    const value = isKey ? (anchor.text ?? target.value) : target.value
    const alias = reading.wrap(value, start, cursor.pass(anchorEnd)) as Node
    cursor.reading.aliases.push(Object.assign(alias, { aliasOf: target, tag: target.tag, own: [] }))
    cursor.reading.borrows = true
    return alias
  }

  #reach(depth: number, offset: number): void {
    this.reading.checkDepth(depth, offset)
    if (depth > this.#deepest) this.#deepest = depth
  }

  #content(event: NodeEvent, depth: number, isKey: boolean, tag?: Tag): unknown {
    if (event.type === SCALAR) return this.#scalar(event, isKey, tag)
    this.#reach(depth, event.start)
    const cursor = this.#cursor
    const start = cursor?.skip() as number
    const isMapping = event.type === MAPPING
    const isBracketed = event.style === FLOW && !!cursor?.take(isMapping ? '{' : '[')
    const column =
      event.style === FLOW || !cursor ? undefined : start - lineStart(this.reading.text, start)
    const standard = tag?.isOwn ? undefined : tag?.name
    const fitting = isMapping ? /^(map|set)$/ : /^(seq|omap|pairs)$/
    // A lone `!` fits anything.
    if (standard && !fitting.test(standard) && event.tagEnd - event.tagStart > 1)
      this.#fail('the value does not fit this tag.', event.tagStart)
    let node: YamlNode
    if (standard === 'set') node = this.#set(depth, column) as YamlNode
    else if (standard === 'omap') node = this.#orderedMap(depth, column) as YamlNode
    else if (isMapping) node = this.#mapping(depth, column, isBracketed) as YamlNode
    else node = this.#sequence(depth, column) as YamlNode
    this.#index++
    if (cursor) {
      if (isBracketed) cursor.take(isMapping ? '}' : ']')
      node.entry = node.start = start
      node.end = cursor.end
      if (event.style === FLOW) node.flow = isBracketed ? 'brackets' : 'pair'
      if (standard === 'set' || standard === 'omap') node.isRecast = true
    }
    return node
  }

  /** A `!!set` is the list of its keys. */
  #set(depth: number, column: number | undefined): unknown {
    const cursor = this.#cursor
    const members: unknown[] = []
    while ((this.#events[this.#index] as Event).type !== POP) {
      const start = this.#startOf(this.#events[this.#index] as NodeEvent)
      const entry = cursor?.skip() as number
      if (entry !== start) cursor?.take('?')
      const member = this.#node(depth + 1)
      if (cursor) (member as Node).entry = entry
      cursor?.take(':', column)
      if (bare(this.#node(depth + 1)) !== null)
        this.#fail('a member of a !!set has no value.', start, 'Write "? member".')
      if (column === undefined) this.#passComma()
      members.push(member)
    }
    return this.reading.wrap(members, 0, 0)
  }

  /** An `!!omap` is one mapping of all its pairs. */
  #orderedMap(depth: number, column: number | undefined): unknown {
    const { reading } = this
    const dict = reading.dict()
    const starts: number[] = []
    const items = bare(this.#sequence(depth, column, starts)) as unknown[]
    for (const [index, item] of items.entries()) {
      const start = starts[index] as number
      const [pair, more] = isDict(bare(item)) ? entriesOf(bare(item) as object) : []
      if (!pair || more)
        return this.#fail('an item of an !!omap must be one pair.', start, 'Write "- key: value".')
      addEntry(reading, dict, pair[0], pair[1], start, start)
    }
    return reading.wrap(dict, 0, 0)
  }

  /** A key is the text that was written, whatever it would be as a value. */
  #scalar(event: ScalarEvent, isKey: boolean, tag: Tag | undefined): unknown {
    const { valueStart, valueEnd, style } = event
    const { reading, options } = this
    const isOld = this.#version === '1.1'
    let text: string
    if (event.fast)
      text = isKey ? reading.key(valueStart, valueEnd) : this.#text.slice(valueStart, valueEnd)
    else text = getScalarValue(this.#text, event)
    if (valueEnd > 0) this.#reached = valueEnd
    let value: unknown = text
    if (tag && !tag.isOwn && !isKey) {
      const read = taggedValue(tag.name, text, isOld)
      if (read === undefined)
        this.#fail('the value does not fit this tag.', event.tagStart, QUOTE_IT)
      const isNumber = typeof read === 'number' || typeof read === 'bigint'
      const spelling = typeof read === 'number' && /^[-+]?\d+$/.test(text) ? `${text}.0` : text
      value = isNumber ? numberFrom(reading, read, spelling, valueStart, options) : read
    } else if (style === PLAIN && !isKey && !tag && mayHaveType(text)) {
      value = plainValue(reading, text, valueStart, isOld, options)
      if (options.exact) this.#doubt(valueStart, doubtAbout(text, this.#version))
    }
    const cursor = this.#cursor
    if (!cursor) return value
    let node: YamlNode
    if (valueStart < 0) node = reading.wrap(value, cursor.end, cursor.end) as Node
    else {
      const start = cursor.skip()
      const end =
        style > DOUBLE_QUOTED
          ? cursor.passBlock(event, event.chomping === KEEP)
          : cursor.pass(valueEnd + Number(style !== PLAIN))
      node = reading.wrap(value, start, end) as Node
    }
    if (isOld) node.isOld = true
    return node
  }

  /** `column` is that of its dashes, in a placed reading of a block. */
  #sequence(depth: number, column: number | undefined, starts?: number[]): unknown {
    const cursor = this.#cursor
    const items: unknown[] = []
    while ((this.#events[this.#index] as Event).type !== POP) {
      starts?.push(this.#startOf(this.#events[this.#index] as NodeEvent))
      const dash = cursor?.skip() as number
      if (column !== undefined) cursor?.take('-')
      this.#path.push(items.length)
      const item = this.#node(depth + 1) as YamlNode
      this.#path.pop()
      if (column === undefined) this.#passComma()
      else Object.assign(item, { entry: dash, indicatorEnd: dash + 1 })
      items.push(item)
    }
    return this.reading.wrap(items, 0, 0)
  }

  #passComma(): void {
    this.#cursor?.take(',')
  }

  #mapping(depth: number, column: number | undefined, isBracketed: boolean): unknown {
    const { reading, options } = this
    const cursor = this.#cursor
    const dict = reading.dict()
    let merges: Merge[] | undefined
    for (let event = this.#events[this.#index] as Event; event.type !== POP; ) {
      const entry = cursor?.skip() as number
      if (cursor && (event as ScalarEvent).valueStart !== entry) cursor.take('?')
      const keyNode = this.#node(depth + 1, true) as YamlNode
      const key = cursor ? keyNode.value : keyNode
      const keyStart = cursor ? keyNode.start : this.#startOf(event as NodeEvent)
      if (typeof key !== 'string') {
        const hint = 'If it is a template, such as {{ name }}, put the value in quotes.'
        return reading.source.fail(
          'unrepresentable',
          'a key must be text or a number.',
          keyStart,
          hint,
        )
      }
      const indicatorEnd = cursor?.take(':', column) ? cursor.end : undefined
      this.#path.push(key)
      const value = this.#node(depth + 1) as YamlNode
      this.#path.pop()
      if (cursor) {
        value.keyed(keyStart, keyNode.end, entry).indicatorEnd = indicatorEnd
        if (keyNode.aliasOf || keyNode.propertiesEnd) value.key = keyNode
        if (isBracketed) this.#passComma()
      }
      if (key === '<<' && this.#isMergeKey(event as ScalarEvent)) {
        merges ??= []
        merges.push({
          value,
          offset: keyStart,
          position: reading.maps ? (dict as Map<string, unknown>).size : Object.keys(dict).length,
        })
      } else {
        if (options.keepsWinnersPlace && reading.onDuplicate === 'last')
          this.#makeWay(dict, key, keyStart)
        addEntry(reading, dict, key, value, keyStart, keyStart)
      }
      event = this.#events[this.#index] as Event
    }
    return merges ? withMerges(reading, dict, merges) : reading.wrap(dict, 0, 0)
  }

  #startOf(event: NodeEvent | AliasEvent): number {
    if (event.type === ALIAS) return event.anchorStart - 1
    if (event.type !== SCALAR) return event.start
    return event.valueStart < 0 ? this.#reached : event.valueStart - Number(event.style !== PLAIN)
  }

  #isMergeKey({ type, style, tagStart, tagEnd }: ScalarEvent): boolean {
    if (type !== SCALAR) return false
    if (tagStart < 0) return style === PLAIN
    return tagOf(this.#text.slice(tagStart, tagEnd), this.#document).name === 'merge'
  }

  #makeWay(dict: Dict, key: string, offset: number): void {
    if (!(dict instanceof Map && dict.delete(key))) return
    this.#doubt(offset, {
      kind: 'repeat',
      reason: `${key} is repeated, and only this last one is kept.`,
    })
  }
}

/** Each alias is a value of its own, so that a change to one place does not show in another. */
function copyOf(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(copyOf)
  if (value instanceof Tagged) return new Tagged(value.tag, copyOf(value.value))
  if (value instanceof Map) return new Map([...value].map(([key, child]) => [key, copyOf(child)]))
  if (!isDict(value)) return value
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, copyOf(child)]))
}

export function unresolvedTag({ source }: Pick<Reading, 'source'>, offset: number): CfgError {
  return new CfgError({
    code: 'syntax',
    reason: "unresolved tag: only the file's own application knows what it means.",
    ...source.place(offset),
    hint: 'Read it with the option tags: true, or edit the file in place. Quotes would make the tag a part of the text.',
  })
}

export const read = (reading: Reading, options: ParseOptions): unknown =>
  new Composer(reading, options).stream()

/** A document opens with any tag. One that is a list of documents stays so, however few are left. */
export function readDocument(reading: Reading, options: ParseOptions): unknown {
  const root = read(reading, { ...options, tags: true, several: true })
  if ((root as YamlNode).isStream) options.documents = true
  return root
}
