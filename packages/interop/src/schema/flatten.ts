import { toRegExp } from '@cfg/core/internal'
import {
  type Draft,
  isRaw,
  type Raw,
  type Resource,
  type SchemaFiles,
  unusable,
} from './documents.js'
import { isTypeName } from './faults.js'
import { fingerprint } from './keywords.js'

/**
 * The keywords that hold no schema, with the first draft that has each. Draft 4 is granted those of
 * 6 and 7, here and below, since real schemas of it use them, and mean them.
 */
const PLAIN = new Map<string, [since: Draft, isValid: (held: unknown) => boolean]>()

function plain(keywords: string, since: Draft, isValid: (held: unknown) => boolean): void {
  for (const keyword of keywords.split(' ')) PLAIN.set(keyword, [since, isValid])
}

const isNumber = (held: unknown): boolean => typeof held === 'number' || typeof held === 'bigint'

plain('type', 4, (held) => [held].flat().every(isTypeName))
plain('const', 4, () => true)
plain('enum', 4, Array.isArray)
plain('uniqueItems', 4, (held) => typeof held === 'boolean')
plain('multipleOf minimum maximum minLength maxLength', 4, isNumber)
plain('minItems maxItems minProperties maxProperties', 4, isNumber)
plain(
  'format formatMinimum formatMaximum formatExclusiveMinimum formatExclusiveMaximum',
  4,
  (held) => typeof held === 'string',
)
plain('minContains maxContains', 2019, isNumber)
plain('dependentRequired', 2019, (held) => isRaw(held) && Object.values(held).every(Array.isArray))

const ANNOTATIONS = [
  'title',
  'description',
  'markdownDescription',
  'default',
  'contentMediaType',
  'writeOnly',
  'deprecated',
  'deprecationMessage',
  'enumDescriptions',
  'markdownEnumDescriptions',
  'examples',
]

/** The keywords that hold one schema. */
const SINGLE: Record<string, Draft> = {
  additionalProperties: 4,
  unevaluatedProperties: 2019,
  unevaluatedItems: 2019,
}

const excerpt = (value: unknown): string => fingerprint(value).slice(0, 40)

/** What each dynamic anchor stands for, given the resources on the way here. */
interface Scope {
  anchors: ReadonlyMap<string, Raw>
  names: Map<unknown, string>
  entered: Map<Resource, Scope>
}

/**
 * Turns a schema of any draft, with the files that it refers to, into one of draft 2020-12 whose
 * only references are to its own `$defs`. The validator and the converter then see the same thing.
 * Each branch and condition is a definition, so that a value can be tried on it alone.
 */
export class Flattener {
  readonly definitions: Record<string, unknown> = {}
  readonly #waiting: (() => void)[] = []
  readonly #byType = new Map<string, unknown>()
  #count = 0

  constructor(readonly files: SchemaFiles) {}

