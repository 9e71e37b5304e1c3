import type { Syntax } from '../../base/read/syntax.js'
import type { Path } from '../../base/types/public.js'
import type { Shape } from '../shape/shape.js'
import { toLiteral } from './scalars.js'

/** What the converter knows about a value that it could not convert. */
export interface Remark {
  path: Path
  reason: string
  hint: string | undefined
  /** An issue even if the schema would accept the value, since something would be lost. */
  isIssue: boolean
  /** The index of the repeat to point at. */
  repeat?: number
}

/** How well a value went into a shape. Lower is better. */
export interface Trial {
  shape: Shape
  result: unknown
  misfits: number
  /** Keys that the shape does not know, and text that it may not want. */
  uncertainties: number
}

/** How a format's values are to be taken. */
export interface Notation extends Pick<Syntax<never>, 'traits' | 'collectionHint'> {
  /** `1` and `0` are booleans too, where no number is wanted. */
  takesBits?: boolean
}

export type Fields = Record<string, unknown>

export const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype

export const TYPED: Notation = { traits: { typed: true } }

/** A value of the wrong kind is further from fitting than one with a few bad fields. */
export const WRONG_KIND = 1_000_000

/**
 * One pass that turns text into what a shape wants. What does not convert is left as it is, for the
 * schema to refuse. The input is never changed, so a union can try each branch on it.
 */
export abstract class Conversion {
  readonly remarks: Remark[] = []
  readonly path: (string | number)[] = []
  /** Above 0 while a branch is only tried. */
  trying = 0
  /** How many lists of one have been put around the value in hand. */
  wraps = 0
  /** How many parameters of the directive in hand have become keys. */
  namings = 0
  misfits = 0
  uncertainties = 0
  infersTypes = false
  /** How each collection decided a fork, without which nested forks take exponential time. */
  readonly #decided: Map<Shape, Map<unknown, unknown>>[] = []

  constructor(
    public notation: Notation,
    /** For data from several sources: the spelling of a child, if it has its own. */
    readonly notationOf?: (holder: object, step: string | number) => Notation | undefined,
  ) {}

  /** `focus` keeps it to the keys that that shape has a word on. */
  abstract convert(shape: Shape, value: unknown, focus?: Shape): unknown

  /** What `decide` gives for the first fork of `shape`, worked out once for a collection. */
  once<T>(shape: Shape, value: unknown, decide: () => T): T {
    if (typeof value !== 'object') return decide()
    this.#decided[this.wraps] ??= new Map()
    const byShape = this.#decided[this.wraps] as Map<Shape, Map<unknown, T>>
    const known = byShape.get(shape) ?? new Map<unknown, T>()
    byShape.set(shape, known)
    if (!known.has(value)) known.set(value, decide())
    return known.get(value) as T
  }

  child(shape: Shape, value: unknown, step: string | number): unknown {
    const { misfits } = this
    this.path.push(step)
    const result = this.inferred(shape, this.convert(shape, value))
    this.path.pop()
    // However wrong a child is, it is one misfit of its parent.
    if (this.misfits > misfits) this.misfits = misfits + 1
    return result
  }

  /** What was left as text, with the type that JSON would give it, if the shape takes that too. */
  inferred(shape: Shape, result: unknown): unknown {
    const { notation } = this
    if (!this.infersTypes || typeof result !== 'string' || notation.traits.typed) return result
    const literal = shape.step === undefined ? toLiteral(result) : undefined
    if (literal === undefined) return result
    this.notation = TYPED
    const { misfits } = this.try(shape, literal)
    this.notation = notation
    return misfits || shape.branches.some(({ isOpaque }) => isOpaque) ? result : literal
  }

  isBlank(value: unknown): boolean {
    return this.notation.traits.isBlank?.(value) ?? false
  }

  misfit(value: unknown, reason: string, hint?: string, more?: Partial<Remark>): unknown {
    this.misfits += WRONG_KIND
    if (!this.trying && !this.notation.traits.typed) {
      this.remarks.push({ path: [...this.path], reason, hint, isIssue: false, ...more })
    }
    return value
  }

  repeated(list: unknown[]): unknown {
    return this.misfit(
      list,
      `expected one value, found ${list.length}.`,
      'Keep only one of them.',
      { isIssue: true, repeat: 1 },
    )
  }

  /** Runs `convert` with no trace but its score. */
  attempt(shape: Shape, convert: () => unknown): Trial {
    const { misfits, uncertainties } = this
    this.trying++
    const result = convert()
    this.trying--
    const trial = {
      shape,
      result,
      misfits: this.misfits - misfits,
      uncertainties: this.uncertainties - uncertainties,
    }
    this.misfits = misfits
    this.uncertainties = uncertainties
    return trial
  }

  try(shape: Shape, value: unknown, focus?: Shape): Trial {
    return this.attempt(shape, () => this.convert(shape, value, focus))
  }

  /** Counts a trial's score as its own, and returns its result. */
  adopt({ result, misfits, uncertainties }: Trial): unknown {
    this.misfits += misfits
    this.uncertainties += uncertainties
    return result
  }

  /** Drops what was just remarked of the value in hand, where it had other kinds to choose from. */
  withdraw(since: number): void {
    const last = this.remarks.at(-1)
    if (this.remarks.length > since && last?.path.length === this.path.length && !last.isIssue)
      this.remarks.pop()
  }
}

/** Below 0 if `trial` is the better. Of equal fits: the value as it stands, then null, then the first. */
export function compare(trial: Trial, best: Trial | undefined, value: unknown): number {
  if (!best) return -1
  const rank = ({ result }: Trial): number =>
    result === value ? 0 : result === null && value === '' ? 1 : 2
  return (
    trial.misfits - best.misfits ||
    trial.uncertainties - best.uncertainties ||
    rank(trial) - rank(best)
  )
}
