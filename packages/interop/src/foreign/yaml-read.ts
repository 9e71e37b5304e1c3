import { CfgError, type Issue, type Path } from '@cfg/core'
import { countUpTo, MAX_SIZE } from '@cfg/core/internal'
import {
  aboutPath,
  addEntry,
  bare,
  type Dict,
  isDict,
  type Node,
  type Reading,
  trimEnd,
} from '@cfg/core/internal-kit'
import * as YAML from 'yaml'
import type { Codec, CodecOptions } from '../codec.js'
import { outlineOfTree } from '../comments/tree-outline.js'
import { foreignSyntax, numberOf } from './codec.js'
import { isOwnTag, parseDocuments, STANDARD } from './yaml-parse.js'
import { isNoNumber, readIn11 } from './yaml-versions.js'

/** How many times its own size aliases may make a document grow, and the least that is allowed. */
const ALIAS_GROWTH = 100
const ALIAS_ALLOWANCE = 2 ** 22

/** What an anchor stands for. It has no `size` until its node has been read. */
interface Anchor {
  value?: unknown
  size?: number
  tag?: Issue | undefined
}

function read(reading: Reading, options: CodecOptions): unknown {
  const { source } = reading
  const anchors = new Map<string, Anchor>()
  const limit = Math.min(
    options.maxSize ?? MAX_SIZE,
    Math.max(ALIAS_ALLOWANCE, source.text.length * ALIAS_GROWTH),
  )
  const { findings } = options
  const { documents, comments, dashes, tags } = parseDocuments(reading, options)
  if (tags[0] && !findings) throw new CfgError(tags[0].issue)
  const path: Path[number][] = []
  let expanded = 0
  /** Where the last scalar or bracket ended. The library's block collections run on past that. */
  let lastEnd = 0
  let isVersionOpen = false

  const issueAt = (offset: number, reason: string, hint?: string): Issue => ({
    code: 'unrepresentable',
    reason: aboutPath(path, reason),
    path: [...path],
    ...source.place(offset),
    hint,
  })

  function under(step: Path[number], work: () => unknown): unknown {
    path.push(step)
    const result = work()
    path.pop()
    return result
  }

  function noteDoubts({ value, source: text, range: [start] }: YAML.Scalar.Parsed): void {
    const old = isVersionOpen && readIn11(text, value)
    const shown = (one: unknown): string => (typeof one === 'string' ? 'text' : `${one}`)
    if (old) {
      const reason = `${text} is ${shown(value)} in YAML 1.2, but ${shown(old.other)} in YAML 1.1.`
      const hint = 'Helm and PyYAML read 1.1. Say which is meant, with --yaml-version 1.1 or 1.2.'
      findings?.ambiguous.push(issueAt(start, reason, hint))
    }
    if (typeof value === 'boolean' && text.length === 1) {
      const reason = `${text} is read as ${value}, as Helm does. PyYAML takes it for text.`
      findings?.untied.push(issueAt(start, reason))
    }
  }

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
    const reason = `the alias *${name} becomes a copy, which no longer follows its anchor.`
    findings?.untied.push(issueAt(start, reason))
    return anchor.value
  }

  function scalarOf({ value, source: text, tag, range }: YAML.Scalar.Parsed): unknown {
    if (isNoNumber(value, text)) return text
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
    const value = bare(readNode(node, depth, 0, true))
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
      const child = under(name, () => readNode(value, depth + 1, end))
      if (isMerge(key)) {
        merges.push([child, start])
        continue
      }
      const overrides = reading.onDuplicate === 'last' && reading.get(dict, name) !== undefined
      if (overrides && options.keepsWinnersPlace && dict instanceof Map) {
        dict.delete(name)
        findings?.untied.push(
          issueAt(start, `${name} is repeated, and only this last one is kept.`),
        )
      }
      addEntry(reading, dict, name, child, start, end)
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
    return node.items.map((item, index) =>
      under(index, () => readNode(item, depth + 1, node.range[0])),
    )
  }

  /** A block scalar ends with its text, which may keep blank lines. */
  function endOf(node: YAML.ParsedNode): number {
    const [start, end] = node.range
    if (YAML.isCollection(node)) return node.flow ? end : lastEnd
    if (!YAML.isScalar(node) || !node.type?.startsWith('BLOCK')) return end
    return `${node.value}`.endsWith('\n\n') ? end - 1 : trimEnd(source.text, start, end)
  }

  function readNode(
    node: YAML.ParsedNode | null,
    depth: number,
    fallback: number,
    isKey = false,
  ): unknown {
    if (!node) return reading.wrap(null, fallback, fallback)
    const [start, end] = node.range
    let anchor: Anchor = {}
    if (YAML.isAlias(node)) anchor = { value: readAlias(node), tag: anchors.get(node.source)?.tag }
    else {
      const before = expanded
      // An anchor of the same name inside this node comes later in the text, and so stays in force.
      if (node.anchor) anchors.set(node.anchor, anchor)
      if (isOwnTag(node.tag)) anchor.tag = tags[countUpTo(tags, start - 1) - 1]?.issue
      if (findings && YAML.isScalar(node) && node.type === 'PLAIN' && !node.tag && !isKey)
        noteDoubts(node)
      anchor.value = YAML.isScalar(node) ? scalarOf(node) : readCollection(node, depth)
      anchor.size = end - start + expanded - before
    }
    lastEnd = endOf(node)
    const result = reading.wrap(anchor.value, start, lastEnd)
    if (anchor.tag) findings?.tagged.set(result as Node, anchor.tag)
    return result
  }

  const [, second] = documents
  if (second && !options.documents) {
    const reason =
      'this file holds several documents: cfg convert --documents gives a list of them.'
    reading.source.fail('syntax', reason, second.range[0])
  }
  const hasDocuments = !!second || options.documents === true
  const values = documents.map(({ contents, range, directives }, index) => {
    anchors.clear()
    isVersionOpen = !options.yamlVersion && !directives.yaml.explicit
    const readAll = (): unknown => readNode(contents, 1, range[0])
    return hasDocuments ? under(index, readAll) : readAll()
  })
  const root = hasDocuments ? reading.wrap(values, 0, source.text.length) : values[0]
  if (findings) {
    findings.documents = values.length
    findings.outline = () =>
      outlineOfTree(root as Node, { comments, dashes, unit: '  ', hasDocuments })
  }
  return root
}

export const syntax: Codec['syntax'] = foreignSyntax(['yaml', '.yaml', '.yml'], read, '#')
