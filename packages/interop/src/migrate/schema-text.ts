import { MARK_COMMENT } from '../schema/marked.js'
import { BLANK, BLANK_REF, type Described } from './infer.js'

const WIDTH = 100

function entriesOf(value: unknown): [label: string, child: unknown][] | undefined {
  if (typeof value !== 'object' || value === null) return undefined
  if (Array.isArray(value)) return value.map((item) => ['', item])
  return (value instanceof Map ? [...value] : Object.entries(value)).map(([key, child]) => [
    `${JSON.stringify(key)}: `,
    child,
  ])
}

/** JSON in which the schema of a single value takes a single line. */
function print(value: unknown, indent: string): string {
  const { type } = Object(value) as Described
  if (indent && typeof type === 'string' && Object.keys(value as object).length === 1)
    return `{ "type": "${type}" }`
  const entries = entriesOf(value)
  if (!entries) return JSON.stringify(value)
  const parts = entries.map(([label, child]) => label + print(child, `${indent}  `))
  const [open, close] = Array.isArray(value) ? '[]' : '{}'
  const isShort = parts.reduce((width, part) => width + part.length, indent.length) < WIDTH
  if (isShort && indent && !(value instanceof Map) && !parts.some((part) => part.includes('\n'))) {
    const gap = Array.isArray(value) || !parts.length ? '' : ' '
    return open + gap + parts.join(', ') + gap + close
  }
  return `${open}\n${parts.map((part) => `${indent}  ${part}`).join(',\n')}\n${indent}${close}`
}

/** The text of an inferred schema, which adds to the user's own at `base`, if there is one. */
export function schemaText(
  inferred: Described,
  base: string | undefined,
  isForEach: boolean,
): string {
  const reference = isForEach ? { items: { $ref: base } } : { $ref: base }
  const isTaken =
    Object.keys(reference).some((keyword) => keyword in inferred) || inferred.prefixItems
  const own = base === undefined ? {} : isTaken ? { allOf: [reference] } : reference
  const schema = {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    $comment: MARK_COMMENT,
    ...own,
    ...inferred,
  }
  const text = print(schema, '')
  if (!text.includes(`"$ref": "${BLANK_REF}"`)) return `${text}\n`
  return `${text.slice(0, -2)},\n  "$defs": ${print({ blank: BLANK }, '  ')}\n}\n`
}
