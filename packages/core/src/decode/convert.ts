import { setOwn } from '../read/reading.js'
import type { Syntax, Traits } from '../syntax.js'
import type { Path } from '../types.js'
import { BOOLEAN_HINT, isOutOfRange, NUMBER_HINT, toBoolean, toNumber } from './scalars.js'
import type { Shape } from './shape.js'

/** What the converter knows about a value that it could not convert. */
export interface Note {
  path: Path
  reason: string
  hint: string | undefined
  /** An issue even if the schema would accept the value, since something would be lost. */
  firm: boolean
  /** The index of the repeat to point at. */
  repeat?: number
}

/** How well a value went into a branch of a union. Lower is better. */
interface Trial {
  branch: Shape
  result: unknown
  misfits: number
  doubts: number
}

type Dict = Record<string, unknown>

const isObject = (value: unknown): value is Dict =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** A value of the wrong kind is further from fitting than one with a few bad fields. */
const WRONG_KIND = 1_000_000

/** A lone value may be a row in a list of rows. More wrapping means a list of itself. */
const MAX_WRAPS = 2

/**
 * Turns text into what a shape wants. What does not convert is left as it is, for the schema to
 * refuse. The input is never changed, so a union can try each branch on it.
 */
export class Converter {
  readonly notes: Note[] = []
  readonly #traits: Traits
  readonly #collectionHint: Syntax<never>['collectionHint']
  readonly #path: (string | number)[] = []
  /** The choice made for each collection, without which nested unions take exponential time. */
  readonly #chosen = new Map<Shape, Map<unknown, Trial>>()
  #trying = 0
  #wraps = 0
  #misfits = 0
  /** Keys that a branch does not know, and text that it may not want. */
  #doubts = 0

  constructor({ traits, collectionHint }: Syntax<never>) {
    this.#traits = traits
    this.#collectionHint = collectionHint
  }

  convert(shape: Shape, value: unknown): unknown {
    switch (shape.kind) {
      case 'any':
        return value
      case 'never':
        this.#misfits++
        return value
      case 'union': {
        const { branches } = shape
        return branches.length === 1
          ? this.convert(branches[0] as Shape, value)
          : this.#union(shape, value)
      }
      case 'all':
        return shape.parts.reduce((result, part) => this.convert(part, result), value)
      case 'array':
        return this.#list(shape, value)
      case 'object':
        return this.#object(shape, value)
      default:
        return this.#scalar(shape, value)
    }
  }

  /** Converts the whole document. An empty one is like a key with nothing after it. */
  document(shape: Shape, data: unknown): unknown {
    return this.convert(shape, data ?? (shape.allows('null') || shape.allows('any') ? null : ''))
  }

  #child(shape: Shape, value: unknown, step: string | number): unknown {
    const misfits = this.#misfits
    this.#path.push(step)
    const result = this.convert(shape, value)
    this.#path.pop()
    // However wrong a child is, it is one misfit of its parent.
    if (this.#misfits > misfits) this.#misfits = misfits + 1
    return result
  }