  /** It yields the name of each file that it needs, and is to be given its data. */
  *flatten(resource: Resource): Generator<string, Raw, unknown> {
    const top = this.#define(resource.root, resource, {
      anchors: new Map(),
      names: new Map(),
      entered: new Map(),
    })
    for (const work of this.#waiting) yield* this.files.loadingFor(work)
    return { ...top, $defs: this.definitions }
  }

  #enter(scope: Scope, resource: Resource): Scope {
    if ([...resource.dynamicAnchors.keys()].every((name) => scope.anchors.has(name))) return scope
    const inner = scope.entered.get(resource) ?? {
      anchors: new Map([...resource.dynamicAnchors, ...scope.anchors]),
      names: new Map(),
      entered: new Map(),
    }
    scope.entered.set(resource, inner)
    return inner
  }

  #define(schema: unknown, resource: Resource, scope: Scope): { $ref: string } {
    let name = scope.names.get(schema)
    if (name === undefined) {
      const fresh = `${this.#count++}`
      scope.names.set(schema, fresh)
      this.#waiting.push(() => {
        this.definitions[fresh] = this.#copy(schema, resource, scope)
      })
      name = fresh
    }
    return { $ref: `#/$defs/${name}` }
  }

  #references(schema: Raw, resource: Resource, scope: Scope): unknown[] {
    const found: unknown[] = []
    const isModern = !resource.draft || resource.draft >= 2019
    for (const keyword of isModern ? ['$ref', '$dynamicRef', '$recursiveRef'] : ['$ref']) {
      const reference = schema[keyword]
      const target = typeof reference === 'string' && this.files.find(reference, resource)
      if (!target) continue
      const name = (reference as string).split('#')[1] ?? ''
      const isDynamic =
        keyword !== '$ref' && target.resource.dynamicAnchors.get(name) === target.schema
      const chosen = (isDynamic && scope.anchors.get(name)) || target.schema
      found.push(this.#define(chosen, this.files.resourceOf(chosen) ?? target.resource, scope))
    }
    return found
  }

  #isUsable(pattern: string, { file }: Resource): boolean {
    if (toRegExp(pattern)) return true
    const reason = `the pattern ${pattern} cannot be read, so nothing is checked against it.`
    this.files.notice({ code: 'schema', reason, source: file })
    return false
  }

  /** Most schemas name a type and no more. Sharing those spares all later work on each. */
  #copy(schema: unknown, outer: Resource, scope: Scope): unknown {
    const type = isRaw(schema) && Object.keys(schema).length === 1 && schema.type
    if (typeof type !== 'string') return this.#copyAll(schema, outer, scope)
    if (!this.#byType.has(type)) this.#byType.set(type, this.#copyAll(schema, outer, scope))
    return this.#byType.get(type)
  }

  #copyAll(schema: unknown, outer: Resource, outerScope: Scope): unknown {
    if (typeof schema === 'boolean') return schema
    if (!isRaw(schema))
      throw unusable(outer.file, `${excerpt(schema)} stands where a schema should.`)
    const resource = this.files.resourceOf(schema) ?? outer
    const scope = this.#enter(outerScope, resource)
    const { draft } = resource
    const has = (keyword: string, since: Draft): boolean =>
      schema[keyword] !== undefined && (!draft || draft >= since)
    const copy = (inner: unknown): unknown => this.#copy(inner, resource, scope)
    const listAt = (keyword: string): unknown[] => {
      const list = schema[keyword] ?? []
      if (Array.isArray(list)) return list
      throw unusable(resource.file, `${keyword} must be a list.`)
    }
    const copyNamed = (entries: [string, unknown][]): Raw =>
      Object.fromEntries(entries.map(([name, inner]) => [name, copy(inner)]))
    const entriesAt = (keyword: string): [string, unknown][] => {
      const named = schema[keyword] ?? {}
      if (isRaw(named)) return Object.entries(named)
      throw unusable(resource.file, `${keyword} must be an object.`)
    }

    const flat: Raw = {}
    for (const keyword of ANNOTATIONS) if (keyword in schema) flat[keyword] = schema[keyword]
    const all = this.#references(schema, resource, scope)
    // Up to draft 7, a reference stands for the whole schema that holds it.
    if (typeof schema.$ref === 'string' && draft && draft < 2019)
      return { ...flat, ...(all[0] as Raw) }

    for (const keyword of Object.keys(schema)) {
      const [since, isValid] = PLAIN.get(keyword) ?? []
      if (!since || !has(keyword, since)) continue
      if (!isValid?.(schema[keyword]))
        throw unusable(resource.file, `${keyword} cannot be ${excerpt(schema[keyword])}.`)
      flat[keyword] = schema[keyword]
    }
    // In this draft a format asserts nothing, but it still tells the branches of a union apart.
    if (draft === 2020 && flat.format) flat.formatIsNote = true
    for (const [keyword, since] of Object.entries(SINGLE))
      if (has(keyword, since)) flat[keyword] = copy(schema[keyword])
    for (const keyword of ['then', 'else'])
      if (has(keyword, 4)) flat[keyword] = copy(schema[keyword])
    for (const keyword of ['if', 'not', 'contains', 'propertyNames'])
      if (has(keyword, 4)) flat[keyword] = this.#define(schema[keyword], resource, scope)
    for (const keyword of ['anyOf', 'oneOf']) {
      if (has(keyword, 4))
        flat[keyword] = listAt(keyword).map((branch) => this.#define(branch, resource, scope))
    }
    all.push(...listAt('allOf').map(copy))
    if (Array.isArray(flat.enum) && !flat.enum.length) {
      delete flat.enum
      all.push(false)
    }
    if (all.length) flat.allOf = all
    if (schema.nullable === true && flat.type !== undefined)
      flat.type = [...new Set([flat.type, 'null'].flat())]
    if (typeof schema.required !== 'boolean' && has('required', 4))
      flat.required = listAt('required')
    if (typeof schema.pattern === 'string' && this.#isUsable(schema.pattern, resource))
      flat.pattern = schema.pattern
    for (const [exclusive, bound] of [
      ['exclusiveMinimum', 'minimum'],
      ['exclusiveMaximum', 'maximum'],
    ] as const) {
      const limit =
        typeof schema[exclusive] === 'boolean'
          ? schema[exclusive]
            ? schema[bound]
            : undefined
          : schema[exclusive]
      if (limit !== undefined) flat[exclusive] = limit
    }

    if (has('properties', 4)) flat.properties = copyNamed(entriesAt('properties'))
    if (has('patternProperties', 4)) {
      const patterned = entriesAt('patternProperties')
      const usable = patterned.filter(([pattern]) => this.#isUsable(pattern, resource))
      flat.patternProperties = copyNamed(usable)
      if (usable.length < patterned.length) delete flat.additionalProperties
    }
    const dependencies = entriesAt('dependencies')
    const lists = dependencies.filter(([, inner]) => Array.isArray(inner))
    if (lists.length)
      flat.dependentRequired = { ...Object.fromEntries(lists), ...(flat.dependentRequired as Raw) }
    const dependents = [
      ...dependencies.filter((entry) => !lists.includes(entry)),
      ...(has('dependentSchemas', 2019) ? entriesAt('dependentSchemas') : []),
    ]
    if (dependents.length) flat.dependentSchemas = copyNamed(dependents)

    const isTuple = Array.isArray(schema.items)
    const tuple = isTuple ? listAt('items') : has('prefixItems', 2020) ? listAt('prefixItems') : []
    const rest = isTuple ? schema.additionalItems : schema.items
    if (tuple.length) flat.prefixItems = tuple.map(copy)
    if (rest !== undefined) flat.items = copy(rest)
    return flat
  }
}
