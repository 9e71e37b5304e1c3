import {
  addEntry,
  bare,
  type Dict,
  lineEnd,
  lineStart,
  type Node,
  type Reading,
} from '@cfg/core/internal-kit'
import { Scanner } from './scan.js'
import type { ParseOptions } from './types.js'

const [LF, HASH, COMMA, DOT, EQUALS] = [10, 35, 44, 46, 61]
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_TABLE, CLOSE_TABLE] = [91, 93, 123, 125]

/** How a table is written: by its `[header]`, as the start of a longer one, or by a dotted key. */
export type Form = 'header' | 'implicit' | 'dotted'

/** One place where a table is written. An inline table has no form. */
export interface Part extends Node {
  form?: Form
}

const KEY = String.raw`(?:[\w-]+|"[^"\n]*"|'[^'\n]*')(?:[ \t]*\.[ \t]*(?:[\w-]+|"[^"\n]*"|'[^'\n]*'))*`
const PAIR = /* @__PURE__ */ new RegExp(String.raw`[ \t]*${KEY}[ \t]*=`, 'y')
const HEADER = /* @__PURE__ */ new RegExp(String.raw`\[\[?${KEY}\]\]?[ \t]*[#\n]`, 'y')

function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset
  return pattern.test(text)
}

function aboutValue(rest: string): [reason: string, hint: string] {
  if (/^($|[#,\]}])/.test(rest)) return ['expected a value.', 'TOML has no empty values. Write "".']
  if (/^\d+-\d+-|^\d+:/.test(rest))
    return [
      'this is not a date or a time.',
      'Write it as 2026-01-31T08:00:00Z, or put it in quotes.',
    ]
  if (/^[-+]?0\d/.test(rest))
    return ['a number has no leading zero.', 'Drop it, write 0o for octal, or put it in quotes.']
  if (/^(null|none|nil)\b/i.test(rest)) return ['TOML has no null.', 'Leave the key out.']
  if (/^(true|false)\b/i.test(rest))
    return ['this is not a value.', 'Write true or false, in lower case.']
  return ['this is not a value.', 'Put text in quotes.']
}

/** Leaves brackets that are never closed, for the next line that is a statement. */
class Unclosed {}

class Reader extends Scanner {
  /** The tables, and arrays of tables, that may yet gain a key. What is inline is complete. */
  readonly #forms = new Map<unknown, Form>()
  /** The brackets that are open. */
  readonly #openers: number[] = []
  /** The nodes of the header in force, which end where its last pair does. */
  #section: Node[] = []
  #depth = 1

  /** toml = (pair | header)*, each on a line of its own */
  document(): unknown {
    const { text, reading } = this
    const root = reading.dict()
    let table = root
    for (let code = this.gap(); code >= 0; code = this.gap()) {
      try {
        if (code === OPEN_ARRAY) table = this.#header(root)
        else this.#pair(table, this.#depth)
      } catch (error) {
        if (!(error instanceof Unclosed)) throw error
        this.#openers.length = 0
        continue
      }
      for (const part of this.#section) part.end = this.at
      const next = this.blanks()
      if (next === LF || next === HASH) continue
      const hint =
        next === COMMA ? 'Remove the comma.' : 'Start a new line, or put the text in quotes.'
      this.mistake('expected the end of the line.', this.at, hint)
      this.at = lineEnd(text, this.at)
    }
    return reading.wrap(root, 0, reading.source.text.length)
  }

  /** Notes one more place where a table is written. */
  #part(table: Dict, form: Form, keyStart: number, entry: number, known?: unknown): unknown {
    const part = this.reading.wrap(table, form === 'dotted' ? keyStart : entry, this.at) as Part
    if (!this.reading.placed) return part
    part.keyed(keyStart, this.at, entry).form = form
    ;(known as Node | undefined)?.also(part)
    return part
  }

  /** Adds a table. If its key is taken, that is a mistake, and the table is nobody's. */
  #open(holder: Dict, key: string, form: Form, keyStart: number, entry: number): unknown {
    const table = this.reading.dict()
    const part = this.#part(table, form, keyStart, entry)
    addEntry(this.reading, holder, key, part, keyStart, this.at, 'error')
    this.#forms.set(table, form)
    return part
  }

  /** header = '[' key ']' | '[[' key ']]' */
  #header(root: Dict): Dict {
    const { text, reading, at: entry } = this
    const isArray = text.charCodeAt(entry + 1) === OPEN_ARRAY
    this.at += isArray ? 2 : 1
    this.#section = []
    this.#depth = 1
    let table = root
    for (let isLast = false; !isLast; ) {
      this.blanks()
      const keyStart = this.at
      const key = this.key()
      if (key === undefined) return this.#skipLine(reading.dict())
      const keyEnd = this.at
      isLast = this.blanks() !== DOT
      const next = isLast ? this.at : this.at + 1
      this.at = keyEnd
      const part = this.#step(table, key, keyStart, entry, isLast, isArray)
      reading.checkDepth(this.#depth, keyStart)
      if (reading.placed) this.#section.push(part as Node)
      table = (reading.placed ? (part as Node).value : part) as Dict
      this.at = next
    }
    const closer = isArray ? ']]' : ']'
    if (text.startsWith(closer, this.at)) this.at += closer.length
    else {
      const hint = `Add ${closer}. A key with other marks than _ and - needs quotes.`
      this.mistake('this header is not closed.', this.at, hint)
      this.#skipLine(table)
    }
    return table
  }

  /** The table that one key of a header leads to. An array of tables leads to its last. */
  #step(
    holder: Dict,
    key: string,
    keyStart: number,
    entry: number,
    isLast: boolean,
    isArray: boolean,
  ): unknown {
    const { reading } = this
    const known = reading.get(holder, key)
    const value = reading.placed ? bare(known) : known
    const form = this.#forms.get(value)
    const own = isLast ? 'header' : 'implicit'
    const items = form && Array.isArray(value) ? value : undefined
    this.#depth += items || (isLast && isArray) ? 2 : 1
    if (isLast && isArray) {
      const item = this.#part(reading.dict(), own, keyStart, entry)
      const list = items ? known : reading.wrap([], entry, this.at)
      if (!items) addEntry(reading, holder, key, list, keyStart, this.at, 'error')
      const all = (reading.placed ? (list as Node).value : list) as unknown[]
      all.push(item)
      this.#forms.set(all, own)
      if (reading.placed) this.#extend(list as Node, item as Node)
      return item
    }
    if (items && !isLast) {
      const last = items.at(-1)
      const part = this.#part(bare(last) as Dict, own, keyStart, entry, last)
      if (reading.placed) this.#extend(known as Node, part as Node)
      return part
    }
    if (!form || (isLast && form !== 'implicit'))
      return this.#open(holder, key, own, keyStart, entry)
    if (isLast) this.#forms.set(value, own)
    return this.#part(value as Dict, own, keyStart, entry, known)
  }

  /** An array of tables is written wherever one of its items is. */
  #extend(list: Node, part: Node): void {
    const items = list.value as Node[]
    if (!list.gathered) Object.assign(list, { gathered: true, entry: part.entry })
    if (list.others) list.others.push(part)
    else if (part !== items.at(-1)) list.others = [...items, part]
    this.#section.push(list)
  }

  /** pair = key ('.' key)* '=' value */
  #pair(holder: Dict, level: number): void {
    const { reading, at: entry } = this
    let [table, depth] = [holder, level]
    let parts: Node[] | undefined
    for (;;) {
      const keyStart = this.at
      const key = this.key()
      const keyEnd = this.at
      const mark = key === undefined ? -1 : this.blanks()
      if (mark === EQUALS) {
        this.at++
        const value = this.#value(this.blanks(), depth + 1)
        if (reading.placed) (value as Node).keyed(keyStart, keyEnd, entry)
        addEntry(reading, table, key as string, value, keyStart, keyEnd, 'error')
        if (parts) for (const part of parts) part.end = this.at
        return
      }
      if (mark !== DOT) {
        const hint =
          this.text[this.at] === ':' ? 'Write = in place of the colon.' : 'Write key = value.'
        if (key !== undefined) this.mistake('expected = after the key.', this.at, hint)
        this.#skipFaulty()
        return
      }
      const next = this.at + 1
      this.at = keyEnd
      reading.checkDepth(++depth, keyStart)
      const known = reading.get(table, key as string)
      const form = this.#forms.get(bare(known))
      const part =
        form === 'dotted' || form === 'implicit'
          ? this.#part(bare(known) as Dict, 'dotted', keyStart, entry, known)
          : this.#open(table, key as string, 'dotted', keyStart, entry)
      table = bare(part) as Dict
      this.#forms.set(table, 'dotted')
      if (reading.placed) parts = [...(parts ?? []), part as Node]
      this.at = next
      this.blanks()
    }
  }

  #value(code: number, depth: number): unknown {
    const { reading, text, at: start } = this
    const isBracket = code === OPEN_ARRAY || code === OPEN_TABLE
    let value = isBracket ? this.#bracketed(code + 2, depth) : this.scalar(code)
    if (value === undefined) {
      this.#checkClosed()
      const [reason, hint] = aboutValue(
        text.slice(start, Math.min(lineEnd(text, start), start + 20)),
      )
      this.mistake(reason, start, hint)
      this.#skipFaulty()
      value = ''
    }
    return reading.wrap(value, start, this.at)
  }

  /** array = '[' value,* ']'    inline-table = '{' pair,* '}' */
  #bracketed(closer: number, depth: number): unknown {
    this.reading.checkDepth(depth, this.at)
    this.#openers.push(this.at++)
    const holder = closer === CLOSE_ARRAY ? [] : this.reading.dict()
    for (let code = this.gap(); code !== closer; ) {
      const start = this.at
      if (code < 0 || (code === OPEN_ARRAY && closer === CLOSE_TABLE)) this.#checkClosed()
      if (closer === CLOSE_ARRAY) (holder as unknown[]).push(this.#value(code, depth + 1))
      else this.#pair(holder as Dict, depth)
      const end = this.at
      code = this.gap()
      if (code === COMMA) this.at++
      else if (code !== closer) {
        this.#checkClosed(true)
        const wanted = String.fromCharCode(closer)
        this.mistake(`expected a comma or ${wanted}.`, end, 'Put a comma between the items.')
        if (code === CLOSE_ARRAY || code === CLOSE_TABLE) break
        if (this.at === start) this.at++
      }
      code = this.gap()
    }
    this.at++
    this.#openers.pop()
    return holder
  }

  /** Where a new statement seems to start, the mistake is a bracket that was never closed. */
  #checkClosed(followsItem = false): void {
    const { text, at } = this
    const line = at < text.length ? lineStart(text, at) : at
    const opener = this.#openers.findLast((offset) => offset < line)
    if (opener === undefined) return
    // An inline table that goes on over several lines has nothing after its brace, as a rule.
    const holdsPairs =
      text[opener] === '{' &&
      (!followsItem || /^\{[ \t]*[#\n]/.test(text.slice(opener, opener + 80)))
    const isStatement =
      (!holdsPairs && matchesAt(PAIR, text, line)) || matchesAt(HEADER, text, line)
    if (at < text.length && !isStatement) return
    const closer = text[opener] === '[' ? ']' : '}'
    this.mistake(`this ${text[opener]} is never closed.`, opener, `Add the closing ${closer}.`)
    this.at = line
    throw new Unclosed()
  }

  /** Goes on at the end of the line, or inside brackets, at the end of the item. */
  #skipFaulty(): void {
    const rest = this.text.slice(this.at, lineEnd(this.text, this.at))
    const stop = this.#openers.length ? rest.search(/[,\]}]/) : rest.search(/[[{]\s*$/)
    this.at += stop < 0 ? rest.length : stop
    if (stop >= 0 && !this.#openers.length) this.#value(rest.charCodeAt(stop), 1)
  }

  #skipLine(table: Dict): Dict {
    this.at = lineEnd(this.text, this.at)
    return table
  }
}

export const read = (reading: Reading, options: ParseOptions): unknown =>
  new Reader(reading, options).document()
