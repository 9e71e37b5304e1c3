/** What text can become. JSON Schema has no word for the last two. */
export type Kind =
  'string' | 'number' | 'integer' | 'boolean' | 'null' | 'array' | 'object' | 'bigint' | 'date'

/** What we add to a library's description of its schema, under the keyword `x-cfg`. */
export interface Extension {
  /** `opaque` is a type that cannot be described. */
  kind?: 'bigint' | 'date' | 'opaque'
  /** The patterns of text, with their flags. */
  patterns?: [source: string, flags: string][]
  /** The user's own function comes first. This is the index of its probe. */
  step?: number
  /** It runs a function of the user's. This is its index among the hooks' `parts`. */
  part?: number
}

/** The parts of JSON Schema that say what text should become. */
export interface JsonSchema {
  $ref?: string
  type?: string | string[]
  nullable?: boolean
  const?: unknown
  enum?: unknown[]
  anyOf?: unknown[]
  oneOf?: unknown[]
  allOf?: unknown[]
  not?: unknown
  if?: unknown
  then?: unknown
  else?: unknown
  dependencies?: Record<string, unknown>
  dependentSchemas?: Record<string, unknown>
  properties?: Record<string, unknown>
  patternProperties?: Record<string, unknown>
  additionalProperties?: unknown
  unevaluatedProperties?: unknown
  propertyNames?: unknown
  required?: string[]
  prefixItems?: unknown[]
  items?: unknown
  additionalItems?: unknown
  unevaluatedItems?: unknown
  contains?: unknown
  pattern?: string
  format?: string
  contentMediaType?: string
  minLength?: number
  maxLength?: number
  minItems?: number
  maxItems?: number
  minimum?: number
  maximum?: number
  exclusiveMinimum?: number | boolean
  exclusiveMaximum?: number | boolean
  multipleOf?: number
  title?: string
  description?: string
  markdownDescription?: string
  enumDescriptions?: string[]
  markdownEnumDescriptions?: string[]
  deprecationMessage?: string
  examples?: unknown[]
  uniqueItems?: boolean
  default?: unknown
  writeOnly?: boolean
  deprecated?: boolean
  'x-cfg'?: Extension
}

/** A pattern as most engines would read it, or `undefined` if this one cannot. */
export function toRegExp(pattern: string, given = ''): RegExp | undefined {
  const [, inline = '', rest = ''] = /^(?:\(\?([ims]+)\))?(.*)/s.exec(pattern) as RegExpExecArray
  const flags = [...new Set(given.replace(/[gy]/g, '') + inline)].join('')
  const anchors: Record<string, string> = { A: '^', z: '$', Z: '$' }
  const portable = rest
    .replaceAll('(?P<', '(?<')
    .replace(
      /\\(.)/gs,
      (all, char: string) => anchors[char] ?? (/[_ !"#%&',:;<=>@`~]/.test(char) ? char : all),
    )
  for (const [source, more] of [
    [rest, 'u'],
    [portable, 'u'],
    [portable, ''],
  ] as const) {
    try {
      return new RegExp(source, /[uv]/.test(flags) ? flags : flags + more)
    } catch {
      // The next reading is more lenient.
    }
  }
  return undefined
}

const decoded = (step: string): string =>
  step.replace(/(%[\da-f]{2})+/gi, (bytes) => {
    try {
      return decodeURIComponent(bytes)
    } catch {
      return bytes
    }
  })

/** What a JSON pointer such as `#/$defs/a` leads to. */
export function atPointer(root: unknown, pointer: string): unknown {
  let target = root
  for (const step of pointer.split('/').slice(1)) {
    const keys = [step, decoded(step)].map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'))
    const key = keys.find((one) => Object.hasOwn(Object(target), one))
    target = key === undefined ? undefined : (target as Record<string, unknown>)[key]
  }
  return target
}

/** Follows a `$ref` within the document: a JSON pointer, an `$anchor` or an `$id`. */
export function followRef(root: unknown, ref: string): unknown {
  if (ref === '#' || ref.startsWith('#/')) return atPointer(root, ref)
  const queue = new Set<unknown>([root])
  for (const candidate of queue) {
    if (typeof candidate !== 'object' || candidate === null) continue
    const { $id, $anchor } = candidate as { $id?: unknown; $anchor?: unknown }
    if ($id === ref || `#${$anchor}` === ref) return candidate
    for (const child of Object.values(candidate)) queue.add(child)
  }
  return undefined
}
