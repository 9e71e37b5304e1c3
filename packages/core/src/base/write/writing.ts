import { CfgError, invalidArgument } from '../errors/error.js'
import { guardStack, MAX_DEPTH, tooDeep } from '../errors/limits.js'
import { aboutPath } from '../errors/path.js'
import { withEol } from '../text/lines.js'
import type { Path, Stringify, WriteOptions } from '../types/public.js'
import { Numeral, numberText } from './numeral.js'

/** A format's writer. It returns whole lines that end in LF. */
export type Write<Options> = (writing: Writing, value: unknown, options: Options) => string

/** One of our own objects, such as a document. A symbol for a name would keep each in every bundle. */
export interface StandIn {
  /** `format` names the format of its `toString()`, if that is a whole file. */
  '~standsFor'?(): { data: unknown; format?: string }
}

/** One pass of a writer over a value: it keeps the path, so that a refusal can name it. */
export class Writing {
  /** Gives what a writer makes of an object that it has a spelling for, such as a date. */
  adopt: ((value: object) => unknown) | undefined
  readonly #path: (string | number)[]
  readonly #sortKeys: WriteOptions['sortKeys']
  readonly #maxDepth: number

  constructor(options: WriteOptions = {}, path: Path = []) {
    this.#path = [...path]
    this.#sortKeys = options.sortKeys
    this.#maxDepth = options.maxDepth ?? MAX_DEPTH
  }

  /** The keys of a dictionary, in the order to write them. */
  keys(dict: object): string[] {
    let keys: string[]
    if (dict instanceof Map) {
      keys = [...dict.keys()]
    } else keys = Object.keys(dict)
    const order = this.#sortKeys
    return order ? keys.sort(typeof order === 'function' ? order : undefined) : keys
  }

  /** Steps down to a dictionary's value. `undefined` is to be skipped. Pair it with `leave`. */
  enterKey(dict: object, key: string): unknown {
    this.#path.push(key)
    return this.resolve(
      dict instanceof Map ? dict.get(key) : (dict as Record<string, unknown>)[key],
    )
  }

  /** Steps down to a list's item. Pair it with `leave`. */
  enterItem(list: readonly unknown[], index: number): unknown {
    this.#path.push(index)
    return this.resolve(list[index])
  }

  /** Steps down to a value that the caller has in hand. Pair it with `leave`. */
  enter(step: string | number): void {
    this.#path.push(step)
  }

  leave(): void {
    this.#path.pop()
  }

  /** The value to write: what `toJSON` gives or an object stands for, or a `Map` with text keys. */
  resolve(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value
    const { toJSON } = value as { toJSON?: unknown }
    if (typeof toJSON === 'function') return this.adopt?.(value) ?? this.#plain(toJSON.call(value))
    return value.constructor === Object || Array.isArray(value) ? value : this.#plain(value)
  }

  #plain(value: unknown): unknown {
    if (value instanceof Map) return this.#withTextKeys(value)
    if (!isDict(value)) return value
    const standIn = (value as StandIn)['~standsFor']?.()
    if (standIn) return standIn.data
    // Its content is private, so `{}` would lose it.
    const prototype: unknown = Object.getPrototypeOf(value)
    return prototype && Object.getPrototypeOf(prototype) && !Object.keys(value).length
      ? this.refuse('an instance of a class that shows no fields cannot be written.')
      : value
  }

  #withTextKeys(map: Map<unknown, unknown>): Map<unknown, unknown> {
    if ([...map.keys()].every((key) => typeof key === 'string')) return map
    const copy = new Map<string, unknown>()
    for (const [key, value] of map) {
      if (typeof key === 'object') this.refuse('a key must be text or a number.')
      const text = this.text(key)
      if (copy.has(text)) this.refuse(`two keys are both written as ${text}.`)
      copy.set(text, value)
    }
    return copy
  }

  checkDepth(depth: number): void {
    if (depth <= this.#maxDepth) return
    throw new CfgError({
      ...tooDeep(this.#maxDepth),
      path: [...this.#path],
      hint: 'Does the value contain itself?',
    })
  }

  /** A scalar as text, for the formats that hold nothing else. */
  text(value: unknown): string {
    if (typeof value === 'string') return value
    if (typeof value === 'number') return numberText(value)
    if (typeof value === 'boolean' || typeof value === 'bigint') return String(value)
    if (value instanceof Numeral) return value.text
    return value === null ? '' : this.refuseKind(value)
  }

  /** A number or boolean, for the formats that have typed values. */
  literal(value: unknown): string {
    if (typeof value === 'object' && value instanceof Numeral) {
      this.literal(this.number(value))
      return `${value}`
    }
    if (typeof value === 'number' && !Number.isFinite(value)) {
      this.refuse('a number that is not finite cannot be written.')
    }
    return value === null ? this.refuseKind(value) : this.text(value)
  }

  /** The value of a numeral, for the formats that have typed values. */
  number(numeral: Numeral): number | bigint {
    if (!numeral.isOutOfRange) return numeral.value
    return this.refuse('a double cannot hold this number.', 'Put it in quotes to keep it as text.')
  }

  /** The top-level value, which must be a dictionary. */
  topDict(value: unknown): object {
    return isDict(value)
      ? value
      : this.refuse(`the top level must be an object, not ${kindOf(value)}.`)
  }

  refuseKind(value: unknown): never {
    return this.refuse(`${kindOf(value)} cannot be written.`)
  }

  refuse(reason: string, hint?: string): never {
    const path = [...this.#path]
    throw new CfgError({ code: 'unrepresentable', reason: aboutPath(path, reason), path, hint })
  }
}

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1)

/** Whether a value is written as keys and values. A `Set` or `RegExp` would lose its content. */
export function isDict(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false
  return value.constructor === Object || value instanceof Map || tagOf(value) === 'Object'
}

function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value)
  if (Array.isArray(value)) return 'a list'
  return `a ${typeof value === 'object' ? tagOf(value) : typeof value}`
}

export function checkEol(eol: string): string {
  if (/^(\n|\r\n?)$/.test(eol)) return eol
  throw invalidArgument("eol must be '\\n', '\\r\\n' or '\\r'.")
}

/** One level of indentation, from an `indent` option. */
export function indentUnit(indent: number | '\t', least: number, tabs = true): string {
  if (indent === '\t' && tabs) return indent
  if (typeof indent === 'number' && Number.isInteger(indent) && indent >= least && indent <= 64) {
    return ' '.repeat(indent)
  }
  throw invalidArgument(
    `indent must be a whole number from ${least} to 64${tabs ? ', or a tab' : ''}.`,
  )
}

/** Makes a format's `stringify`. */
export function stringifier<Options extends WriteOptions>(
  write: Write<Options>,
): Stringify<Options> {
  return (value, given) => {
    const options = { ...given } as Options
    const eol = checkEol(options.eol ?? '\n')
    const writing = new Writing(options)
    return withEol(guardStack(() => write(writing, writing.resolve(value), options)) || '\n', eol)
  }
}
