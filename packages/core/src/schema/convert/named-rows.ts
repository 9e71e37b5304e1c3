// Directives such as `user bob {…}` and `user al {…}` are a record, keyed by their first parameters.

import { setOwn } from '../../base/read/reading.js'
import type { Shape } from '../shape/shape.js'
import { type Fields, isFields } from './conversion.js'

/** A directive's first parameter, and what is left of the directive without it. */
function split(directive: unknown, rowKey: string): [name: unknown, rest: unknown] {
  if (!isFields(directive)) {
    const [name, ...rest] = [directive].flat()
    return [name, rest.length === 1 ? rest[0] : rest]
  }
  const { [rowKey]: params, ...block } = directive
  const [name, ...rest] = [params].flat()
  return [name, rest.length ? { [rowKey]: rest, ...block } : block]
}

/** The record that directives stand for, if `shape` wants one and no name is repeated. */
export function recordOfRows(shape: Shape, value: unknown, rowKey: string): Fields | undefined {
  if (shape.names.has(rowKey) || (isFields(value) && !(rowKey in value))) return undefined
  const directives = Array.isArray(value) && typeof value[0] === 'object' ? value : [value]
  const record: Fields = {}
  for (const directive of directives) {
    const [name, rest] = split(directive, rowKey)
    if (typeof name !== 'string' || Object.hasOwn(record, name)) return undefined
    const child = shape.names.size && !shape.names.has(name) ? undefined : shape.child(name)
    if (!child || child.kinds?.length === 0) return undefined
    if (directives.length === 1) {
      // A lone directive is what it is, wherever the shape could take it so.
      const isMeant = isFields(directive)
        ? child.allows('object') &&
          !shape.child(rowKey)?.allows('array') &&
          !Object.keys(directive).some((key) => shape.names.has(key))
        : !shape.names.size
      if (!isMeant) return undefined
    }
    setOwn(record, name, rest)
  }
  return record
}
