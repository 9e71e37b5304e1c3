// Where YAML 1.1, which Helm and PyYAML read, differs from 1.2.

import * as YAML from 'yaml'

const MAY_DIFFER = /^([yn]|yes|no|on|off|[-+]?[\d.][\w.:+-]*)$/i

let oldTags: YAML.ScalarTag[] | undefined

/** The library's patterns for 1.1 also take a lone point, `_` or `e3` for a number. */
export const isNoNumber = (value: unknown, text: string): boolean =>
  Number.isNaN(value) && !/nan/i.test(text)

/** What YAML 1.1 makes of an unquoted scalar, if that is not `value`, its reading in 1.2. */
export function readIn11(text: string, value: unknown): { other: unknown } | undefined {
  if (!MAY_DIFFER.test(text)) return undefined
  oldTags ??= new YAML.Schema({ schema: 'yaml-1.1' }).tags.filter(({ tag }) =>
    /:(bool|int|float)$/.test(tag),
  ) as YAML.ScalarTag[]
  const read = oldTags.find(({ test }) => test?.test(text))?.resolve(text, () => {}, {})
  const resolved = YAML.isScalar(read) ? read.value : read
  const other = resolved === undefined || isNoNumber(resolved, text) ? text : resolved
  const same = typeof value === 'bigint' ? Number(value) : value
  return other === same || Object.is(other, same) ? undefined : { other }
}
