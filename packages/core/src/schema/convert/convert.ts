import type { Kind } from '../shape/json-schema.js'
import type { Shape } from '../shape/shape.js'
import { Conversion, compare, isFields, type Trial } from './conversion.js'
import { convertList, convertObject } from './convert-collection.js'
import { convertScalar } from './convert-scalar.js'
import { branchFor, pastCondition } from './forks.js'

const IMPLIED_SCALARS: Kind[] = ['null', 'boolean', 'number', 'integer']

export class Converter extends Conversion {
  /** On a second try, typed data is converted too, and so is the text for a step that awaits. */
  isRetry = false
  metAwaitedStep = false

  convert(shape: Shape, value: unknown, focus?: Shape): unknown {
    const isKept =
      shape.step !== undefined &&
      this.notation.traits.typed &&
      !(typeof value === 'string' ? shape.allows('date') : shape.allows('bigint'))
    if (shape.step === undefined || isKept) return this.#convert(shape, value, focus)
    return this.#forOwnStep(shape, shape.step, value)
  }

  /** Converts the whole document. An empty one is like a key with nothing after it. */
  document(shape: Shape, data: unknown): unknown {
    const takesNull =
      shape.allows('null') || shape.branches.some(({ kinds, implied }) => !kinds && !implied.size)
    const whole = data ?? (takesNull || this.notation.traits.typed ? null : '')
    return this.inferred(shape, this.convert(shape, whole))
  }

  #convert(shape: Shape, value: unknown, focus?: Shape): unknown {
    const { forks, kinds } = shape
    const fork = forks[0]
    if (fork) {
      return 'branches' in fork
        ? this.#union(shape, value, focus)
        : this.convert(pastCondition(this, shape, value), value, focus)
    }
    if (!kinds) return this.#untyped(shape, value, focus)
    return kinds.length === 1
      ? this.#as(kinds[0] as Kind, shape, value, focus)
      : this.#oneOf(kinds, shape, value, focus)
  }

  #as(kind: Kind, shape: Shape, value: unknown, focus?: Shape): unknown {
    if (kind === 'object') return convertObject(this, shape, value, focus)
    return kind === 'array'
      ? convertList(this, shape, value)
      : convertScalar(this, shape, kind, value)
  }

  /** A user's own step gets the text, and the converted value only if that does better. */
  #forOwnStep(shape: Shape, step: number, value: unknown): unknown {
    const probe = shape.shapes.hooks.probe as NonNullable<Shape['shapes']['hooks']['probe']>
    const asText = probe(step, value)
    this.metAwaitedStep ||= Number.isNaN(asText)
    if (asText === 0 || (Number.isNaN(asText) && !this.isRetry)) return value
    const { result } = this.attempt(shape, () => this.#convert(shape, value))
    const converted = result === value ? asText : probe(step, result)
    if (converted === 0) return result
    this.misfits++
    return converted > asText ? value : this.#convert(shape, value)
  }

  #oneOf(kinds: Kind[], shape: Shape, value: unknown, focus?: Shape): unknown {
    if (isFields(value) && kinds.includes('object')) return this.#as('object', shape, value, focus)
    if (Array.isArray(value) && kinds.includes('array') && !this.notation.traits.loneIsList)
      return this.#as('array', shape, value)
    let best: Trial | undefined
    let bestKind: Kind | undefined
    for (const kind of kinds) {
      const trial = this.attempt(shape, () => this.#as(kind, shape, value, focus))
      if (compare(trial, best, value) < 0) [best, bestKind] = [trial, kind]
    }
    if (!best || !bestKind) {
      this.misfits++
      return value
    }
    if (best.misfits && !this.trying) {
      // Going through the nearest kind once more leaves remarks on what did not fit.
      const since = this.remarks.length
      this.#as(bestKind, shape, value)
      if (kinds.filter((kind) => kind !== 'null').length > 1) this.withdraw(since)
    }
    return this.adopt(best)
  }

  /** With no `type`, text becomes what the other keywords are about, if it can. */
  #untyped(shape: Shape, value: unknown, focus?: Shape): unknown {
    const { implied, rules, binding } = shape
    const hasChildren = isFields(value) || Array.isArray(value)
    if (shape.isOpaque) this.uncertainties++
    if (!implied.size) {
      const isSearched = this.infersTypes && hasChildren && !shape.isOpaque
      return isSearched
        ? this.#as(isFields(value) ? 'object' : 'array', shape, value, focus)
        : value
    }
    if (rules.some(({ values }) => values?.includes(value))) return value
    const { loneIsList } = this.notation.traits
    const isMeant = (kind: Kind): boolean => binding.some((rule) => rule.implied.includes(kind))
    for (const kind of hasChildren && !this.isBlank(value) ? [] : IMPLIED_SCALARS) {
      if (!implied.has(kind)) continue
      const { result, misfits } = this.attempt(shape, () =>
        this.#as(kind, shape.shapes.of(true), value),
      )
      if (misfits <= 1 && result !== value)
        return this.trying ? this.#as(kind === 'integer' ? 'number' : kind, shape, value) : result
    }
    const mayBecome = this.isBlank(value) || loneIsList
    if (isFields(value))
      return this.#as(
        mayBecome && isMeant('array') && !isMeant('object') ? 'array' : 'object',
        shape,
        value,
        focus,
      )
    if (mayBecome && isMeant('array')) return this.#as('array', shape, value)
    if (mayBecome && isMeant('object') && (Array.isArray(value) || this.isBlank(value)))
      return this.#as('object', shape, value, focus)
    if (Array.isArray(value)) return this.#as('array', shape, value)
    if (this.trying && binding.some((rule) => !rule.admits(value))) this.misfits++
    else if (binding.some((rule) => rule.implied.length)) this.uncertainties++
    return value
  }

  #union(shape: Shape, value: unknown, focus?: Shape): unknown {
    const best = branchFor(this, shape, value)
    if (!best) return this.convert(shape.rest, value, focus)
    // The trial of an object saw only its branch's keys, which are all if nothing else names any.
    const isWhole =
      !isFields(value) ||
      (shape.forks.length === 1 &&
        shape.settled.isAny &&
        best.shape.rules.every(({ force }) => force !== 'mention'))
    if (isWhole && (this.trying || !best.misfits)) return this.adopt(best)
    const since = this.remarks.length
    const result = this.convert(best.shape, value, focus)
    if (best.misfits >= 1) this.misfits++
    if (shape.branches.filter(({ kinds }) => `${kinds}` !== 'null').length > 1) this.withdraw(since)
    return result
  }
}
