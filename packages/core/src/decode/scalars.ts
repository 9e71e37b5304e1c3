const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i
const WHOLE = /^[+-]?\d+(\.0*)?$/

/** The number that decimal text stands for, however roughly. */
export function toNumber(text: string): number | undefined {
  return DECIMAL.test(text) ? Number(text) : undefined
}

/** Whether `value` is too large to stand for its text: a rounded integer, or an overflow. */
export function isOutOfRange(value: number, text: string, integer: boolean): boolean {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return false
  return integer || !Number.isFinite(value) || WHOLE.test(text)
}

export function toBoolean(text: string): boolean | undefined {
  if (text === 'true') return true
  if (text === 'false') return false
  if (/^(true|yes|on)$/i.test(text)) return true
  return /^(false|no|off)$/i.test(text) ? false : undefined
}

export const NUMBER_HINT = 'Write a decimal number, such as 42, -1.5 or 2e6.'
export const BOOLEAN_HINT = 'Write true or false, yes or no, on or off.'
