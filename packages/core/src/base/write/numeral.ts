import { hasTag } from '../types/tag.js'

/** A double beyond the safe range gets an exponent, so that it does not read as an exact integer. */
export function numberText(value: number): string {
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) return value.toExponential()
  return Object.is(value, -0) ? '-0' : `${value}`
}

/** A number with its spelling. Text formats keep `3.10`, and typed ones that `1.0` is a float. */
export class Numeral {
  constructor(
    readonly value: number | bigint,
    readonly text: string,
    readonly isFloat: boolean,
  ) {}

  /** Its digits stand for more, or less, than a double can hold. */
  get isOutOfRange(): boolean {
    const isExtreme = this.value === 0 || Math.abs(Number(this.value)) === Number.POSITIVE_INFINITY
    return this.isFloat && isExtreme && /^[^e]*[1-9]/i.test(this.text)
  }

  /** Its plain decimal spelling. */
  toString(): string {
    const { value } = this
    if (typeof value === 'bigint') return `${value}`
    return numberText(value) + (this.isFloat && Number.isSafeInteger(value) ? '.0' : '')
  }

  /** Tells writers that this is not a dictionary, and holds across copies of core. */
  get [Symbol.toStringTag](): string {
    return 'Numeral'
  }

  static [Symbol.hasInstance](value: unknown): boolean {
    return hasTag(value, 'Numeral')
  }
}

/** Whether a number is written as a float. In `0xE1`, the letter is a digit. */
export const looksLikeFloat = (text: string): boolean => /^(?![-+]?0x).*[.e]/i.test(text)

/** A number as it was written. It stays plain where that loses nothing. */
export function spelled(
  value: number | bigint,
  text: string,
  isFloat: boolean = looksLikeFloat(text),
): number | bigint | Numeral {
  // The integer -0 is zero.
  const exact = !isFloat && value === 0 ? 0 : value
  return text === `${exact}` && !/e/.test(text) ? exact : new Numeral(exact, text, isFloat)
}
