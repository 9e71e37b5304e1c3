// It interprets the schema. Generating code from one takes longer than judging a config file does,
// and is forbidden in workers and under a content security policy.

import type { Path } from '@cfg/core'
import { isRaw, type Raw } from './documents.js'
import { type Fault, nearestFaults } from './faults.js'
import { ASSERTIONS, count, fingerprint, keysOf, patternOf } from './keywords.js'

type Step = Path[number]

/** The keys or indexes of a value that some keyword has had a word on. */
type Evaluated = Set<Step> | undefined

export interface Manner {
  /** The value is one layer of several, so no key is required. */
  partial?: boolean | undefined
  /** A `format` asserts, in 2020-12 too. */
  checkFormats?: boolean | undefined
}

/** A keyword that holds schemas. `held` is its own value. */
type Applicator = (run: Run, held: never, value: unknown, seen: Evaluated, schema: Raw) => boolean

/** Whether `test` holds for all. It goes on after a failure only if faults are wanted. */
function all<T>(run: Run, items: Iterable<T>, test: (item: T) => boolean): boolean {
  let isValid = true
  for (const item of items) {
    isValid = test(item) && isValid
    if (!isValid && !run.faults) break
  }
  return isValid
}

const indexesOf = (value: unknown): number[] => (Array.isArray(value) ? [...value.keys()] : [])
const has = (value: unknown, key: string): boolean =>
  isRaw(value) && Object.hasOwn(value, key) && value[key] !== undefined

/** The keys or items that other keywords left. */
const rest = (run: Run, schema: unknown, value: unknown, steps: Step[], seen: Evaluated): boolean =>
  all(run, steps, (step) => {
    if (schema !== false || typeof step === 'number') return run.child(schema, value, step, seen)
    return run.fault({ message: 'unknown key.', about: 'unknown key' }, step)
  })

function union(
  run: Run,
  branches: unknown[],
  value: unknown,
  seen: Evaluated,
  most: number,
): boolean {
  // With no key required, a layer may well fit several forms. Only the whole must choose.
  if (
    most === 1 &&
    run.isPartial &&
    !run.whole(() => branches.filter((one) => run.accepts(one, value))[1])
  )
    return union(run, branches, value, seen, Infinity)
  let fitting = 0
  for (const branch of branches) {
    if (run.accepts(branch, value, seen)) fitting++
    if (fitting > most || (fitting && most > 1 && !seen)) break
  }
  if (fitting > most)
    return run.fault({ message: 'must fit exactly one of its forms, but fits several.' })
  if (fitting || !run.faults) return fitting > 0
  const faults = branches.map((branch) => run.faultsOf(branch, value))
  for (const fault of nearestFaults(faults, value)) run.fault(fault, ...fault.path)
  return false
}

