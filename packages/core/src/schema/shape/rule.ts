import { type JsonSchema, type Kind, toRegExp } from './json-schema.js'

/**
 * How much a schema counts. A `hint` comes from one that the validator looks at but the value need
 * not meet, such as an `if` or a `not`. Of a `mention`, only the names of its keys count.
 */
export type Force = 'binding' | 'hint' | 'mention'

const KINDS = /^(string|number|integer|boolean|null|array|object)$/

/** The keywords that show what a schema with no `type` is about. */
const TELLING: [Kind, RegExp][] = [
  ['number', /^(minimum|maximum|exclusiveM(in|ax)imum|multipleOf)$/],
  ['object', /^(required|properties|(pattern|additional|unevaluated)Properties)$/],
  ['array', /^(items|prefixItems|contains|unevaluatedItems)$/],
]

export function kindOf(value: unknown): Kind {
  if (value === null) return 'null'
  if (value instanceof Date) return 'date'
  return Array.isArray(value) ? 'array' : (typeof value as Kind)
}

/** The keywords of one schema that are about the value itself. */
export class Rule {
  /** What the value must be, if that is said. */
  readonly kinds: Kind[] | undefined
  /** What it had better be for this rule to have any say. */
  readonly implied: Kind[]
  /** The only values allowed. */
  readonly values: unknown[] | undefined
  readonly patterns: RegExp[]
  readonly patternedKeys: [RegExp | undefined, unknown][]
  readonly required: string[]

  constructor(
    readonly id: number,
    readonly schema: JsonSchema,
    readonly force: Force,
  ) {
    const { type, nullable, pattern, required, 'x-cfg': own } = schema
    const values =
      'const' in schema ? [schema.const] : Array.isArray(schema.enum) ? schema.enum : undefined
    let kinds =
      type === undefined
        ? values?.map(kindOf)
        : ([type].flat().filter((one) => KINDS.test(one)) as Kind[])
    if (own?.kind) kinds = own.kind === 'opaque' ? undefined : [own.kind]
    if (nullable === true && type !== undefined) kinds?.push('null')
    const keywords = Object.keys(schema)
    const told = TELLING.flatMap(([kind, names]) =>
      keywords.some((key) => names.test(key)) ? kind : [],
    )

    this.kinds = force === 'binding' && kinds ? [...new Set(kinds)] : undefined
    this.implied = force === 'mention' ? [] : (kinds ?? told)
    this.values = force === 'mention' || own?.kind ? undefined : values
    const patterns = own?.patterns ?? (typeof pattern === 'string' ? [[pattern, '']] : [])
    this.patterns = patterns.flatMap(([source, flags]) => toRegExp(source as string, flags) ?? [])
    this.patternedKeys = Object.entries(schema.patternProperties ?? {}).map(([key, child]) => [
      toRegExp(key),
      child,
    ])
    this.required = Array.isArray(required) ? required : []
  }

  /** The schemas that it has for the value under a key. */
  forKey(key: string): unknown[] {
    const { properties = {}, additionalProperties } = this.schema
    const found = this.patternedKeys.flatMap(([pattern, child]) =>
      pattern?.test(key) ? [child] : [],
    )
    if (Object.hasOwn(properties, key)) found.push(properties[key])
    return found.length || additionalProperties === undefined ? found : [additionalProperties]
  }

  /** The schemas of a tuple's items. */
  get tuple(): unknown[] {
    const { items, prefixItems = [] } = this.schema
    return Array.isArray(items) ? items : prefixItems
  }

  forItem(index: number): unknown[] {
    const { items, additionalItems } = this.schema
    const found = this.tuple[index] ?? (Array.isArray(items) ? additionalItems : items)
    return found === undefined ? [] : [found]
  }

  /** Whether a scalar meets the constraints that tell the branches of a union apart. */
  admits(value: unknown): boolean {
    const { schema, values, patterns } = this
    if (values && !values.includes(typeof value === 'bigint' ? Number(value) : value)) return false
    if (typeof value === 'string') {
      const isInRange = !(
        value.length < Number(schema.minLength) || value.length > Number(schema.maxLength)
      )
      return isInRange && patterns.every((pattern) => pattern.test(value))
    }
    if (typeof value !== 'number') return true
    const { minimum, maximum, exclusiveMinimum: above, exclusiveMaximum: below } = schema
    if (value < Number(minimum) || value > Number(maximum)) return false
    return !(
      (typeof above === 'number' && value <= above) ||
      (typeof below === 'number' && value >= below)
    )
  }
}
