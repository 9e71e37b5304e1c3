// What a plain scalar means, to each of the readers that matter. An integer is a `bigint`, and
// `undefined` is text.

export type Resolved = null | boolean | number | bigint | undefined

const NULL = /^(~|null|Null|NULL|)$/
const BOOLEAN = /^(true|True|TRUE|false|False|FALSE)$/
const OLD_BOOLEAN = /^(yes|Yes|YES|no|No|NO|on|On|ON|off|Off|OFF)$/
const NOT_FINITE = /^([-+]?\.(inf|Inf|INF)|\.(nan|NaN|NAN))$/
const INTEGER = /^([-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/
const FLOAT = /^[-+]?(\.\d+|\d+(\.\d*)?)([eE][-+]?\d+)?$/

export const TIMESTAMP =
  /^\d{4}-\d\d?-\d\d?([Tt ] *\d\d?:\d\d:\d\d(\.\d*)?( *(Z|[-+]\d\d?(:\d\d)?))?)?$/

/** What all readers agree on. */
function common(text: string): Resolved {
  if (NULL.test(text)) return null
  if (BOOLEAN.test(text)) return text.length === 4
  if (!NOT_FINITE.test(text)) return undefined
  return /nan/i.test(text) ? Number.NaN : Number(text.replace(/\..*/, 'Infinity'))
}

const isTrue = (text: string): boolean => /^(y|on)/i.test(text)

/** `BigInt` takes no sign before a base. */
const signed = (text: string, digits: string): bigint =>
  text[0] === '-' ? -BigInt(digits) : BigInt(digits)

/** The core schema of YAML 1.2. */
export function inYaml12(text: string): Resolved {
  if (text.charCodeAt(0) > 57 || !FLOAT.test(text))
    return text[0] === '0' && INTEGER.test(text) ? BigInt(text) : common(text)
  return INTEGER.test(text) ? BigInt(text) : Number(text)
}

/** PyYAML has base 60, and wants a point and a signed exponent in a float. */
export function inPyYaml(text: string): Resolved {
  if (OLD_BOOLEAN.test(text)) return isTrue(text)
  const digits = text.replace(/^[-+]|_/g, '')
  if (/^[-+]?0[0-7_]+$/.test(text)) return signed(text, `0o${digits}`)
  if (/^[-+]?(0|[1-9][\d_]*|0b_*[01][01_]*|0x_*[\da-fA-F][\da-fA-F_]*)$/.test(text))
    return signed(text, digits)
  if (/^([-+]?\d[\d_]*\.[\d_]*|\.\d[\d_]*)([eE][-+]\d+)?$/.test(text))
    return Number(text.replaceAll('_', ''))
  if (/^[-+]?[1-9][\d_]*(:[0-5]?\d)+$/.test(text))
    return signed(text, `${digits.split(':').reduce((sum, part) => sum * 60n + BigInt(part), 0n)}`)
  if (!/^[-+]?\d[\d_]*(:[0-5]?\d)+\.[\d_]*$/.test(text)) return common(text)
  const size = digits.split(':').reduce((sum, part) => sum * 60 + Number(part), 0)
  return text[0] === '-' ? -size : size
}

/** Helm drops every `_`, takes any base in either case, and makes a float of what else has digits. */
export function inHelm(text: string): Resolved {
  if (OLD_BOOLEAN.test(text) || /^[yYnN]$/.test(text)) return isTrue(text)
  const number = /^[-+\d.]/.test(text) ? text.replaceAll('_', '') : ''
  const digits = number.replace(/^[-+]/, '')
  if (/^0[0-7]+$/.test(digits)) return signed(number, `0o${digits}`)
  if (/^(0|[1-9]\d*|0b[01]+|0o[0-7]+|0x[\da-f]+)$/i.test(digits)) return signed(number, digits)
  return FLOAT.test(number) && Number.isFinite(Number(number)) ? Number(number) : common(text)
}

/** YAML 1.1 is read as PyYAML reads it, but `y` and `n` are booleans, as the specification says. */
export const inYaml11 = (text: string): Resolved =>
  /^[yYnN]$/.test(text) ? isTrue(text) : inPyYaml(text)

/** Whether any reader could give it a type, by its first character and its length. */
export function mayHaveType(text: string): boolean {
  const code = text.charCodeAt(0)
  return code < 58 || text.length < 6
}

/** Ruby's Psych takes these in any case, and `:name` is a symbol to it. */
const TYPED_WORD = /^([yn~=]|<<|yes|no|on|off|true|false|null|[-+]?\.(inf|nan)|:.+)$/i
/** Without `_` and `,`, which some readers drop. */
const TYPED_DIGITS =
  /^[-+]?(0b[-+]?[01]*|0o[0-7]+|0x[\da-f]*|\d*\.?\d*(e[-+]?\d+)?|\d+(:[0-5]?\d)+(\.\d*)?)$/i
const TYPED_DATE = /^-?\d{4}-\d\d?-\d\d?(([Tt]|\s+)\d\d?:.*)?$/

/** Whether YAML 1.2, PyYAML, Helm or Psych would read it as anything but this text. */
export const looksTyped = (text: string): boolean =>
  TYPED_WORD.test(text) ||
  TYPED_DATE.test(text) ||
  (!/^[_,]|^\+$/.test(text) && TYPED_DIGITS.test(text.replace(/[_,]/g, '')))