  #isBlank(value: unknown): boolean {
    return this.#traits.isBlank?.(value) ?? false
  }

  #misfit(value: unknown, reason: string, hint?: string, more?: Partial<Note>): unknown {
    this.#misfits += WRONG_KIND
    if (!this.#trying)
      this.notes.push({ path: [...this.#path], reason, hint, firm: false, ...more })
    return value
  }

  #repeated(list: unknown[]): unknown {
    const hint = 'Keep only one of them.'
    return this.#misfit(list, `expected one value, found ${list.length}.`, hint, {
      firm: true,
      repeat: 1,
    })
  }

  #scalar(shape: Shape, value: unknown): unknown {
    const { kind } = shape
    let result = value
    if (typeof value === 'string') {
      if (kind === 'boolean') {
        result = toBoolean(value)
        if (result === undefined)
          return this.#misfit(value, 'expected true or false.', BOOLEAN_HINT)
      } else if (kind === 'null') {
        if (value) return this.#misfit(value, 'expected no value.')
        result = null
      } else if (kind !== 'string') {
        result = toNumber(value)
        if (result === undefined) return this.#misfit(value, 'expected a number.', NUMBER_HINT)
        if (isOutOfRange(result as number, value, kind === 'integer')) {
          const hint = 'To keep every digit, have the schema take it as a string.'
          return this.#misfit(value, 'this number is too large to hold exactly.', hint, {
            firm: true,
          })
        }
      }
    } else if (this.#isBlank(value)) {
      if (kind === 'boolean' && this.#traits.blankIsTrue) result = true
      else if (kind === 'null') result = null
      else return this.#misfit(value, 'expected a value after the key.')
    } else if (typeof value === 'object' && value !== null) {
      if (!Array.isArray(value) || !this.#traits.loneIsList) {
        return this.#misfit(
          value,
          `expected a single value, found ${isObject(value) ? 'keys' : 'a list'}.`,
        )
      }
      return value.length === 1 ? this.#scalar(shape, value[0]) : this.#repeated(value)
    }
    if (this.#trying) this.#judge(shape, result)
    return result
  }

  /** Applies the constraints that tell the branches of a union apart. */
  #judge(shape: Shape, value: unknown): void {
    const size = typeof value === 'string' ? value.length : Number(value)
    if (
      size < shape.least ||
      size > shape.most ||
      shape.excluded.includes(value) ||
      shape.choices?.includes(value) === false ||
      shape.pattern?.test(value as string) === false ||
      (shape.kind === 'integer' && !Number.isInteger(value))
    ) {
      this.#misfits++
    } else if (shape.formatted) this.#doubts++
  }

  #wrongCollection(value: unknown, wanted: string): unknown {
    const hint = typeof value === 'string' ? this.#collectionHint?.(value) : undefined
    return this.#misfit(value, `expected ${wanted}.`, hint)
  }

  #list(shape: Shape, value: unknown): unknown {
    const { loneIsList, rows } = this.#traits
    let list: unknown[]
    let wrapped = false
    if (this.#isBlank(value)) list = []
    else if (Array.isArray(value) && !(rows && typeof value[0] === 'string' && wantsRows(shape))) {
      list = value
    } else if (loneIsList && this.#wraps < MAX_WRAPS) {
      list = [value]
      wrapped = true
    } else return this.#wrongCollection(value, 'a list')

    if (list.length < shape.least || list.length > shape.most) this.#misfits++
    const wraps = this.#wraps
    this.#wraps = wrapped ? wraps + 1 : 0
    for (let index = 0; index < list.length; index++) {
      const item = this.#child(shape.tuple[index] ?? (shape.rest as Shape), list[index], index)
      if (item === list[index]) continue
      if (list === value) list = list.slice()
      list[index] = item
    }
    this.#wraps = wraps
    return list
  }

  #object(shape: Shape, value: unknown): unknown {
    let dict: Dict
    if (isObject(value)) dict = value
    else if (this.#isBlank(value)) dict = {}
    else if (
      Array.isArray(value) &&
      this.#traits.loneIsList &&
      value.every((item) => typeof item !== 'string' || this.#isBlank(item))
    ) {
      return value.length === 1 ? this.#object(shape, value[0]) : this.#repeated(value)
    } else return this.#wrongCollection(value, 'nested keys')

    const wraps = this.#wraps
    this.#wraps = 0
    for (const key of Object.keys(dict)) {
      const property = shape.property(key)
      if (!property) {
        this.#doubts++
        continue
      }
      const before = dict[key]
      const after = this.#child(property, before, key)
      if (after === before) continue
      if (dict === value) dict = { ...dict }
      dict[key] = after
    }
    this.#wraps = wraps

    if (!this.#trying && !this.#traits.missingIsEmpty) return dict
    for (const key of shape.required) {
      if (Object.hasOwn(dict, key)) continue
      if (this.#traits.missingIsEmpty && shape.property(key)?.allows('array')) {
        if (dict === value) dict = { ...dict }
        setOwn(dict, key, [])
      } else this.#misfits++
    }
    return dict
  }

  #try(branch: Shape, value: unknown): Trial {
    const misfits = this.#misfits
    const doubts = this.#doubts
    this.#trying++
    const result = this.convert(branch, value)
    this.#trying--
    const trial = {
      branch,
      result,
      misfits: this.#misfits - misfits,
      doubts: this.#doubts - doubts,
    }
    this.#misfits = misfits
    this.#doubts = doubts
    return trial
  }

  /** The branches whose constant fields the value has, or all if that rules out every one. */
  #byTag(branches: Shape[], value: unknown): Shape[] {
    if (!isObject(value)) return branches
    const tagged = branches.filter((branch) =>
      branch.required.every((key) => {
        const tag = branch.properties.get(key)
        if (!tag?.branches.every((option) => option.choices)) return true
        return Object.hasOwn(value, key) && !this.#try(tag, value[key]).misfits
      }),
    )
    return tagged.some((branch) => branch.kind === 'object') ? tagged : branches
  }

  #choose(union: Shape, value: unknown): Trial | undefined {
    let best: Trial | undefined
    for (const branch of this.#byTag(union.branches, value)) {
      const trial = this.#try(branch, value)
      // Between equal fits: the value as it stands, then null for empty text, then the first.
      const rank = ({ result }: Trial): number =>
        result === value ? 0 : result === null && value === '' ? 1 : 2
      const order = best
        ? trial.misfits - best.misfits || trial.doubts - best.doubts || rank(trial) - rank(best)
        : -1
      if (order < 0) best = trial
    }
    return best
  }

  #union(union: Shape, value: unknown): unknown {
    let chosen: Map<unknown, Trial> | undefined
    if (typeof value === 'object' && !this.#wraps) {
      chosen = this.#chosen.get(union) ?? new Map()
      this.#chosen.set(union, chosen)
    }
    const best = chosen?.get(value) ?? this.#choose(union, value)
    if (!best) return value
    chosen?.set(value, best)

    if (best.misfits && !this.#trying) {
      // Going through the nearest branch once more leaves notes on what did not fit.
      const noted = this.notes.length
      this.convert(best.branch, value)
      const last = this.notes.at(-1)
      const ambiguous = union.branches.filter((branch) => branch.kind !== 'null').length > 1
      const aboutThis = this.notes.length > noted && last?.path.length === this.#path.length
      if (ambiguous && aboutThis && !last.firm) this.notes.pop()
    }
    this.#misfits += best.misfits
    this.#doubts += best.doubts
    return best.result
  }
}

function wantsRows(list: Shape): boolean {
  const item = list.tuple[0] ?? (list.rest as Shape)
  return (
    item.allows('array') && item.branches.every(({ kind }) => kind === 'array' || kind === 'null')
  )
}