const APPLICATORS: Record<string, Applicator> = {
  $ref: (run, ref: string, value, seen) => run.follow(ref, value, seen),
  allOf: (run, parts: unknown[], value, seen) =>
    all(run, parts, (part) => run.check(part, value, seen)),
  anyOf: (run, branches: unknown[], value, seen) => union(run, branches, value, seen, Infinity),
  oneOf: (run, branches: unknown[], value, seen) => union(run, branches, value, seen, 1),
  not: (run, schema, value) =>
    !run.whole(() => run.accepts(schema, value)) || run.check(false, value),
  if: (run, condition, value, seen, schema) =>
    run.check(
      schema[run.whole(() => run.accepts(condition, value, seen)) ? 'then' : 'else'] ?? true,
      value,
      seen,
    ),
  dependentSchemas: (run, schemas: Raw, value, seen) =>
    all(
      run,
      Object.keys(schemas),
      (key) => !has(value, key) || run.check(schemas[key], value, seen),
    ),

  required: (run, keys: string[], value) =>
    !isRaw(value) ||
    run.isPartial ||
    all(
      run,
      keys,
      (key) =>
        has(value, key) || run.fault({ message: 'this is missing.', about: 'missing key' }, key),
    ),
  dependentRequired: (run, lists: Record<string, string[]>, value, seen, schema) =>
    all(
      run,
      Object.keys(lists).filter((key) => has(value, key)),
      (key) => (APPLICATORS.required as Applicator)(run, lists[key] as never, value, seen, schema),
    ),
  properties: (run, schemas: Raw, value, seen) =>
    all(
      run,
      keysOf(value),
      (key) => !has(schemas, key) || run.child(schemas[key], value, key, seen),
    ),
  patternProperties: (run, schemas: Raw, value, seen) =>
    all(run, Object.keys(schemas), (pattern) =>
      all(
        run,
        keysOf(value),
        (key) => !patternOf(pattern).test(key) || run.child(schemas[pattern], value, key, seen),
      ),
    ),
  additionalProperties(run, schema, value, seen, { properties, patternProperties }) {
    const patterns = keysOf(patternProperties).map(patternOf)
    const others = keysOf(value).filter(
      (key) => !has(properties, key) && !patterns.some((pattern) => pattern.test(key)),
    )
    return rest(run, schema, value, others, seen)
  },
  propertyNames: (run, schema, value) =>
    all(run, keysOf(value), (key) => {
      if (run.accepts(schema, key)) return true
      for (const { message } of run.faults ? run.faultsOf(schema, key) : [])
        run.fault({ message: message.replace(/^must/, 'this key must'), about: 'key' }, key)
      return false
    }),

  prefixItems: (run, schemas: unknown[], value, seen) =>
    all(run, indexesOf(value).slice(0, schemas.length), (index) =>
      run.child(schemas[index], value, index, seen),
    ),
  items: (run, schema, value, seen, { prefixItems = [] }) =>
    rest(run, schema, value, indexesOf(value).slice((prefixItems as unknown[]).length), seen),
  contains(run, schema, value, seen, { minContains = 1, maxContains = Infinity }) {
    if (!Array.isArray(value)) return true
    const found = indexesOf(value).filter((index) =>
      run.child(schema, value, index, undefined, true),
    )
    for (const index of found) seen?.add(index)
    const isShort = found.length < Number(minContains)
    if (!isShort && found.length <= Number(maxContains)) return true
    const bound = isShort
      ? `least ${count(minContains, 'item')}`
      : `most ${count(maxContains, 'item')}`
    return run.fault({ message: `must have at ${bound} of the kind that its schema asks for.` })
  },
  uniqueItems(run, isWanted: boolean, value) {
    if (!isWanted || !Array.isArray(value)) return true
    const firsts = new Map<string, number>()
    return all(run, value.keys(), (index) => {
      const print = fingerprint(value[index])
      const first = firsts.get(print)
      if (first === undefined) return !!firsts.set(print, index)
      return run.fault({ message: `this repeats item [${first}], and each must differ.` }, index)
    })
  },

  // These come last, since they depend on all the others.
  unevaluatedProperties: (run, schema, value, seen) =>
    rest(
      run,
      schema,
      value,
      keysOf(value).filter((key) => !seen?.has(key)),
      seen,
    ),
  unevaluatedItems: (run, schema, value, seen) =>
    rest(
      run,
      schema,
      value,
      indexesOf(value).filter((index) => !seen?.has(index)),
      seen,
    ),
}

const asserting =
  (keyword: string): Applicator =>
  (run, held, value, _, schema) => {
    if (keyword === 'minProperties' && run.isPartial) return true
    if (keyword === 'format' && schema.formatIsNote && !run.manner.checkFormats) return true
    const fault = ASSERTIONS[keyword]?.(held, value, schema)
    return !fault || run.fault(typeof fault === 'string' ? { message: fault } : fault)
  }

const KEYWORDS: [string, Applicator][] = [
  ...Object.keys(ASSERTIONS).map((keyword): [string, Applicator] => [keyword, asserting(keyword)]),
  ...Object.entries(APPLICATORS),
]

/** What came of a reference for one value. */
interface Outcome {
  isValid: boolean
  seen: Evaluated
  /** With paths that start at the value. */
  faults?: Fault[]
}

/** Two keywords may lead to the same fault, and it must not double at each level. */
const distinct = (faults: Fault[]): Fault[] =>
  faults[1]
    ? [...new Map(faults.map((one) => [JSON.stringify([one.path, one.message]), one])).values()]
    : faults

/** A scalar is quick to judge, unless references branch out from each other. */
const FEW_HOPS = 6

/** One pass over a value. Without `faults`, it stops at the first. */
class Run {
  faults: Fault[] | undefined
  #path: Step[] = []
  /** How many references have been followed with no step into the value. */
  #hops = 0

