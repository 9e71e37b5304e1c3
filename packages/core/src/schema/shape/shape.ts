import { followRef, type JsonSchema, type Kind } from './json-schema.js'
import { type Force, Rule } from './rule.js'
import type { Schema } from './standard-schema.js'

/** Schemas of which the value decides which apply. */
export type Fork = { id: number } & (
  | { kind: 'anyOf' | 'oneOf'; branches: unknown[]; isOurs?: boolean }
  | { kind: 'if'; schema: JsonSchema }
  | { kind: 'dependent'; key: string; schema: unknown }
)

/** What a schema's own library can tell, beyond its JSON Schema. */
export interface SchemaHooks {
  /** Whether a value meets a part of the JSON Schema. */
  accepts?(schema: unknown, value: unknown): boolean
  /** How many issues a value has with a user's own step. `NaN` if that needs an await. */
  probe?(step: number, value: unknown): number
  /** The parts of the schema that run a function of the user's, and so may throw. */
  parts?: Schema[]
  /** An integer may have any number of digits. */
  takesBigInts?: boolean
  /** Where to change the schema, if it may be the schema that is wrong about the value at `path`. */
  remedy?(path: readonly (string | number)[], message: string): string | undefined
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null

function intersect(some: Kind[], others: Kind[]): Kind[] {
  const isNumeric = (kind: Kind): boolean => kind === 'number' || kind === 'integer'
  return some.flatMap((kind) =>
    others.includes(kind) ? kind : isNumeric(kind) && others.some(isNumeric) ? 'integer' : [],
  )
}

/** A schema that only this collection meets, so that its text is converted like any other. */
function literal(value: unknown): JsonSchema {
  if (!isObject(value)) return { const: value }
  if (Array.isArray(value))
    return { type: 'array', prefixItems: value.map(literal), items: false, minItems: value.length }
  const properties = Object.fromEntries(
    Object.entries(value).map(([key, child]) => [key, literal(child)]),
  )
  return { type: 'object', properties, required: Object.keys(value), additionalProperties: false }
}

/** Everything that applies to one value: rules that all hold, and forks that are still open. */
export class Shape {
  /** What the value must be, if any rule says so. */
  readonly kinds: Kind[] | undefined
  readonly implied: Set<Kind>
  /** The rules that the value must meet. */
  readonly binding: Rule[]
  readonly required: string[]
  /** The probe of the user's own step. */
  readonly step: number | undefined
  readonly isAny: boolean
  /** How many of its first items have a shape by their position. */
  readonly tupleLength: number
  #joined: Map<Shape, Shape> | undefined
  readonly #named = new Map<string, Shape | undefined>()
  #others: Map<string, Shape | undefined> | undefined
  readonly #items: Shape[] = []
  #names: Set<string> | undefined
  #rest: Shape | undefined
  #settled: Shape | undefined
  #branches: Shape[] | undefined

  constructor(
    readonly shapes: Shapes,
    readonly rules: readonly Rule[],
    /** Unions come first, since a condition can only be judged on what they leave. */
    readonly forks: readonly Fork[],
    /** The forks that were taken on the way here. A recursive schema leads to them again. */
    readonly taken: readonly Fork[],
  ) {
    this.binding = rules.filter(({ force }) => force === 'binding')
    const said = rules.flatMap(({ kinds }) => (kinds ? [kinds] : []))
    this.kinds = said.length ? said.reduce(intersect) : undefined
    this.implied = new Set(rules.flatMap(({ implied }) => implied))
    this.required = [...new Set(this.binding.flatMap(({ required }) => required))]
    this.step = this.binding
      .map(({ schema }) => schema['x-cfg']?.step)
      .find((step) => step !== undefined)
    this.isAny =
      !this.kinds &&
      !this.implied.size &&
      !forks.length &&
      rules.every(({ force }) => force !== 'mention')
    this.tupleLength = Math.max(0, ...rules.map(({ tuple }) => tuple.length))
  }

  and(other: Shape): Shape {
    this.#joined ??= new Map()
    let joined = this.#joined.get(other)
    if (!joined) {
      joined = this.shapes.intern(
        [...this.rules, ...other.rules],
        [...this.forks, ...other.forks],
        [...this.taken, ...other.taken],
      )
      this.#joined.set(other, joined)
    }
    return joined
  }

