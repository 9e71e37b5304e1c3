import type { MistakeKind } from '../errors/details.js'
import { CfgError, invalidArgument } from '../errors/error.js'
import type { ErrorCode } from '../errors/issue.js'
import { guardStack, MAX_DEPTH, tooDeep } from '../errors/limits.js'
import { toSource } from '../text/encoding.js'
import type { Source } from '../text/source.js'
import type { Input, Parse, ReadOptions } from '../types/public.js'

export type Dict = Record<string, unknown> | Map<string, unknown>

/** A format's grammar. It returns the data, wrapped in nodes if `reading.placed`. */
export type Read<Options> = (reading: Reading, options: Options) => unknown

/** Plain reading keeps no places, so it throws this at a repeated key, and looks again for the first. */
export class RepeatedKey {
  /** Where each dictionary first has the key. */
  readonly firsts: Map<Dict, [Source, number]> = new Map()

  constructor(readonly key: string) {}
}

/** One pass of a reader over one document: the text, the limits and the building of plain data. */
export class Reading {
  /**
   * The text with every CR turned into LF, and ending in LF. Offsets stay true, and a CRLF
   * becomes a line end and an empty line, which every grammar skips.
   */
  readonly text: string
  readonly maxDepth: number
  readonly onDuplicate: string
  /** Whether values are wrapped in nodes, which a `PlacedReading` does. */
  declare readonly placed?: boolean
  readonly #keys: string[] = Array(256).fill('')

  constructor(
    readonly source: Source,
    options: ReadOptions & { onDuplicate?: unknown },
    readonly maps?: boolean,
    readonly search?: RepeatedKey,
  ) {
    const text = source.text.replaceAll('\r', '\n')
    this.text = text.endsWith('\n') ? text : `${text}\n`
    this.maxDepth = options.maxDepth ?? MAX_DEPTH
    // A function is for the reader that takes one, and any other refuses the repeat.
    const policy = options.onDuplicate ?? 'error'
    this.onDuplicate = typeof policy === 'function' ? 'error' : (policy as string)
    if (!/^(error|first|last)$/.test(this.onDuplicate)) {
      throw invalidArgument("onDuplicate must be 'error', 'first' or 'last'.")
    }
  }

  /** The text of a key. Reusing one string for each spelling spares the engine hashing it anew. */
  key(start: number, end: number): string {
    const { text } = this
    const slot = (text.charCodeAt(start) * 31 + text.charCodeAt(end - 1) * 7 + end - start) & 255
    const key = text.slice(start, end)
    if (this.#keys[slot] !== key) this.#keys[slot] = key
    return this.#keys[slot] as string
  }

  dict(): Dict {
    return this.maps ? new Map() : {}
  }

  get(dict: Dict, key: string): unknown {
    if (this.maps) return (dict as Map<string, unknown>).get(key)
    // biome-ignore lint/suspicious/noPrototypeBuiltins: Object.hasOwn makes parsing slower
    return Object.hasOwnProperty.call(dict, key)
      ? (dict as Record<string, unknown>)[key]
      : undefined
  }

  put(dict: Dict, key: string, value: unknown): void {
    if (this.maps) (dict as Map<string, unknown>).set(key, value)
    else setOwn(dict as Record<string, unknown>, key, value)
  }

  /** The value, in a node if places are wanted. */
  wrap(value: unknown, _start: number, _end: number): unknown {
    return value
  }

  checkDepth(depth: number, offset: number): void {
    if (depth > this.maxDepth) {
      throw new CfgError({ ...tooDeep(this.maxDepth), ...this.source.place(offset) })
    }
  }

  /** A mistake that the reader can go on from. It throws, unless all mistakes are wanted. */
  mistake(
    reason: string,
    offset: number,
    hint?: string,
    kind?: MistakeKind,
    code: ErrorCode = 'syntax',
  ): void {
    this.source.fail(code, reason, offset, hint, kind)
  }
}

/** Sets an own property. Assigning to `__proto__` would change the prototype instead. */
export function setOwn(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== '__proto__') object[key] = value
  else
    Object.defineProperty(object, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    })
}

export function put(dict: Dict, key: string, value: unknown): void {
  if (dict instanceof Map) dict.set(key, value)
  else setOwn(dict, key, value)
}

/** The reader may have another copy of the class. */
const isRepeatedKey = (error: unknown): error is RepeatedKey => 'firsts' in Object(error)

/** Reads plain data. */
export function readData<Options extends ReadOptions>(
  read: Read<Options>,
  source: Source,
  options: Options,
  maps?: boolean,
): unknown {
  return guardStack(() => {
    try {
      return read(new Reading(source, options, maps), options)
    } catch (error) {
      if (!isRepeatedKey(error)) throw error
      return read(new Reading(source, options, maps, error), options)
    }
  }, source.name)
}

/** Makes a format's `parse`. */
export function parser<Data, MapData, Options extends ReadOptions>(
  read: Read<Options>,
): Parse<Data, MapData, Options> {
  return ((input: Input, given?: Options & { maps?: boolean }): unknown => {
    const options = { ...given } as Options & { maps?: boolean }
    return readData(read, toSource(input, options), options, options.maps)
  }) as Parse<Data, MapData, Options>
}
