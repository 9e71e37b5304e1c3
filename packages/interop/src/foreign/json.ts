import {
  addEntry,
  type Dict,
  lookalikeHint,
  numberAt,
  type Reading,
  writeJson,
} from '@cfg/core/internal'
import { printParseErrorCode, visit } from 'jsonc-parser'
import type { Codec, CodecOptions } from '../codec.js'
import { asReason, float, foreignCodec } from './codec.js'

interface Open {
  holder: Dict | unknown[]
  start: number
  key?: [text: string, start: number, end: number]
}

function hintAt(text: string, offset: number): string | undefined {
  if (/[\]}]/.test(text.charAt(offset)) && text.slice(0, offset).trimEnd().endsWith(',')) {
    return 'Remove the comma after the last item.'
  }
  if (text[offset] === '/' || text[offset] === '#') return 'JSON has no comments.'
  return /['\p{L}]/u.test(text.charAt(offset)) ? 'Put text in double quotes.' : undefined
}

function read(reading: Reading, options: CodecOptions): unknown {
  const { text } = reading
  const top: unknown[] = []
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

  function numberOf(start: number, stop: number): unknown {
    const value = numberAt(reading, start, stop)
    return /[.e]/i.test(text.slice(start, stop)) ? float(value as number, options) : value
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
        add(typeof value === 'number' ? numberOf(offset, stop) : value, offset, stop)
      },
      onError(code, offset) {
        const words = printParseErrorCode(code).replace(/\B[A-Z]/g, (c) => ` ${c.toLowerCase()}`)
        const hint = lookalikeHint(text, offset) ?? hintAt(text, offset)
        reading.syntaxError(asReason(words), offset, hint)
      },
    },
    { disallowComments: true },
  )
  return top[0]
}

export const codec: Codec = foreignCodec(read, writeJson)
