import { isDict, type Writing, writeArray } from '@cfg/core/internal-kit'
import { Raw, Reference } from '../values.js'
import { freeNames, moduleHeader } from './nix-names.js'

const STYLE = { unit: '  ', separator: '', gap: ' ' }
const PLAIN_NAME = /^(?!(assert|else|if|in|inherit|let|or|rec|then|with)$)[A-Za-z_][\w'-]*$/
const ESCAPES: Record<string, string> = { '\n': 'n', '\r': 'r', '\t': 't' }
const LEAST_INTEGER = -(2n ** 63n)
const LEAST_NORMAL_FLOAT = 2 ** -1022

/** Writes a NixOS module: one attribute set, with the module arguments that it uses in scope. */
export function writeNix(writing: Writing, table: unknown): string {
  const names = new Set<string>()

  function string(text: string): string {
    if (text.includes('\0')) writing.refuse('a Nix string cannot hold a NUL.')
    return `"${text.replace(/["\\\n\r\t]|\$(?=\{)/g, (char) => `\\${ESCAPES[char] ?? char}`)}"`
  }

  const name = (key: string): string => (PLAIN_NAME.test(key) ? key : string(key))

  function number(value: number | bigint): string {
    if (typeof value === 'bigint') {
      if (BigInt.asIntN(64, value) !== value) writing.refuse('a Nix integer must fit in 64 bits.')
      // Nix negates a positive literal, and this one's would overflow.
      return value === LEAST_INTEGER ? `${value + 1n} - 1` : `${value}`
    }
    if (value && Math.abs(value) < LEAST_NORMAL_FLOAT) {
      writing.refuse('this number is too small for Nix.')
    }
    // Without a point, Nix reads 1e5 as 1 applied to e5.
    return writing.literal(value).replace(/^(-?\d+)e/, '$1.0e')
  }

  function attributes(dict: object, margin: string): string {
    const inner = margin + STYLE.unit
    let lines = ''
    for (const key of writing.keys(dict)) {
      const child = writing.enterKey(dict, key)
      const head = `${inner}${name(key)} = `
      lines += `${head}${expression(child, inner, head.length - 1)};`
      writing.leave()
    }
    return lines ? `{${lines}${margin}}` : '{ }'
  }

  function item(value: unknown, margin: string): string {
    const text = expression(value, margin, margin.length - 1)
    return text.startsWith('-') ? `(${text})` : text
  }

  function expression(value: unknown, margin: string, used: number): string {
    if (typeof value === 'string') return string(value)
    if (typeof value === 'number' || typeof value === 'bigint') return number(value)
    if (value instanceof Reference) {
      names.add(value.path[0] as string)
      if (PLAIN_NAME.test(value.path[0] as string)) return value.path.map(name).join('.')
      writing.refuse('this path does not start with a Nix name.', 'Put text in quotes.')
    }
    if (value instanceof Raw) {
      if (!value.text.trim()) writing.refuse('an empty raw block is not a Nix value.')
      for (const free of freeNames(value.text)) names.add(free)
      // On lines of its own and in parentheses, it is one value even if it ends in a comment.
      return `(\n${value.text}${margin})`
    }
    if (Array.isArray(value)) return writeArray(writing, value, STYLE, margin, used, item)
    return isDict(value) ? attributes(value, margin) : writing.literal(value)
  }

  const body = attributes(table as object, '\n')
  return `${moduleHeader(names)}\n\n${body}\n`
}
