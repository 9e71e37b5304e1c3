// What schemas say of a source that has only text.

import type { Issue, Path, Schema, SchemaOptions } from '@cfg/core'
import {
  Converter,
  convertFor,
  describe,
  Expectation,
  formatPath,
  judge,
  placeComplaint,
  toBoolean,
} from '@cfg/core/internal'
import { isCollection, type Node, Numeral, Unquoted } from '@cfg/core/internal-kit'
import { ANYTHING, type TypeDoubt, type Typing, typingOf } from '../convert/typing.js'
import { decodeTree, subjectOf } from '../documents.js'
import type { Format } from '../formats.js'
import { markedOf } from '../schema/marked.js'
import { plainScalar } from '../tree.js'
import { isNumber } from '../typed-text.js'

/** A list of one may have come or gone on the way. */
function valueAt(data: unknown, path: Path): unknown {
  let value = data
  for (const step of path) {
    while (typeof step === 'string' && Array.isArray(value) && value.length === 1) [value] = value
    if (typeof step === 'string') value = value instanceof Map ? value.get(step) : undefined
    else value = (Array.isArray(value) ? value : [value])[step]
  }
  return value
}

export function kindOf(
  given: unknown,
): 'string' | 'number' | 'boolean' | 'null' | 'array' | 'object' {
  const value = plainScalar(given)
  if (isCollection(value)) return Array.isArray(value) ? 'array' : 'object'
  if (isNumber(value)) return 'number'
  return value === null ? 'null' : typeof value === 'boolean' ? 'boolean' : 'string'
}

function expectationOf(schema: Schema | undefined): Expectation | undefined {
  const shape = schema && describe(schema, {}).shape
  return shape && new Expectation([shape])
}

/** Whether a schema has a word on the type here, and that word rules out the type of `old`. */
function rulesOut(top: Expectation | undefined, path: Path, old: Node): boolean {
  const here = top?.at(path)
  const kind = kindOf(old.value)
  if (!here?.shapes.some(({ kinds }) => kinds) || here.allows(kind)) return false
  return kind === 'number' ? !here.allows('integer') && !here.allows('bigint') : true
}

/** Whether a value is only the text, read as some type. A schema's own step may make more of it. */
const isReading = (value: unknown, text: unknown): boolean =>
  typeof text !== 'string' ||
  !text ||
  value === text ||
  value === toBoolean(text) ||
  value instanceof Numeral ||
  value instanceof Unquoted

export class SourceTypes {
  #typing: Typing | undefined
  #doubts: Map<string, TypeDoubt> | undefined
  readonly #ownExpectation: Expectation | undefined
  readonly #expectation: Expectation | undefined

  private constructor(
    readonly format: Format,
    readonly root: Node,
    readonly schema: Schema | undefined,
    readonly options: SchemaOptions,
    /** What the user's own schema makes of the source. */
    readonly own: Typing | undefined,
  ) {
    this.#expectation = expectationOf(schema)
    this.#ownExpectation = expectationOf(ownOf(schema))
  }

  /** It throws what the user's own schema has against the source. A marked one refuses nothing. */
  static async of(
    format: Format,
    root: Node,
    schema: Schema | undefined,
    options: SchemaOptions,
  ): Promise<SourceTypes> {
    const own = ownOf(schema)
    const strict = { ...options, inferTypes: own === schema && options.inferTypes }
    const decoded = own && (await decodeTree(format, root, own, strict))
    const typing = own && typingOf(root, format.syntax.traits, decoded, own, strict)
    return new SourceTypes(format, root, schema, options, typing)
  }

  /** It is only worked out if something is new. */
  get #all(): Typing {
    const { format, root, schema = ANYTHING, options, own } = this
    if (own && !markedOf(schema)) return own
    this.#typing ??= typingOf(
      root,
      format.syntax.traits,
      convertFor(subjectOf(format, root), schema, options),
      schema,
      options,
    )
    return this.#typing
  }

  /** The value for a new entry. */
  at(path: Path): unknown {
    return valueAt(this.#all.data, path)
  }

  doubtAt(path: Path): TypeDoubt | undefined {
    this.#doubts ??= new Map(this.#all.doubts.map((doubt) => [formatPath(doubt.path), doubt]))
    return this.#doubts.get(formatPath(path))
  }

  /** What the user's own schema gives here, with its defaults. */
  ownAt(path: Path): unknown {
    return this.own && valueAt(this.own.data, path)
  }

  /** Whether the user's own schema wants another type than `old` has, for the text `fresh`. */
  overrules(path: Path, fresh: Node, old: Node, isChanged: () => boolean): boolean {
    const value = this.ownAt(path)
    if (value === undefined) return false
    if (!isReading(value, fresh.value)) return true
    if (kindOf(value) === kindOf(old.value)) return false
    if (rulesOut(this.#ownExpectation, path, old)) return true
    // Text stays text wherever it fits, so what was converted did not.
    const wasConverted = kindOf(value) !== 'string' && !!fresh.value && !isCollection(value)
    const hasWord = this.#ownExpectation?.at(path).shapes.some(({ kinds }) => kinds)
    return wasConverted && !!hasWord && !this.options.inferTypes && isChanged()
  }

  /** Whether an entry that has moved here may keep its type. */
  admits(path: Path, old: Node): boolean {
    return !rulesOut(this.#expectation, path, old) || this.doubtAt(path)?.kind === 'position'
  }

  /** Whether the schema's word on this place is met by the text, going by that place alone. */
  surelyTakes(path: Path, text: string): boolean {
    const shapes = this.#expectation?.at(path).shapes ?? []
    return shapes.every((shape) => !new Converter(this.format.syntax).try(shape, text).misfits)
  }

  /** What `check` will have against the source, by a marked schema. It converts and judges all of it. */
  get refusals(): Issue[] {
    const { format, root, schema, options } = this
    if (!schema || !markedOf(schema)) return []
    const verdict = judge(subjectOf(format, root), schema, options)
    return verdict.complaints.map((one) =>
      placeComplaint({ root, syntax: format.syntax }, verdict, one),
    )
  }
}

export const ownOf = (schema: Schema | undefined): Schema | undefined =>
  markedOf(schema) ? markedOf(schema)?.base : schema
