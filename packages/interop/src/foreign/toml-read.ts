import { bare, type Dict, lookalikeHint, type Node, type Reading } from '@cfg/core/internal-kit'
import { type AST, ParseError, parseTOML } from 'toml-eslint-parser'
import type { Codec, CodecOptions } from '../codec.js'
import { tomlDate } from '../convert/as-written.js'
import { asReason, foreignSyntax, numberOf } from './codec.js'
import { nameOf, outlineToml } from './toml-outline.js'

/** Strings and comments, in which marks are text, and the marks that nest or end a key. */
const MARKS =
  /"""(?:[^\\]|\\.)*?"{3,5}|'''.*?'{3,5}|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#[^\n]*|[[\]{}.,=\n]/gs

/** The library builds its whole tree before anything can be measured, so this comes first. */
function checkNesting(reading: Reading): void {
  let depth = 0
  let dots = 0
  for (const { 0: mark, index } of reading.text.matchAll(MARKS)) {
    if (mark === '[' || mark === '{') depth++
    else if (mark === ']' || mark === '}') depth--
    if (mark === '.') dots++
    else if (!/^["']/.test(mark)) dots = 0
    reading.checkDepth(Math.max(depth - 1, dots), index)
  }
}

/** smol-toml is not used to read: its objects lose the order of keys like `10`, and all places. */
function parse(reading: Reading): AST.TOMLProgram {
  checkNesting(reading)
  try {
    return parseTOML(reading.source.text, { tomlVersion: '1.1' })
  } catch (error) {
    if (!(error instanceof ParseError)) throw error
    const code = error.message.includes('multiple times') ? 'duplicate-key' : 'syntax'
    const hint = lookalikeHint(reading.text, error.index)
    return reading.source.fail(code, asReason(error.message), error.index, hint)
  }
}

function read(reading: Reading, options: CodecOptions): unknown {
  type Key = AST.TOMLBare | AST.TOMLQuoted

  function put(table: Dict, key: Key, child: unknown): unknown {
    if (reading.placed) (child as Node).keyed(...key.range)
    reading.put(table, nameOf(key), child)
    return child
  }

  const childOf = (table: Dict, key: Key, empty: unknown): unknown =>
    bare(reading.get(table, nameOf(key)) ?? put(table, key, reading.wrap(empty, ...key.range)))

  /** The table that dotted keys lead to, with its depth. An array of tables leads to its last. */
  function descend(from: Dict, keys: Key[], fromDepth: number): [Dict, number] {
    let [table, depth] = [from, fromDepth]
    for (const key of keys) {
      const child = childOf(table, key, reading.dict())
      depth += Array.isArray(child) ? 2 : 1
      reading.checkDepth(depth, key.range[0])
      table = (Array.isArray(child) ? bare(child.at(-1)) : child) as Dict
    }
    return [table, depth]
  }

  function fill(table: Dict, pairs: AST.TOMLKeyValue[], depth: number): Dict {
    for (const { key, value } of pairs) {
      const [holder, level] = descend(table, key.keys.slice(0, -1), depth)
      put(holder, key.keys.at(-1) as Key, readValue(value, level + 1))
    }
    return table
  }

  function scalarOf(node: AST.TOMLValue): unknown {
    if (node.kind === 'integer' || node.kind === 'float') {
      const value = node.kind === 'integer' ? node.bigint : node.value
      return numberOf(reading, value, reading.text.slice(...node.range), node.range[0], options)
    }
    if (!('datetime' in node)) return node.value
    return options.exact ? tomlDate(node.datetime) : node.datetime
  }

  function readValue(node: AST.TOMLContentNode, depth: number): unknown {
    if (node.type === 'TOMLValue') return reading.wrap(scalarOf(node), ...node.range)
    reading.checkDepth(depth, node.range[0])
    const value =
      node.type === 'TOMLArray'
        ? node.elements.map((item) => readValue(item, depth + 1))
        : fill(reading.dict(), node.body, depth)
    return reading.wrap(value, ...node.range)
  }

  const root = reading.dict()
  const program = parse(reading)
  if (options.findings) options.findings.outline = () => outlineToml(reading.source.text, program)
  for (const node of program.body[0].body) {
    if (node.type === 'TOMLKeyValue') fill(root, [node], 1)
    else {
      const { keys } = node.key
      if (node.kind === 'array') {
        const tables = childOf(descend(root, keys.slice(0, -1), 1)[0], keys.at(-1) as Key, [])
        ;(tables as unknown[]).push(reading.wrap(reading.dict(), ...node.range))
      }
      const [table, depth] = descend(root, keys, 1)
      fill(table, node.body, depth)
    }
  }
  return reading.wrap(root, 0, reading.source.text.length)
}

export const syntax: Codec['syntax'] = foreignSyntax(['toml', '.toml'], read, '#')
