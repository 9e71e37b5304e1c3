import { Unquoted } from '@cfg/core/internal-kit'

const TIME = String.raw`([01]\d|2[0-3]):[0-5]\d(?::(?:[0-5]\d|60)(?:\.\d+)?)?`
const OFFSET = String.raw`(?:z|[-+](?:[01]\d|2[0-3]):[0-5]\d)`
const DATE_TIME = /* @__PURE__ */ new RegExp(
  String.raw`^(?:(\d{4})-(\d\d)-(\d\d)(?:[t ]${TIME}${OFFSET}?)?|${TIME})$`,
  'i',
)

/** Whether text is a date-time, a local date or a local time, on a day that exists. */
export function isDateTime(text: string): boolean {
  const found = DATE_TIME.exec(text)
  if (!found?.[1]) return !!found
  const [year, month, day] = [Number(found[1]), Number(found[2]), Number(found[3])]
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)
  const days = [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0
  return day > 0 && day <= days
}

export const dateTime = (text: string): Unquoted => new Unquoted('toml', text)

/** Readers of TOML 1.0 need the seconds. */
export const withSeconds = (text: string): string =>
  text.replace(/(?<=(^|[ t])\d\d:\d\d)(?!:)/i, ':00')