  isPartial: boolean
  /** Without these, each level of a recursive union would judge all below it several times. */
  readonly #outcomes = [
    new Map<string, Map<unknown, Outcome>>(),
    new Map<string, Map<unknown, Outcome>>(),
  ] as const

  constructor(
    readonly validator: Validator,
    readonly manner: Manner,
  ) {
    this.isPartial = !!manner.partial
  }

  /** Asks a question in which a key that is missing counts, as a condition does. */
  whole<T>(ask: () => T): T {
    const { isPartial } = this
    this.isPartial = false
    const answer = ask()
    this.isPartial = isPartial
    return answer
  }

  check(schema: unknown, value: unknown, outer?: Evaluated): boolean {
    if (!isRaw(schema)) return !!schema || this.fault({ message: 'this is not allowed here.' })
    const { checks, tracks } = this.validator.planOf(schema)
    const seen = tracks ? new Set<Step>() : outer
    let isValid = true
    for (const [apply, held] of checks) {
      isValid = apply(this, held, value, seen, schema) && isValid
      if (!isValid && !this.faults) return false
    }
    if (tracks) for (const step of seen as Set<Step>) outer?.add(step)
    return isValid
  }

  /** A trial that leaves no fault, and counts for `seen` only if it succeeds. */
  accepts(schema: unknown, value: unknown, seen?: Evaluated): boolean {
    const { faults } = this
    const own = seen && new Set<Step>()
    this.faults = undefined
    const isValid = this.check(schema, value, own)
    this.faults = faults
    if (isValid && own) for (const step of own) seen.add(step)
    return isValid
  }

  /** The faults of a value, with paths that start at it. */
  faultsOf(schema: unknown, value: unknown, seen?: Evaluated): Fault[] {
    const [faults, path, own] = [this.faults, this.#path, []]
    ;[this.faults, this.#path] = [own, []]
    this.check(schema, value, seen)
    ;[this.faults, this.#path] = [faults, path]
    return own
  }

  child(schema: unknown, holder: unknown, step: Step, seen: Evaluated, isTrial = false): boolean {
    const hops = this.#hops
    const value = (holder as Record<Step, unknown>)[step]
    seen?.add(step)
    this.#hops = 0
    this.#path.push(step)
    const isValid = isTrial ? this.accepts(schema, value) : this.check(schema, value)
    this.#path.pop()
    this.#hops = hops
    return isValid
  }

  follow(ref: string, value: unknown, seen: Evaluated): boolean {
    const { definitions, onCircle } = this.validator
    if (++this.#hops > Math.min(2 * definitions.size, MOST_HOPS)) onCircle()
    const schema = definitions.get(ref)
    const isValid =
      typeof value === 'object' || this.#hops > FEW_HOPS
        ? this.#checkOnce(ref, schema, value, seen)
        : this.check(schema, value, seen)
    this.#hops--
    return isValid
  }

  #checkOnce(ref: string, schema: unknown, value: unknown, seen: Evaluated): boolean {
    const byRef = this.#outcomes[this.isPartial ? 1 : 0]
    const byValue = byRef.get(ref) ?? new Map<unknown, Outcome>()
    byRef.set(ref, byValue)
    let outcome = byValue.get(value)
    if (
      !outcome ||
      (seen && !outcome.seen) ||
      (this.faults && !outcome.isValid && !outcome.faults)
    ) {
      const own = seen && new Set<Step>()
      const faults = this.faults && distinct(this.faultsOf(schema, value, own))
      outcome = faults
        ? { isValid: !faults.length, seen: own, faults }
        : { isValid: this.check(schema, value, own), seen: own }
      byValue.set(value, outcome)
    }
    for (const step of outcome.seen ?? []) seen?.add(step)
    if (outcome.isValid || !this.faults) return outcome.isValid
    for (const fault of outcome.faults ?? []) this.fault(fault, ...fault.path)
    return false
  }

  fault(fault: Omit<Fault, 'path'>, ...steps: Step[]): false {
    this.faults?.push({ ...fault, path: [...this.#path, ...steps] })
    return false
  }
}

/** No real schema refers onward this often, and the call stack has room for it. */
const MOST_HOPS = 200

interface Plan {
  checks: [Applicator, never][]
  /** It needs to know what the other keywords have evaluated. */
  tracks: boolean
}

/** Judges values by the parts of a schema that `Flattener` made. */
export class Validator {
  readonly definitions: Map<string, unknown>
  readonly #plans = new Map<Raw, Plan>()

  constructor(
    flat: Raw,
    readonly onCircle: () => never,
  ) {
    const named = Object.entries(flat.$defs as Raw)
    this.definitions = new Map(named.map(([name, schema]) => [`#/$defs/${name}`, schema]))
  }

  accepts(schema: unknown, value: unknown, manner: Manner): boolean {
    return new Run(this, manner).check(schema, value)
  }

  faultsOf(schema: unknown, value: unknown, manner: Manner): Fault[] {
    return new Run(this, manner).faultsOf(schema, value)
  }

  planOf(schema: Raw): Plan {
    let plan = this.#plans.get(schema)
    if (!plan) {
      const used = KEYWORDS.filter(([keyword]) => keyword in schema)
      plan = {
        checks: used.map(([keyword, apply]) => [apply, schema[keyword] as never]),
        tracks: 'unevaluatedProperties' in schema || 'unevaluatedItems' in schema,
      }
      this.#plans.set(schema, plan)
    }
    return plan
  }
}
