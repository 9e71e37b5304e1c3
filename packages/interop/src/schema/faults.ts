import type { Path } from '@cfg/core'

/** One way in which a value breaks its schema. */
export interface Fault {
  path: Path
  message: string
  /** Unless this is set, the value at `path` is at fault. */
  about?: 'key' | 'unknown key' | 'missing key'
  /** The types or values of which it should have been one. */
  wanted?: Wanted[]
}

interface Wanted {
  types?: string[]
  values?: unknown[]
}

const NOUNS: Record<string, string> = {
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  null: 'null',
  array: 'a list',
  object: 'an object',
}

export const isTypeName = (name: unknown): boolean => Object.hasOwn(NOUNS, `${name}`)

const MOST_CHOICES = 12

function oneOf(all: string[]): string {
  const choices = [...new Set(all)]
  const more = choices.length - MOST_CHOICES
  const shown = more > 1 ? [...choices.slice(0, MOST_CHOICES), `one of ${more} others`] : choices
  return shown.join(' or ')
}

function messageOf(all: Wanted[]): string {
  const shown = (value: unknown): string =>
    JSON.stringify(value, (_, inner) => (typeof inner === 'bigint' ? Number(inner) : inner))
  if (all.some(({ values }) => values))
    return `must be ${oneOf(all.flatMap(({ types = [], values }) => values?.map(shown) ?? types))}.`
  return `expected ${oneOf(all.flatMap(({ types = [] }) => types.map((type) => `${NOUNS[type]}`)))}.`
}

/** The fault of a value that is none of these. Most trials never ask for its message. */
export const wanting = (...wanted: Wanted[]): Omit<Fault, 'path'> => ({
  get message() {
    return messageOf(wanted)
  },
  wanted,
})

const valuesOf = ({ wanted = [] }: Fault): unknown[] => wanted.flatMap(({ values = [] }) => values)

const OTHER_TYPE = 1e6
const OTHER_TAG = 1e3

/** A branch that is of another type, or has another tag, is not what the value was meant to be. */
function distance(faults: Fault[]): number {
  return faults.reduce((sum, fault) => {
    const { path, about, wanted } = fault
    const { length } = valuesOf(fault)
    const depth = path.length - (about ? 1 : 0)
    if (!depth) return sum + (wanted && !length ? OTHER_TYPE : 2)
    return sum + (depth === 1 && length === 1 ? OTHER_TAG : 1)
  }, 0)
}

/** Where every branch wants another value in one place, that is one fault with all of them. */
function joined(branches: Fault[][]): Fault | undefined {
  const path = branches[0]?.find(({ wanted }) => wanted)?.path
  const wanted = branches.map((faults) => {
    const there = faults.filter((one) => one.wanted && `${one.path}` === `${path}`)
    return (there.find((one) => valuesOf(one).length) ?? there[0])?.wanted
  })
  return path && wanted.every((one) => !!one) ? { ...wanting(...wanted.flat()), path } : undefined
}

/** What to say of a value that fits no branch of a union: the faults of the nearest. */
export function nearestFaults(branches: Fault[][], value: unknown): Fault[] {
  const ofItsType = branches.filter((faults) => distance(faults) < OTHER_TYPE)
  const [nearest] = branches.toSorted((a, b) => distance(a) - distance(b))
  if (!nearest) return [{ path: [], message: 'this is not allowed here.' }]
  const isScalar = typeof value !== 'object' || value === null
  const all =
    (distance(nearest) >= OTHER_TAG || isScalar) &&
    joined(isScalar || !ofItsType.length ? branches : ofItsType)
  return all ? [all] : nearest
}

/** An issue in the form that zod gives, which core knows. */
export interface SchemaIssue {
  message: string
  path: Path
  code?: string
  keys?: Path
}

/** Each fault once. Of a value with the wrong type, nothing more is said than the values it may have. */
export function issuesOf(faults: Fault[]): SchemaIssue[] {
  const unique = new Map<string, Fault>()
  const misplaced = new Set(
    faults.flatMap(({ wanted, path }) => (wanted ? JSON.stringify(path) : [])),
  )
  for (const fault of faults) {
    const key = JSON.stringify([fault.path, fault.wanted ? '' : fault.message])
    if (!fault.wanted && !fault.about && misplaced.has(JSON.stringify(fault.path))) continue
    if (!unique.has(key) || valuesOf(fault).length) unique.set(key, fault)
  }
  return [...unique.values()].map(({ path, message, about }) => {
    if (about === 'unknown key')
      return { message, path: path.slice(0, -1), code: 'unrecognized_keys', keys: path.slice(-1) }
    return about === 'key' ? { message, path, code: 'invalid_key' } : { message, path }
  })
}
