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
export const DATE_HINT = 'Write it as ISO 8601, such as 2026-01-31 or 2026-01-31T08:00:00Z.'

export function toBigInt(text: string): bigint | undefined {
  return WHOLE.test(text) ? BigInt(text.replace(/^\+|\.0*$/g, '')) : undefined
}

const ISO_DATE = /^(\d{4}|[+-]\d{6})-\d\d-\d\d(?=(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$)/

/** TOML and YAML allow spaces, small letters and a short offset in a date. */
export const asIsoDate = (text: string): string =>
  text
    .toUpperCase()
    .replace(/(?<=^\d{4}-\d\d-\d\d) +(?=\d)/, 'T')
    .replace(
      /(?<=:\d\d(?:\.\d+)?) *(?:Z|([-+])(\d\d?)(:\d\d)?)$/,
      (_, sign, hours, minutes = ':00') => (sign ? sign + hours.padStart(2, '0') + minutes : 'Z'),
    )

/** The date that ISO 8601 text stands for. `Date` itself takes any text, and the 30th of February. */
export function toDate(text: string): Date | undefined {
  const day = ISO_DATE.exec(text)?.[0]
  const date = new Date(text)
  return day && date.toJSON() && new Date(day).toJSON()?.startsWith(day) ? date : undefined
}

/** The number, boolean or null that JSON would write in just this way. */
export function toLiteral(text: string): number | boolean | null | undefined {
  if (/^(true|false|null)$/.test(text)) return JSON.parse(text)
  const number = Number(text)
  const isExact = Number.isSafeInteger(number) || (Number.isFinite(number) && !WHOLE.test(text))
  return isExact && `${number}` === text ? number : undefined
}
