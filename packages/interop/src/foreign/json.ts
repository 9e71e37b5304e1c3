import type { StringifyOptions } from '@cfg/all'
import {
  addEntry,
  type Dict,
  indentUnit,
  lookalikeHint,
  type Node,
  type Reading,
  type Span,
  type Writing,
} from '@cfg/core/internal-kit'
import { writeJson } from '@cfg/onefig/internal-targets'
import { printParseErrorCode, visit } from 'jsonc-parser'
import type { Codec, CodecOptions } from '../codec.js'
import { outlineOfTree } from '../comments/tree-outline.js'
import { asReason, foreignCodec, foreignSyntax, numberOf } from './codec.js'

interface Open {
  holder: Dict | unknown[]
  start: number
  key?: [text: string, start: number, end: number]
}

const AS_JSONC = 'or read the file as JSONC: name it .jsonc, or pass --from jsonc.'

function hintAt(text: string, offset: number): string | undefined {
  if (/[\]}]/.test(text.charAt(offset)) && text.slice(0, offset).trimEnd().endsWith(',')) {
    return `Remove the comma after the last item, ${AS_JSONC}`
  }
  if (text[offset] === '/') return `JSON has no comments. Remove this one, ${AS_JSONC}`
  if (text[offset] === '#') return 'JSON has no comments, and those of JSONC start with //.'
  return /['\p{L}]/u.test(text.charAt(offset)) ? 'Put text in double quotes.' : undefined
}

function read(reading: Reading, options: CodecOptions, lenient: boolean): unknown {
  const { text } = reading
  const top: unknown[] = []
  const comments: Span[] = []
  const open: Open[] = [{ holder: top, start: 0 }]

  function add(value: unknown, start: number, end: number): void {
    const { holder, key } = open.at(-1) as Open
    const child = reading.wrap(value, start, end)
    if (!key) (holder as unknown[]).push(child)
    else addEntry(reading, holder as Dict, key[0], child, key[1], key[2])
  }

  function begin(holder: Open['holder'], start: number): void {
    reading.checkDepth(open.length, start)
    open.push({ holder, start })
  }

  function end(offset: number): void {
    const { holder, start } = open.pop() as Open
    add(holder, start, offset + 1)
  }

  function numberIn(start: number, stop: number): unknown {
    const literal = text.slice(start, stop)
    // JSON has one kind of number, so its -0 keeps its sign.
    const value = /[.e]|^-0$/i.test(literal) ? Number(literal) : BigInt(literal)
    return numberOf(reading, value, literal, start, options)
  }

  visit(
    text,
    {
      onObjectBegin: (offset) => begin(reading.dict(), offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty(key, offset, length) {
        ;(open.at(-1) as Open).key = [key, offset, offset + length]
      },
      onLiteralValue(value: unknown, offset, length) {
        const stop = offset + length
        add(typeof value === 'number' ? numberIn(offset, stop) : value, offset, stop)
      },
      onComment: (start, length) => void comments.push({ start, end: start + length }),
      onError(code, offset) {
        const words = printParseErrorCode(code).replace(/\B[A-Z]/g, (c) => ` ${c.toLowerCase()}`)
        const hint = lookalikeHint(text, offset) ?? hintAt(text, offset)
        reading.source.fail('syntax', asReason(words), offset, hint)
      },
    },
    { disallowComments: !lenient, allowTrailingComma: lenient, allowEmptyContent: lenient },
  )
  const root = top.length ? top[0] : reading.wrap(null, text.length, text.length)
  if (options.findings)
    options.findings.outline = () =>
      outlineOfTree(root as Node, { comments, unit: '  ', follows: 'token' })
  return root
}

const write = (writing: Writing, data: unknown, { indent = 2 }: StringifyOptions): string =>
  writeJson(writing, data, indentUnit(indent, 0))

export const json: Codec = foreignCodec(
  foreignSyntax(['json', '.json'], (reading, options) => read(reading, options, false)),
  write,
)

/** JSON with comments and trailing commas. */
export const jsonc: Codec = foreignCodec(
  foreignSyntax(['jsonc', '.jsonc'], (reading, options) => read(reading, options, true), '//'),
  write,
)
