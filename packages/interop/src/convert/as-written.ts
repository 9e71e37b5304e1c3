import type { Path } from '@cfg/core'
import { type Guide, listedValues, type Shape } from '@cfg/core/internal'
import { Numeral, type Traits, Unquoted, type UnquotedKeys } from '@cfg/core/internal-kit'
import { isDateTime } from '@cfg/toml/internal'
import { isDisputed, TIMESTAMP } from '@cfg/yaml/internal'

/** How a schema says that text has no quotes in a format, where some readers give it a type. */
export const mediaOf = (format: string): string => `application/${format}`

/** A key that some readers of YAML give a type, as they do `on`. */
export const TYPED_KEY =
  /^([yn~]|yes|no|on|off|true|false|null|[-+]?\.?\d([\d.:_xobe+-]*[\d.]|x[\da-f]+)?)$/i

/** Whether text can stand without quotes in a format, as a date does. */
export const MAY_BE_UNQUOTED: Record<string, (text: string) => boolean> = {
  toml: isDateTime,
  yaml: (text) => TIMESTAMP.test(text) || isDisputed(text),
}

export const withUnquotedKeys = (entries: Map<string, unknown>, keys: string[]): UnquotedKeys =>
  keys.length ? Object.assign(entries, { unquotedKeys: new Set(keys) }) : entries

const hasMedia = (shape: Shape | undefined, format: string): boolean =>
  !!shape?.binding.some(({ schema }) => schema.contentMediaType === mediaOf(format))

/** The keys that a schema lists as unquoted in YAML. */
function unquotedKeysOf(shape: Shape): Set<string> {
  const forms = shape.binding.flatMap(({ schema: { propertyNames } }) =>
    propertyNames ? shape.shapes.of(propertyNames).branches : [],
  )
  const keys = forms.flatMap((form) => (hasMedia(form, 'yaml') ? listedValues(form) : []))
  return new Set(keys.map(String).filter((key) => TYPED_KEY.test(key)))
}

/** Is told of each scalar. `tuple` is the length of the path to the item whose position gave `shape`. */
export type Watcher = (
  decoded: unknown,
  path: Path,
  shape: Shape | undefined,
  tuple: number | undefined,
) => void

/** Decoded data with the text's order of keys, which an object lacks, and spelling of numbers. */
export function asWritten(
  whole: unknown,
  text: unknown,
  { rows }: Traits,
  guide?: Guide,
  watch?: Watcher,
): unknown {
  const path: Path[number][] = []
  const unquotedKeys = new Map<Shape, Set<string>>()

  function scalar(decoded: unknown, model: unknown, shape: Shape | undefined): unknown {
    const isNumber = typeof decoded === 'number' || typeof decoded === 'bigint'
    if (isNumber && typeof model === 'string' && Number(model) === Number(decoded)) {
      const isFloat = /[.e]/i.test(model) && !shape?.kinds?.includes('integer')
      // The integer -0 is zero.
      return new Numeral(isFloat ? Number(decoded) : decoded || 0, model, isFloat)
    }
    if (typeof decoded !== 'string') return decoded
    const format = Object.keys(MAY_BE_UNQUOTED).find((one) => hasMedia(shape, one))
    return format && MAY_BE_UNQUOTED[format]?.(decoded) ? new Unquoted(format, decoded) : decoded
  }

  function child(step: Path[number], ...rest: Parameters<typeof visit>): unknown {
    path.push(step)
    const value = visit(...rest)
    path.pop()
    return value
  }

  function visit(decoded: unknown, read: unknown, open?: Shape, tuple?: number): unknown {
    const shape = open && guide?.decide(open, decoded)
    if (Array.isArray(decoded)) {
      // A lone value, or a lone row, may have become a list of one.
      const isRow =
        rows && Array.isArray(decoded[0]) && Array.isArray(read) && typeof read[0] === 'string'
      const items = Array.isArray(read) && !isRow ? read : [read]
      const inner = tuple ?? (shape?.tupleLength ? path.length + 1 : undefined)
      return decoded.map((item, index) =>
        child(index, item, items[index], shape?.item(index), inner),
      )
    }
    let model = read
    while (Array.isArray(model) && model.length === 1) [model] = model
    if (Object.prototype.toString.call(decoded) !== '[object Object]') {
      watch?.(decoded, path, shape, tuple)
      return scalar(decoded, model, shape)
    }
    const ordered: UnquotedKeys = new Map<string, unknown>(model instanceof Map ? model : [])
    for (const [key, value] of Object.entries(decoded as object))
      ordered.set(key, child(key, value, ordered.get(key), shape?.child(key), tuple))
    if (shape && !unquotedKeys.has(shape)) unquotedKeys.set(shape, unquotedKeysOf(shape))
    const unquoted = shape && unquotedKeys.get(shape)
    return unquoted?.size ? Object.assign(ordered, { unquotedKeys: unquoted }) : ordered
  }
  return visit(whole, text, guide?.root)
}
