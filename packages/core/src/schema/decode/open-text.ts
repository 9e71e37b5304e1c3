import type { Path } from '../../base/types/public.js'
import { isFields } from '../convert/conversion.js'
import { toLiteral } from '../convert/scalars.js'
import type { Schema, SchemaOptions } from '../shape/standard-schema.js'
import { convertFor, type Subject } from './validate.js'

/** The paths of the text in `converted` that `inferTypes` would give another type. */
export function textLeftOpen(
  subject: Subject,
  converted: unknown,
  schema: Schema,
  options: SchemaOptions,
  matters: (path: Path) => boolean = () => true,
): Path[] {
  const found: Path[] = []
  const path: Path[number][] = []
  let inferred: unknown
  function visit(value: unknown): void {
    if (typeof value === 'string' && toLiteral(value) !== undefined && matters(path)) {
      inferred ??= convertFor(subject, schema, { ...options, inferTypes: true })
      const other = path.reduce((holder, step) => Object(holder)[step], inferred)
      if (other === toLiteral(value)) found.push([...path])
    }
    const steps = Array.isArray(value) ? value.keys() : isFields(value) ? Object.keys(value) : []
    for (const step of steps) {
      path.push(step)
      visit(Object(value)[step])
      path.pop()
    }
  }
  visit(converted)
  return found
}
