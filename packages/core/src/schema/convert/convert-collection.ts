import { setOwn } from '../../base/read/reading.js'
import type { Shape } from '../shape/shape.js'
import { type Conversion, type Fields, isFields } from './conversion.js'
import { recordOfRows } from './named-rows.js'

/** A lone value may be a row in a list of rows. More wrapping means a list of itself. */
const MAX_WRAPS = 2
/** A record of itself would take every parameter for a key, and copy the rest each time. */
const MAX_NAMINGS = 4

function wrongCollection(conversion: Conversion, value: unknown, wanted: string): unknown {
  const hint = typeof value === 'string' ? conversion.notation.collectionHint?.(value) : undefined
  return conversion.misfit(value, `expected ${wanted}.`, hint)
}

function wantsRows(list: Shape): boolean {
  const item = list.item(0)
  return (
    item.allows('array') &&
    item.branches.every(({ kinds, implied }) =>
      (kinds ?? (implied.size ? [...implied] : ['any'])).every(
        (kind) => kind === 'array' || kind === 'null',
      ),
    )
  )
}

export function convertList(conversion: Conversion, shape: Shape, value: unknown): unknown {
  const { loneIsList, rows } = conversion.notation.traits
  const { notation, wraps } = conversion
  let list: unknown[]
  if (conversion.isBlank(value)) list = []
  else if (Array.isArray(value) && !(rows && typeof value[0] === 'string' && wantsRows(shape)))
    list = value
  else if (loneIsList && wraps < MAX_WRAPS) list = [value]
  else return wrongCollection(conversion, value, 'a list')

  for (const { schema } of conversion.trying ? shape.binding : []) {
    if (list.length < Number(schema.minItems) || list.length > Number(schema.maxItems))
      conversion.misfits++
  }
  conversion.wraps = list === value ? 0 : wraps + 1
  for (let index = 0; index < list.length; index++) {
    conversion.notation = conversion.notationOf?.(value as object, index) ?? notation
    const item = conversion.child(shape.item(index), list[index], index)
    if (item === list[index]) continue
    if (list === value) list = list.slice()
    list[index] = item
  }
  conversion.notation = notation
  conversion.wraps = wraps
  return list
}

/** Whether a key that is missing reads as an empty list. A user's own step may know better. */
function isEmptyList(child: Shape | undefined): boolean {
  if (!child?.allows('array')) return false
  const { probe } = child.shapes.hooks
  return child.step === undefined || !probe?.(child.step, [])
}

export function convertObject(
  conversion: Conversion,
  shape: Shape,
  value: unknown,
  focus?: Shape,
): unknown {
  const { notation, wraps, namings } = conversion
  const { loneIsList, missingIsEmpty, rowKey } = notation.traits
  const record = rowKey && namings < MAX_NAMINGS && recordOfRows(shape, value, rowKey)
  let fields: Fields
  if (record) {
    fields = record
    // In a union, a branch that takes the directives as they stand goes first.
    conversion.uncertainties++
  } else if (isFields(value)) fields = value
  else if (conversion.isBlank(value)) fields = {}
  else if (
    Array.isArray(value) &&
    loneIsList &&
    value.every((item) => typeof item !== 'string' || conversion.isBlank(item))
  ) {
    return value.length === 1
      ? convertObject(conversion, shape, value[0], focus)
      : conversion.repeated(value)
  } else return wrongCollection(conversion, value, 'nested keys')

  const given = fields
  conversion.wraps = 0
  conversion.namings = record ? namings + 1 : 0
  for (const key of Object.keys(given)) {
    let child = !focus || focus.child(key) ? shape.child(key) : undefined
    if (!child) {
      conversion.uncertainties++
      if (!conversion.infersTypes || shape.child(key)) continue
      child = shape.shapes.of(true)
    }
    const before = given[key]
    conversion.notation = conversion.notationOf?.(given, key) ?? notation
    const after = conversion.child(child, before, key)
    if (after === before) continue
    if (fields === value) fields = { ...fields }
    fields[key] = after
  }
  conversion.notation = notation
  conversion.wraps = wraps
  conversion.namings = namings

  for (const key of conversion.trying || missingIsEmpty ? shape.required : []) {
    if (Object.hasOwn(fields, key)) continue
    if (missingIsEmpty && isEmptyList(shape.child(key))) {
      if (fields === value) fields = { ...fields }
      setOwn(fields, key, [])
    } else conversion.misfits++
  }
  return fields
}
