import {
  addEntry,
  type Dict,
  isDict,
  lineEnd,
  type Node,
  numberAt,
  type Reading,
  skipNumber,
  skipWord,
} from '@cfg/core/internal-kit'
import { isQuote, Scanner } from './scan.js'
import { Raw, Reference } from './values.js'

const DOT = 46
const AT = 64
const OPEN_ARRAY = 91
const CLOSE_ARRAY = 93
const OPEN_TABLE = 123
const CLOSE_TABLE = 125

export const isAssignment = (code: number): boolean => code === 61 || code === 58

/** A value without its node. */
export const held = (reading: Reading, value: unknown): unknown =>
  reading.placed ? (value as Node | undefined)?.value : value

/** The node of `prefix >> [ ... ]`. */
export interface PrefixedArray extends Node {
  prefix: readonly string[]
  /** The offset of the `[`. */
  open: number
}

export const isPrefixed = (node: Node): node is PrefixedArray => 'prefix' in node

/** Reads entries and values. What else may stand among the entries is left to `statement`. */
export abstract class DataReader extends Scanner {
  /** Above 0 inside what `@` discards. */
  discarding = 0

  /** Reads the rest of a statement whose first word, `name`, began at `start`. */
  abstract statement(name: string, start: number, depth: number): void

  /** entry = '@'? (key assignment | statement) (';' | ',')? */
  entry(table: Dict, depth: number): void {
    if (this.code === AT) {
      this.mark(1, '@')
      this.discarding++
      this.#keyed(this.reading.dict(), depth, this.offset)
      this.discarding--
    } else this.#keyed(table, depth, this.offset)
    this.separator()
  }

  /** assignment = '.' key assignment | ('=' | ':') value */
  #keyed(table: Dict, depth: number, entry: number): void {
    const { reading } = this
    const keyStart = this.offset
    const key = this.key()
    const keyEnd = this.end
    const isDotted = this.code === DOT
    if (!isDotted && !isAssignment(this.code)) {
      if (keyStart !== entry) this.missingAssignment()
      this.statement(key, keyStart, depth)
      return
    }
    this.report(keyStart, 'lead')
    this.mark(1, isDotted ? '.' : ' = ')

    const start = this.offset
    let earlier: unknown
    let value: unknown
    if (isDotted || this.code === OPEN_TABLE) {
      earlier = reading.get(table, key)
      if (!isDict(held(reading, earlier))) earlier = undefined
      const inner = (held(reading, earlier) as Dict | undefined) ?? reading.dict()
      reading.checkDepth(depth + 1, start)
      if (isDotted) this.#keyed(inner, depth + 1, entry)
      else this.#table(inner, depth + 1)
      value = reading.wrap(inner, start, this.end)
    } else value = this.#value(depth + 1)

    if (reading.placed) (value as Node).keyed(keyStart, keyEnd, entry)
    if (earlier === undefined)
      addEntry(
        reading,
        table,
        key,
        value,
        keyStart,
        keyEnd,
        key && !this.discarding ? undefined : 'last',
      )
    else if (reading.placed) (earlier as Node).also(value as Node)
  }

  missingAssignment(): never {
    const at = this.offset > lineEnd(this.text, this.end) ? this.end : this.offset
    const hint = 'Write key = value. Quote a key that holds more than letters, digits, - and _.'
    return this.fail('expected = or : after the key.', hint, at)
  }

  /** table = '{' entry* '}' */
  #table(table: Dict, depth: number): void {
    const start = this.offset
    this.sketch?.open(start, '{')
    this.advance(start + 1)
    while (this.code !== CLOSE_TABLE) {
      if (this.code < 0 || this.code === CLOSE_ARRAY) {
        this.fail('this table is never closed.', 'Add the closing }.', start, 'open-table')
      }
      this.entry(table, depth)
    }
    this.sketch?.close(this.offset)
    this.advance(this.offset + 1)
  }

  /** array = '[' (value (';' | ',')?)* ']' */
  #array(depth: number): unknown[] {
    const start = this.offset
    const items: unknown[] = []
    this.reading.checkDepth(depth, start)
    this.sketch?.open(start, '[')
    this.advance(start + 1)
    while (this.code !== CLOSE_ARRAY) {
      if (this.code < 0 || this.code === CLOSE_TABLE || isAssignment(this.code)) {
        this.fail(
          'this array is never closed.',
          'Add the closing ]. Keys belong in a { table }.',
          start,
          'open-array',
        )
      }
      this.item(items, depth + 1)
    }
    this.sketch?.close(this.offset)
    this.advance(this.offset + 1)
    return items
  }

  item(items: unknown[], depth: number): void {
    items.push(this.#value(depth))
    this.separator()
  }

  /** value = string | lines | number | boolean | array | table | raw | path ('>>' array)? */
  #value(depth: number): unknown {
    const { reading, text, code, offset: start } = this
    if (code === OPEN_ARRAY) return reading.wrap(this.#array(depth), start, this.end)
    if (code === OPEN_TABLE) {
      const table = reading.dict()
      reading.checkDepth(depth, start)
      this.#table(table, depth)
      return reading.wrap(table, start, this.end)
    }

    let value: unknown
    if (isQuote(code))
      value = (text.charCodeAt(start + 1) === code ? this.lines() : undefined) ?? this.string()
    else if (code === 60 && text.charCodeAt(start + 1) === 47) value = new Raw(this.raw())
    else if (code < 58) value = this.#number()
    else {
      value = this.#path()
      if (this.code === 62 && value instanceof Reference)
        return this.#prefixed(value.path, start, depth)
    }
    this.report(start, 'last')
    return reading.wrap(value, start, this.end)
  }

  #notAValue(): never {
    return this.fail('expected a value.', 'Put text in quotes.')
  }

  #number(): number | bigint {
    const { text, offset } = this
    const end = skipNumber(text, offset)
    if (end < 0) this.#notAValue()
    if (text.charCodeAt(end) === DOT || skipWord(text, end) > end) {
      this.fail('this is not a number.', 'Put it in quotes to keep it as text.')
    }
    this.advance(end)
    return numberAt(this.reading, offset, end)
  }

  /** path = word ('.' key)*, with no space inside */
  #path(): Reference | boolean {
    const { text, offset } = this
    if (
      !(this.code > 96 && this.code < 123) &&
      !/^[\p{L}_]/u.test(text.slice(offset, offset + 2))
    ) {
      this.#notAValue()
    }
    const first = this.key()
    if (text.charCodeAt(this.end) !== DOT && (first === 'true' || first === 'false'))
      return first === 'true'
    const path = [first]
    while (text.charCodeAt(this.end) === DOT) {
      this.offset = this.end + 1
      this.code = text.charCodeAt(this.offset)
      path.push(this.key('a key after the dot'))
    }
    return new Reference(path)
  }

  #prefixed(prefix: readonly string[], start: number, depth: number): unknown {
    const hint = 'Write prefix >> [ a b ].'
    this.report(start, 'lead')
    if (this.text[this.offset + 1] !== '>') this.fail('expected >>.', hint)
    this.mark(2, ' >> ')
    if (this.code !== OPEN_ARRAY) this.fail('expected an array after >>.', hint)
    const open = this.offset
    const items = this.#array(depth)
    items.forEach((item, index) => {
      const value = held(this.reading, item)
      if (!(value instanceof Reference)) return
      const whole = new Reference([...prefix, ...value.path])
      if (this.reading.placed) (item as Node).value = whole
      else items[index] = whole
    })
    const array = this.reading.wrap(items, start, this.end)
    return this.reading.placed ? Object.assign(array as Node, { prefix, open }) : array
  }
}
