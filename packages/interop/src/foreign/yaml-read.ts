import {
  addEntry,
  bare,
  type Dict,
  isDict,
  lookalikeHint,
  MAX_SIZE,
  type Reading,
  WholeFloat,
  type Writing,
} from '@cfg/core/internal'
import * as YAML from 'yaml'
import type { Codec, CodecOptions } from '../codec.js'
import { asReason, float, foreignCodec, integer } from './codec.js'

/** How many times its own size aliases may make a document grow, and the least that is allowed. */
const ALIAS_GROWTH = 100
const ALIAS_ALLOWANCE = 2 ** 22

function parse(reading: Reading): YAML.ParsedNode | null {
  // The library knows no CR-only line ends.
  const text = reading.source.text.replace(/\r(?!\n)/g, '\n')
  const parser = new YAML.Parser()
  const tokens: YAML.CST.Token[] = []
  for (const lexeme of new YAML.Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme))
    // The stack also holds the document and the scalar in hand.
    reading.checkDepth(parser.stack.length - 2, parser.offset)
  }
  tokens.push(...parser.end())

  const composer = new YAML.Composer({
    intAsBigInt: true,
    uniqueKeys: false,
    resolveKnownTags: false,
  })
  const [document, second] = composer.compose(tokens, true, text.length)
  const { errors, warnings, contents } = document as YAML.Document.Parsed
  // A tag that is not understood would be dropped.
  const problem = errors[0] ?? warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED')
  if (problem) {
    const [offset] = problem.pos
    const code = /INDENT/.test(problem.code) ? 'indentation' : 'syntax'
    reading.source.fail(code, asReason(problem.message), offset, lookalikeHint(text, offset))
  }
  if (second) reading.syntaxError('a file can hold only one document.', second.range[0])
  return contents
}

function read(reading: Reading, options: CodecOptions): unknown {
  const { source } = reading
  const anchors = new Map<string, { value: unknown; size: number } | undefined>()
  const limit = Math.min(
    options.maxSize ?? MAX_SIZE,
    Math.max(ALIAS_ALLOWANCE, source.text.length * ALIAS_GROWTH),
  )
  let expanded = 0

  function readAlias({ source: name, range: [start] }: YAML.Alias.Parsed): unknown {
    const anchor = anchors.get(name)
    if (!anchor && anchors.has(name)) {
      source.fail(
        'too-deep',
        'this alias is inside its own anchor, so it passes any maxDepth.',
        start,
      )
    }
    if (!anchor) return reading.syntaxError(`there is no anchor named ${name}.`, start)
    expanded += anchor.size
    if (expanded > limit) {
      const reason = `aliases expand past maxSize, or to over ${ALIAS_GROWTH} times the file.`
      source.fail('too-large', reason, start)
    }
    return anchor.value
  }

  function scalarOf({ value }: YAML.Scalar): unknown {
    if (typeof value === 'bigint') return integer(value)
    if (typeof value === 'number') return float(value, options)
    // A %YAML 1.1 document may hold dates.
    return value instanceof Date ? value.toISOString() : value
  }

  function merge(dict: Dict, from: unknown, offset: number): void {
    for (const other of [bare(from)].flat().map(bare)) {
      if (!isDict(other)) reading.syntaxError('only mappings can be merged.', offset)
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

  function readMap({ items }: YAML.YAMLMap.Parsed, depth: number): Dict {
    const dict = reading.dict()
    const merges: [unknown, number][] = []
    for (const { key, value } of items) {
      const [start, end] = key.range
      const name = keyOf(key, depth + 1)
      const child = readNode(value, depth + 1, end)
      if (source.text.slice(start, end) === '<<') merges.push([child, start])
      else addEntry(reading, dict, name, child, start, end)
    }
    for (const [from, offset] of merges) merge(dict, from, offset)
    return dict
  }

  function readNode(node: YAML.ParsedNode | null, depth: number, fallback: number): unknown {
    if (!node) return reading.wrap(null, fallback, fallback)
    const [start, end] = node.range
    if (YAML.isAlias(node)) return reading.wrap(readAlias(node), start, end)
    const before = expanded
    if (node.anchor) anchors.set(node.anchor, undefined)
    let value: unknown
    if (YAML.isScalar(node)) value = scalarOf(node)
    else {
      reading.checkDepth(depth, start)
      value = YAML.isMap(node)
        ? readMap(node, depth)
        : node.items.map((item) => readNode(item, depth + 1, start))
    }
    if (node.anchor) anchors.set(node.anchor, { value, size: end - start + expanded - before })
    return reading.wrap(value, start, end)
  }

  return readNode(parse(reading), 1, 0)
}

function write(writing: Writing, data: unknown): string {
  function prepare(value: unknown, depth: number): unknown {
    if (value instanceof WholeFloat) {
      return Object.assign(new YAML.Scalar(value.value), { minFractionDigits: 1 })
    }
    if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
      return Object.assign(new YAML.Scalar(value), { format: 'EXP' })
    }
    if (typeof value !== 'object' || value === null) return value
    if (!Array.isArray(value) && !isDict(value)) return writing.refuseKind(value)
    writing.checkDepth(depth)
    const child = (resolved: unknown): unknown => {
      const result = prepare(resolved, depth + 1)
      writing.leave()
      return result
    }
    if (Array.isArray(value)) return value.map((_, index) => child(writing.enterItem(value, index)))
    return new Map(writing.keys(value).map((key) => [key, child(writing.enterKey(value, key))]))
  }
  // With `compat`, text such as `no` is quoted, so that YAML 1.1 readers keep it as text too.
  return YAML.stringify(prepare(data, 1), { compat: 'yaml-1.1', lineWidth: 0 })
}

export const codec: Codec = foreignCodec(read, write)
