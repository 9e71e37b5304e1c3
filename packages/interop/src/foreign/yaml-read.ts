import { addEntry, bare, type Dict, isDict, MAX_SIZE, type Reading } from '@cfg/core/internal'
import * as YAML from 'yaml'
import type { CodecOptions } from '../codec.js'
import { numberOf } from './codec.js'
import { parseDocuments, STANDARD } from './yaml-parse.js'

/** How many times its own size aliases may make a document grow, and the least that is allowed. */
const ALIAS_GROWTH = 100
const ALIAS_ALLOWANCE = 2 ** 22

/** What an anchor stands for. It has no `size` until its node has been read. */
interface Anchor {
  value?: unknown
  size?: number
}

export function read(reading: Reading, options: CodecOptions): unknown {
  const { source } = reading
  const anchors = new Map<string, Anchor>()
  const limit = Math.min(
    options.maxSize ?? MAX_SIZE,
    Math.max(ALIAS_ALLOWANCE, source.text.length * ALIAS_GROWTH),
  )
  let expanded = 0

  function readAlias({ source: name, range: [start] }: YAML.Alias.Parsed): unknown {
    const anchor = anchors.get(name)
    if (!anchor) return reading.source.fail('syntax', `there is no anchor named ${name}.`, start)
    if (anchor.size === undefined) {
      return source.fail(
        'too-deep',
        'this alias is inside its own anchor, so it passes any maxDepth.',
        start,
      )
    }
    expanded += anchor.size
    if (expanded > limit) {
      const reason = `aliases expand past maxSize, or to over ${ALIAS_GROWTH} times the file.`
      source.fail('too-large', reason, start)
    }
    return anchor.value
  }

  function scalarOf({ value, source: text, tag, range }: YAML.Scalar.Parsed): unknown {
    if (typeof value === 'bigint' || typeof value === 'number') {
      return numberOf(reading, value, text, range[0], options)
    }
    return tag === `${STANDARD}binary` ? text.replace(/\s/g, '') : value
  }

  function merge(dict: Dict, from: unknown, offset: number): void {
    for (const other of [bare(from)].flat().map(bare)) {
      if (!isDict(other)) reading.source.fail('syntax', 'only mappings can be merged.', offset)
      for (const [key, value] of other instanceof Map ? other : Object.entries(other)) {
        if (reading.get(dict, key) === undefined) reading.put(dict, key, value)
      }
    }
  }

  /** A key is the text that was written, whatever it would be as a value. */
  function keyOf(node: YAML.ParsedNode, depth: number): string {
    const value = bare(readNode(node, depth, 0))
    if (YAML.isScalar(node)) return node.source
    return typeof value === 'string'
      ? value
      : source.fail('unrepresentable', 'a key must be text or a number.', node.range[0])
  }

  const isMerge = ({ tag, range: [start, end] }: YAML.ParsedNode): boolean =>
    tag ? tag === `${STANDARD}merge` : source.text.slice(start, end) === '<<'

  function readMap(pairs: YAML.YAMLMap.Parsed['items'], depth: number): Dict {
    const dict = reading.dict()
    const merges: [unknown, number][] = []
    for (const { key, value } of pairs) {
      const [start, end] = key.range
      const name = keyOf(key, depth + 1)
      const child = readNode(value, depth + 1, end)
      if (isMerge(key)) merges.push([child, start])
      else addEntry(reading, dict, name, child, start, end)
    }
    // Of two merge keys the later wins, as in PyYAML. Within one, the earlier mapping does.
    for (const [from, offset] of merges.reverse()) merge(dict, from, offset)
    return dict
  }

  function pairOf(item: YAML.ParsedNode): YAML.YAMLMap.Parsed['items'] {
    if (YAML.isMap(item) && item.items.length === 1) return item.items
    return reading.source.fail(
      'syntax',
      'an item of an !!omap must be one pair.',
      item.range[0],
      'Write "- key: value".',
    )
  }

  function readMember({ key, value }: YAML.YAMLMap.Parsed['items'][0], depth: number): unknown {
    if (bare(readNode(value, depth, 0)) === null) return readNode(key, depth, 0)
    return reading.source.fail(
      'syntax',
      'a member of a !!set has no value.',
      key.range[0],
      'Write "? member".',
    )
  }

  function readCollection(node: YAML.YAMLMap.Parsed | YAML.YAMLSeq.Parsed, depth: number): unknown {
    reading.checkDepth(depth, node.range[0])
    if (YAML.isMap(node)) {
      if (node.tag !== `${STANDARD}set`) return readMap(node.items, depth)
      return node.items.map((pair) => readMember(pair, depth + 1))
    }
    if (node.tag === `${STANDARD}omap`) return readMap(node.items.flatMap(pairOf), depth)
    return node.items.map((item) => readNode(item, depth + 1, node.range[0]))
  }

  function readNode(node: YAML.ParsedNode | null, depth: number, fallback: number): unknown {
    if (!node) return reading.wrap(null, fallback, fallback)
    const [start, end] = node.range
    if (YAML.isAlias(node)) return reading.wrap(readAlias(node), start, end)
    const before = expanded
    // An anchor of the same name inside this node comes later in the text, and so stays in force.
    const anchor: Anchor = {}
    if (node.anchor) anchors.set(node.anchor, anchor)
    anchor.value = YAML.isScalar(node) ? scalarOf(node) : readCollection(node, depth)
    anchor.size = end - start + expanded - before
    return reading.wrap(anchor.value, start, end)
  }

  const documents = parseDocuments(reading)
  const [, second] = documents
  if (second && !options.documents) {
    const reason =
      'this file holds several documents: cfg convert --documents gives a list of them.'
    reading.source.fail('syntax', reason, second.range[0])
  }
  const values = documents.map(({ contents, range }) => {
    anchors.clear()
    return readNode(contents, 1, range[0])
  })
  return options.documents ? reading.wrap(values, 0, source.text.length) : values[0]
}