  /** Without its first fork. */
  get rest(): Shape {
    this.#rest ??= this.shapes.intern(this.rules, this.forks, [
      ...this.taken,
      ...this.forks.slice(0, 1),
    ])
    return this.#rest
  }

  /** Without any of its forks. */
  get settled(): Shape {
    this.#settled ??= this.shapes.intern(this.rules, [], [...this.taken, ...this.forks])
    return this.#settled
  }

  /** What it may turn out to be, going by its first union and those inside that. */
  get branches(): Shape[] {
    const [fork] = this.forks
    const isUnion = fork?.kind === 'anyOf' || fork?.kind === 'oneOf'
    this.#branches ??= isUnion
      ? fork.branches.flatMap((branch) => this.settled.and(this.shapes.of(branch)).branches)
      : [this]
    return this.#branches
  }

  /** Its library cannot say what it wants. */
  get isOpaque(): boolean {
    return this.binding.some(({ schema }) => schema['x-cfg']?.kind === 'opaque')
  }

  /** Whether some branch must or should be of `kind`. */
  allows(kind: Kind): boolean {
    return this.branches.some(({ kinds, implied }) => kinds?.includes(kind) ?? implied.has(kind))
  }

  /** The keys that its rules name. */
  get names(): Set<string> {
    this.#names ??= new Set(
      this.rules.flatMap(({ schema, required }) => [
        ...Object.keys(schema.properties ?? {}),
        ...required,
      ]),
    )
    return this.#names
  }

  /** The shape under a key, or `undefined` if no rule has a word on it. */
  child(key: string): Shape | undefined {
    const known = this.#named.get(key)
    if (known) return known
    const isNamed = this.names.has(key)
    // All other keys share a shape, but for the patterns that they match.
    let slot = isNamed ? key : ''
    for (const rule of isNamed ? [] : this.rules)
      for (const [pattern] of rule.patternedKeys) slot += pattern?.test(key) ? 1 : 0
    if (!isNamed) this.#others ??= new Map()
    const children = (!isNamed && this.#others) || this.#named
    if (!children.has(slot))
      children.set(
        slot,
        this.#gather((rule) => rule.forKey(key), 'unevaluatedProperties'),
      )
    return children.get(slot)
  }

  item(index: number): Shape {
    const slot = Math.min(index, this.tupleLength)
    this.#items[slot] ??= this.rules.reduce(
      (shape, { schema, force }) =>
        shape.and(this.shapes.of(schema.contains, force === 'mention' ? force : 'hint')),
      this.#gather((rule) => rule.forItem(slot), 'unevaluatedItems') ?? this.shapes.of(true),
    )
    return this.#items[slot]
  }

  #gather(
    schemasOf: (rule: Rule) => unknown[],
    otherwise: 'unevaluatedProperties' | 'unevaluatedItems',
  ): Shape | undefined {
    const found = this.rules.flatMap((rule) => schemasOf(rule).map((schema) => ({ schema, rule })))
    if (!found.some(({ rule }) => rule.force === 'binding')) {
      for (const rule of this.rules)
        if (rule.schema[otherwise] !== undefined)
          found.push({ schema: rule.schema[otherwise], rule })
    }
    const shapes = found.flatMap(({ schema, rule }) =>
      schema === false && rule.force !== 'binding' ? [] : this.shapes.of(schema, rule.force),
    )
    return shapes.length ? shapes.reduce((all, one) => all.and(one)) : undefined
  }
}

/** The shapes of one JSON Schema. Each is made when it is first needed, and only once. */
export class Shapes {
  readonly #bySchema: Record<Force, Map<unknown, Shape>> = {
    binding: new Map(),
    hint: new Map(),
    mention: new Map(),
  }
  readonly #parts: Record<Force, Map<object, { rule: Rule; forks: Fork[] }>> = {
    binding: new Map(),
    hint: new Map(),
    mention: new Map(),
  }
  readonly #interned = new Map<string, Shape>()
  readonly #never: JsonSchema = { enum: [] }
  #count = 0

  constructor(
    readonly root: unknown,
    readonly hooks: SchemaHooks = {},
  ) {}

  intern(allRules: readonly Rule[], allForks: readonly Fork[], allTaken: readonly Fork[]): Shape {
    const [rules, taken] = [[...new Set(allRules)], [...new Set(allTaken)]]
    const open = [...new Set(allForks)].filter((fork) => !taken.includes(fork))
    const forks = [
      ...open.filter((fork) => 'branches' in fork),
      ...open.filter((fork) => !('branches' in fork)),
    ]
    const key = [rules, forks, taken].map((list) => list.map(({ id }) => id)).join('|')
    const shape = this.#interned.get(key) ?? new Shape(this, rules, forks, taken)
    this.#interned.set(key, shape)
    return shape
  }

  of(source: unknown, force: Force = 'binding'): Shape {
    const known = this.#bySchema[force].get(source)
    if (known) return known
    const rules = new Set<Rule>()
    const forks: Fork[] = []
    const add = (given: unknown, itsForce: Force): void => {
      const schema: JsonSchema | undefined =
        given === false ? this.#never : isObject(given) ? given : undefined
      const part = schema && this.#partOf(schema, itsForce)
      if (!part || rules.has(part.rule)) return
      rules.add(part.rule)
      if (typeof schema.$ref === 'string') add(followRef(this.root, schema.$ref), itsForce)
      for (const inner of Array.isArray(schema.allOf) ? schema.allOf : []) add(inner, itsForce)
      if (itsForce !== 'mention') add(schema.not, 'hint')
      if (itsForce === 'binding') forks.push(...part.forks)
      else for (const inner of part.forks.flatMap(schemasOf)) add(inner, itsForce)
    }
    add(source, force)
    const shape = this.intern([...rules], forks, [])
    this.#bySchema[force].set(source, shape)
    return shape
  }

  #partOf(schema: JsonSchema, force: Force): { rule: Rule; forks: Fork[] } {
    let part = this.#parts[force].get(schema)
    if (part) return part
    const rule = new Rule(this.#count++, schema, force)
    const forks: Fork[] = []
    for (const kind of ['anyOf', 'oneOf'] as const) {
      const branches = schema[kind]
      if (Array.isArray(branches)) forks.push({ id: this.#count++, kind, branches })
    }
    if (rule.values?.some(isObject))
      forks.push({
        id: this.#count++,
        kind: 'anyOf',
        branches: rule.values.map(literal),
        isOurs: true,
      })
    if (schema.if !== undefined) forks.push({ id: this.#count++, kind: 'if', schema })
    for (const [key, inner] of Object.entries({
      ...schema.dependencies,
      ...schema.dependentSchemas,
    })) {
      if (!Array.isArray(inner))
        forks.push({ id: this.#count++, kind: 'dependent', key, schema: inner })
    }
    part = { rule, forks }
    this.#parts[force].set(schema, part)
    return part
  }
}

/** Every schema that a fork may lead to, or looks at. */
export function schemasOf(fork: Fork): unknown[] {
  if (fork.kind === 'if') return [fork.schema.if, fork.schema.then, fork.schema.else]
  return fork.kind === 'dependent' ? [fork.schema] : fork.branches
}
