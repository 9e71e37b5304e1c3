/** The parts of JSON Schema that say what text should become. */
interface JsonSchema {
  $ref?: string
  type?: string | string[]
  const?: unknown
  enum?: unknown[]
  anyOf?: unknown[]
  oneOf?: unknown[]
  allOf?: unknown[]
  properties?: Record<string, unknown>
  patternProperties?: Record<string, unknown>
  additionalProperties?: unknown
  required?: string[]
  prefixItems?: unknown[]
  items?: unknown
  additionalItems?: unknown
  pattern?: string
  format?: string
  minLength?: number
  maxLength?: number
  minItems?: number
  maxItems?: number
  minimum?: number
  maximum?: number
  exclusiveMinimum?: number
  exclusiveMaximum?: number
}

export type Kind =
  | 'any'
  | 'never'
  | 'string'
  | 'number'
  | 'integer'
  | 'boolean'
  | 'null'
  | 'array'
  | 'object'
  | 'union'
  | 'all'

/** A compiled JSON Schema. Every kind has every field, so the converter sees one object layout. */
export class Shape {
  kind: Kind = 'any'
  /** The branches of a union, or the parts of an intersection. */
  parts: Shape[] = []
  /** The only scalars allowed. */
  choices: unknown[] | undefined
  /** Bounds on a number, or on the length of text or a list. They only steer unions. */
  least = Number.NEGATIVE_INFINITY
  most = Number.POSITIVE_INFINITY
  excluded: unknown[] = []
  pattern: RegExp | undefined
  /** Text in a named format, such as a URL, which only the schema itself can judge. */
  formatted = false
  properties: Map<string, Shape> = new Map()
  patterned: [RegExp | undefined, Shape][] = []
  required: string[] = []
  tuple: Shape[] = []
  /** The shape of any other item or property. */
  rest: Shape | undefined
  #branches: Shape[] | undefined

  /** The shapes that this one may turn out to be, with nested unions flattened. */
  get branches(): Shape[] {
    if (!this.#branches) {
      const seen = new Set<Shape>()
      const flatten = (shape: Shape): Shape[] => {
        if (seen.has(shape)) return []
        seen.add(shape)
        return shape.kind === 'union' ? shape.parts.flatMap(flatten) : [shape]
      }
      this.#branches = flatten(this)
    }
    return this.#branches
  }

  /** Whether some branch is of `kind`. */
  allows(kind: Kind): boolean {
    return this.branches.some((branch) => branch.kind === kind)
  }

  property(key: string): Shape | undefined {
    return (
      this.properties.get(key) ??
      (this.patterned.length
        ? this.patterned.find(([pattern]) => pattern?.test(key))?.[1]
        : undefined) ??
      this.rest
    )
  }
}

function toRegExp(pattern: string | undefined): RegExp | undefined {
  if (pattern === undefined) return undefined
  for (const flags of ['u', '']) {
    try {
      return new RegExp(pattern, flags)
    } catch {
      // Patterns are only a guide here. The schema still applies its own.
    }
  }
  return undefined
}

function kindsOf(schema: JsonSchema, choices: unknown[] | undefined): string[] {
  if (schema.type) return [schema.type].flat()
  if (choices) {
    const kindOf = (value: unknown): string =>
      value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value
    return [...new Set(choices.map(kindOf))]
  }
  const { properties, patternProperties, additionalProperties, required } = schema
  if (properties ?? patternProperties ?? additionalProperties ?? required) return ['object']
  return (schema.items ?? schema.prefixItems) ? ['array'] : []
}

const KINDS = /^(string|number|integer|boolean|null|array|object)$/

/** Follows a `$ref` within the document: a JSON pointer, an `$anchor` or an `$id`. */
function follow(root: unknown, ref: string): unknown {
  if (ref === '#' || ref.startsWith('#/')) {
    let target = root
    for (const step of ref.split('/').slice(1)) {
      const holder = Object(target) as Record<string, unknown>
      const key = step.replaceAll('~1', '/').replaceAll('~0', '~')
      target = key in holder ? holder[key] : holder[decodeURIComponent(key)]
    }
    return target
  }
  const queue = new Set<unknown>([root])
  for (const candidate of queue) {
    if (typeof candidate !== 'object' || candidate === null) continue
    const { $id, $anchor } = candidate as { $id?: unknown; $anchor?: unknown }
    if ($id === ref || `#${$anchor}` === ref) return candidate
    for (const child of Object.values(candidate)) queue.add(child)
  }
  return undefined
}

export function compileShape(root: unknown): Shape {
  const compiled = new Map<unknown, Shape>()

  function combine(kind: Kind, parts: Shape[], shape: Shape = new Shape()): Shape {
    if (parts.length) shape.kind = parts.length > 1 ? kind : 'union'
    shape.parts = parts
    return shape
  }

  function ofKind(kind: string, schema: JsonSchema, choices: unknown[] | undefined): Shape {
    const shape = new Shape()
    if (KINDS.test(kind)) shape.kind = kind as Kind
    if (kind === 'object') {
      for (const [key, child] of Object.entries(schema.properties ?? {})) {
        shape.properties.set(key, compile(child))
      }
      for (const [pattern, child] of Object.entries(schema.patternProperties ?? {})) {
        shape.patterned.push([toRegExp(pattern), compile(child)])
      }
      if (Array.isArray(schema.required)) shape.required = schema.required
      if (schema.additionalProperties !== undefined)
        shape.rest = compile(schema.additionalProperties)
    } else if (kind === 'array') {
      const { items } = schema
      shape.tuple = (Array.isArray(items) ? items : (schema.prefixItems ?? [])).map(compile)
      shape.rest = compile(Array.isArray(items) ? schema.additionalItems : items)
      shape.least = schema.minItems ?? shape.least
      shape.most = schema.maxItems ?? shape.most
    } else if (kind === 'string') {
      shape.pattern = toRegExp(schema.pattern)
      shape.formatted = schema.format !== undefined && !shape.pattern
      shape.least = schema.minLength ?? shape.least
      shape.most = schema.maxLength ?? shape.most
    } else {
      shape.least = schema.minimum ?? schema.exclusiveMinimum ?? shape.least
      shape.most = schema.maximum ?? schema.exclusiveMaximum ?? shape.most
      shape.excluded = [schema.exclusiveMinimum, schema.exclusiveMaximum]
    }
    shape.choices = choices
    return shape
  }

  function compile(source: unknown): Shape {
    const known = compiled.get(source)
    if (known) return known
    // Registered before its parts are compiled, so that a recursive schema finds it.
    const shape = new Shape()
    compiled.set(source, shape)
    if (source === false) shape.kind = 'never'
    if (typeof source !== 'object' || source === null) return shape

    const schema = source as JsonSchema
    const choices = 'const' in schema ? [schema.const] : schema.enum
    const own = kindsOf(schema, choices).map((kind) => ofKind(kind, schema, choices))
    const parts = (schema.allOf ?? []).map(compile)
    if (own.length) parts.unshift(combine('union', own))
    if (schema.$ref !== undefined) parts.push(compile(follow(root, schema.$ref)))
    for (const branches of [schema.anyOf, schema.oneOf]) {
      if (branches) parts.push(combine('union', branches.map(compile)))
    }
    return combine('all', parts, shape)
  }

  return compile(root)
}
