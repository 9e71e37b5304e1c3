import type { Path } from '@cfg/core'
import { toRegExp } from '@cfg/core/internal'
import {
  type Draft,
  isRaw,
  type Raw,
  type Resource,
  type SchemaFiles,
  type Target,
} from './documents.js'
import { isMetaSchema, type Loaded } from './download.js'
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

const isCount = (held: unknown): boolean =>
  isNumber(held) && Number.isInteger(Number(held)) && Number(held) >= 0
const isText = (held: unknown): boolean => typeof held === 'string'
const isKeys = (held: unknown): boolean => Array.isArray(held) && held.every(isText)

plain('type', 4, (held) => [held].flat().every(isTypeName))
plain('const', 4, () => true)
plain('enum', 4, Array.isArray)
plain('uniqueItems', 4, (held) => typeof held === 'boolean')
plain('minimum maximum', 4, isNumber)
plain('multipleOf', 4, (held) => isNumber(held) && Number(held) > 0)
plain('minLength maxLength minItems maxItems minProperties maxProperties', 4, isCount)
plain('format formatMinimum formatMaximum formatExclusiveMinimum formatExclusiveMaximum', 4, isText)
plain('minContains maxContains', 2019, isCount)
plain('dependentRequired', 2019, (held) => isRaw(held) && Object.values(held).every(isKeys))

const isBound = (held: unknown): boolean => isNumber(held) || typeof held === 'boolean'

/** The keywords that are not copied as they stand. Draft 3's `required: true` is passed over. */
const RECAST = new Map<string, (held: unknown) => boolean>([
  ['exclusiveMinimum', isBound],
  ['exclusiveMaximum', isBound],
  ['required', (held) => typeof held === 'boolean' || isKeys(held)],
  ...['pattern', '$ref', '$dynamicRef', '$recursiveRef', '$id', '$anchor', '$schema'].map(
    (keyword) => [keyword, isText] as const,
  ),
])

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

const misplaced = (value: unknown): string => `${excerpt(value)} stands where a schema should.`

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
  #topFile = ''
  hasFormatNotes = false

  constructor(readonly files: SchemaFiles) {}

  /** It yields the name of each file that it needs, and is to be given its data. */
  *flatten({ schema, resource }: Target): Generator<string, Raw, Loaded | undefined> {
    this.#topFile = resource.file
    const top = this.#define(schema, resource, {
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
      const target = typeof reference === 'string' && this.files.find(reference, resource, schema)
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
    if (!isRaw(schema)) throw this.files.mistake(outer, misplaced(schema), schema)
    const resource = this.files.resourceOf(schema) ?? outer
    const scope = this.#enter(outerScope, resource)
    const { draft } = resource
    const has = (keyword: string, since: Draft): boolean =>
      schema[keyword] !== undefined && (!draft || draft >= since)
    const refuse = (reason: string, ...steps: Path): never => {
      throw this.files.mistake(resource, reason, schema, ...steps)
    }
    const at = (...steps: Path): unknown => {
      const inner = steps.reduce<unknown>((holder, step) => Object(holder)[step], schema)
      return isRaw(inner) || typeof inner === 'boolean' ? inner : refuse(misplaced(inner), ...steps)
    }
    const copy = (...steps: Path): unknown => this.#copy(at(...steps), resource, scope)
    const define = (...steps: Path): unknown => this.#define(at(...steps), resource, scope)
    const mapList = (keyword: string, make: typeof copy): unknown[] => {
      const list = schema[keyword] ?? []
      if (!Array.isArray(list)) return refuse(`${keyword} must be a list.`, keyword)
      return list.map((_, index) => make(keyword, index))
    }
    const copyNamed = (keyword: string, entries: [string, unknown][]): Raw =>
      Object.fromEntries(entries.map(([name]) => [name, copy(keyword, name)]))
    const entriesAt = (keyword: string): [string, unknown][] => {
      const named = schema[keyword] ?? {}
      if (!isRaw(named)) return refuse(`${keyword} must be an object.`, keyword)
      return Object.entries(named).filter(([, inner]) => inner !== undefined)
    }

    const flat: Raw = {}
    for (const keyword of ANNOTATIONS) if (keyword in schema) flat[keyword] = schema[keyword]
    const all = this.#references(schema, resource, scope)
    // Up to draft 7, a reference stands for the whole schema that holds it.
    if (typeof schema.$ref === 'string' && draft && draft < 2019)
      return { ...flat, ...(all[0] as Raw) }

    for (const keyword of Object.keys(schema)) {
      const [since, isValid = RECAST.get(keyword)] = PLAIN.get(keyword) ?? []
      if (!isValid || !has(keyword, since ?? 4)) continue
      if (!isValid(schema[keyword]))
        refuse(`${keyword} cannot be ${excerpt(schema[keyword])}.`, keyword)
      if (since) flat[keyword] = schema[keyword]
    }
    // In this draft a format asserts nothing, but it still tells the branches of a union apart.
    if (draft === 2020 && flat.format) flat.formatIsNote = this.hasFormatNotes = true
    // A draft's own schema must not refuse a pattern that other engines read.
    if (flat.format && isMetaSchema(this.#topFile)) delete flat.format
    for (const [keyword, since] of Object.entries(SINGLE))
      if (has(keyword, since)) flat[keyword] = copy(keyword)
    for (const keyword of ['then', 'else']) if (has(keyword, 4)) flat[keyword] = copy(keyword)
    for (const keyword of ['if', 'not', 'contains', 'propertyNames'])
      if (has(keyword, 4)) flat[keyword] = define(keyword)
    for (const keyword of ['anyOf', 'oneOf'])
      if (has(keyword, 4)) flat[keyword] = mapList(keyword, define)
    all.push(...mapList('allOf', copy))
    if (Array.isArray(flat.enum) && !flat.enum.length) {
      delete flat.enum
      all.push(false)
    }
    if (all.length) flat.allOf = all
    if (schema.nullable === true && flat.type !== undefined)
      flat.type = [...new Set([flat.type, 'null'].flat())]
    if (Array.isArray(schema.required)) flat.required = schema.required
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

    if (has('properties', 4)) flat.properties = copyNamed('properties', entriesAt('properties'))
    if (has('patternProperties', 4)) {
      const patterned = entriesAt('patternProperties')
      const usable = patterned.filter(([pattern]) => this.#isUsable(pattern, resource))
      flat.patternProperties = copyNamed('patternProperties', usable)
      if (usable.length < patterned.length) delete flat.additionalProperties
    }
    const dependencies = entriesAt('dependencies')
    const lists = dependencies.filter(([, inner]) => Array.isArray(inner))
    if (lists.length)
      flat.dependentRequired = { ...Object.fromEntries(lists), ...(flat.dependentRequired as Raw) }
    const dependents = {
      ...copyNamed(
        'dependencies',
        dependencies.filter((entry) => !lists.includes(entry)),
      ),
      ...(has('dependentSchemas', 2019) &&
        copyNamed('dependentSchemas', entriesAt('dependentSchemas'))),
    }
    if (Object.keys(dependents).length) flat.dependentSchemas = dependents

    const isTuple = Array.isArray(schema.items)
    const tuple =
      isTuple || has('prefixItems', 2020) ? mapList(isTuple ? 'items' : 'prefixItems', copy) : []
    const rest = isTuple ? 'additionalItems' : 'items'
    if (tuple.length) flat.prefixItems = tuple
    if (schema[rest] !== undefined) flat.items = copy(rest)
    return flat
  }
}
