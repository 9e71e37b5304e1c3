import { type Guide, listedValues, type Shape } from '@cfg/core/internal'
import { Numeral } from '@cfg/core/internal-kit'
import { TomlLiteral } from '@cfg/onefig/internal-targets'
import {
  PlainDate,
  TYPED_KEY,
  withPlainKeys,
  YAML_DATE,
  YAML_MEDIA,
} from '../foreign/yaml-plain.js'

/** How a schema says that text is a date where the target has dates. */
export const TOML_MEDIA = 'application/toml'

const TOML_TIME = String.raw`\d\d:\d\d(:\d\d(\.\d+)?)?`
export const TOML_DATE = new RegExp(
  String.raw`^(\d{4}-\d\d-\d\d([t ]${TOML_TIME}(z|[-+]\d\d:\d\d)?)?|${TOML_TIME})$`,
  'i',
)

/** Readers of TOML 1.0 need the seconds. */
export const tomlDate = (text: string): TomlLiteral =>
  new TomlLiteral(text.replace(/(?<=(^|[ t])\d\d:\d\d)(?!:)/i, ':00'), text)

const hasMedia = (shape: Shape | undefined, type: string): boolean =>
  !!shape?.binding.some(({ schema }) => schema.contentMediaType === type)

/** The keys that a schema lists as unquoted in YAML. */
function plainKeysOf(shape: Shape | undefined): string[] {
  const forms = shape?.binding.flatMap(({ schema: { propertyNames } }) =>
    propertyNames ? shape.shapes.of(propertyNames).branches : [],
  )
  return (forms ?? [])
    .flatMap((form) => (hasMedia(form, YAML_MEDIA) ? listedValues(form).map(String) : []))
    .filter((key) => TYPED_KEY.test(key))
}

/** Decoded data with the text's order of keys, which an object lacks, and spelling of numbers. */
export function asWritten(whole: unknown, text: unknown, guide: Guide | undefined): unknown {
  function visit(decoded: unknown, read: unknown, open: Shape | undefined): unknown {
    const shape = open && guide?.decide(open, decoded)
    if (Array.isArray(decoded)) {
      return decoded.map((item, index) => {
        const isOneRow = Array.isArray(item) && Array.isArray(read) && typeof read[0] === 'string'
        return visit(
          item,
          Array.isArray(read) && !isOneRow ? read[index] : read,
          shape?.item(index),
        )
      })
    }
    const model: unknown = Array.isArray(read) ? read[0] : read
    const isNumber = typeof decoded === 'number' || typeof decoded === 'bigint'
    if (isNumber && Number(model) === Number(decoded)) {
      const isFloat = /[.e]/i.test(`${model}`) && !shape?.kinds?.includes('integer')
      return new Numeral(isFloat ? Number(decoded) : decoded, `${model}`, isFloat)
    }
    if (typeof decoded === 'string') {
      if (hasMedia(shape, TOML_MEDIA) && TOML_DATE.test(decoded)) return tomlDate(decoded)
      if (hasMedia(shape, YAML_MEDIA) && YAML_DATE.test(decoded)) return new PlainDate(decoded)
    }
    if (Object.prototype.toString.call(decoded) !== '[object Object]') return decoded
    const ordered = new Map<string, unknown>(model instanceof Map ? model : [])
    for (const [key, child] of Object.entries(decoded as object))
      ordered.set(key, visit(child, ordered.get(key), shape?.child(key)))
    return withPlainKeys(ordered, plainKeysOf(shape))
  }
  return visit(whole, text, guide?.root)
}
