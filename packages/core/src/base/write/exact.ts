import { tooLarge } from '../read/literals.js'
import type { Reading } from '../read/reading.js'
import { spelled } from './numeral.js'

/** What our own front ends may ask of a reader that has types. */
interface ExactOptions {
  /** Keeps each number's spelling and a date a date, as values only fit to be written. */
  exact?: boolean | undefined
}

/** The number that `text` at `offset` spells. An integer comes as a `bigint`, and a float does not. */
export function numberFrom(
  reading: Reading,
  read: number | bigint,
  text: string,
  offset: number,
  { exact }: ExactOptions,
): unknown {
  const isFloat = typeof read === 'number'
  const value = Number.isSafeInteger(Number(read)) ? Number(read) : read
  if (exact) return spelled(value, text, isFloat)
  const overflows = isFloat && Math.abs(read) === Number.POSITIVE_INFINITY && /\d/.test(text)
  return overflows ? tooLarge(reading, offset) : value
}

/** An integer in the base of `model`, such as `0o644` or `0x1F`, if that has one and it fits. */
export function inBaseOf(model: string, value: unknown): string | undefined {
  const [, prefix, letter = '', digits = ''] = /^(0([xob]))([\da-f_]+)$/i.exec(model) ?? []
  const isNatural =
    typeof value === 'bigint'
      ? value >= 0
      : Number.isSafeInteger(value) && Object.is(value, Math.abs(value as number))
  if (!prefix || !isNatural) return undefined
  const radix = { x: 16, o: 8, b: 2 }[letter.toLowerCase()]
  const width = digits[0] === '0' ? digits.replaceAll('_', '').length : 0
  const text = (value as number).toString(radix).padStart(width, '0')
  return prefix + (/[A-F]/.test(digits) ? text.toUpperCase() : text)
}
