import { onefig } from '@cfg/all'
import { CfgError, type Path } from '@cfg/core'
import { isFields } from '@cfg/core/internal'
import { aboutPath } from '@cfg/core/internal-kit'

/** What an HTML page, or a plugin that replaces words, would find in text that is only data. */
const TEMPTING = /[<\u2028\u2029]|(?<=process|import)\./g

const quote = (text: string): string =>
  JSON.stringify(text).replace(
    TEMPTING,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )

/** A `Reference` or a `Raw`. Their classes go by the tag, so neither has to be imported. */
const tagged = (value: onefig.Reference | onefig.Raw, fields: string): string =>
  `Object.assign(new class{get [Symbol.toStringTag](){return "${value[Symbol.toStringTag]}"}toString(){return ${quote(`${value}`)}}},${fields})`

/** A module whose default export is the data. */
export function moduleOf(data: unknown, source: string): string {
  function literal(value: unknown, path: Path): string {
    if (typeof value === 'string') return quote(value)
    // A literal would be a syntax error for older targets.
    if (typeof value === 'bigint') return `BigInt("${value}")`
    if (Object.is(value, -0)) return '-0'
    if (value == null || typeof value === 'number' || typeof value === 'boolean') return `${value}`
    if (Array.isArray(value))
      return `[${value.map((item, index) => literal(item, [...path, index]))}]`
    if (isFields(value)) {
      // Only a computed __proto__ is a key like any other.
      const entries = Object.entries(value).map(
        ([key, child]) =>
          `${key === '__proto__' ? `[${quote(key)}]` : quote(key)}:${literal(child, [...path, key])}`,
      )
      return `{${entries}}`
    }
    if (value instanceof Date) return `new Date(${value.getTime()})`
    if (value instanceof onefig.Reference || value instanceof onefig.Raw)
      return tagged(value, literal({ ...value }, path))
    const reason = aboutPath(path, 'the schema made something of this that is not data.')
    throw new CfgError({ code: 'unrepresentable', reason, source, path })
  }
  return `export default ${literal(data, [])};\n`
}
