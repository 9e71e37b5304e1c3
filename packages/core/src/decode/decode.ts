import { invalidArgument } from '../errors/error.js'
import { guardStack } from '../limits.js'
import type { Node } from '../read/node.js'
import { PlacedReading, readTree } from '../read/placed.js'
import { readData } from '../read/reading.js'
import type { Syntax, Traits } from '../syntax.js'
import { toSource } from '../text/encoding.js'
import type { Input, ReadOptions } from '../types.js'
import { Converter } from './convert.js'
import { schemaError } from './issues.js'
import { shapeOf } from './shape-of.js'
import type { Decode, DecodeAsync, Schema, SchemaOptions, SchemaResult } from './standard-schema.js'

interface Validation {
  result: SchemaResult<unknown> | Promise<SchemaResult<unknown>>
  /** Returns the schema's value, or throws its issues with their places. */
  conclude(result: SchemaResult<unknown>): unknown
}

function validate<Options extends ReadOptions>(
  syntax: Syntax<Options>,
  input: Input,
  schema: Schema,
  given: (Options & SchemaOptions) | undefined,
): Validation {
  if (typeof schema?.['~standard']?.validate !== 'function') {
    throw invalidArgument(
      'the schema must be a Standard Schema, such as one of zod, ArkType or Valibot.',
    )
  }
  const options = { ...given } as Options & SchemaOptions
  const { read, traits } = syntax
  const source = toSource(input, options)
  const data = readData(read, source, options)
  const shape = traits.typed ? undefined : shapeOf(schema, options)
  const converter = new Converter(syntax)
  const converted = shape ? guardStack(() => converter.document(shape, data), source.name) : data
  const { notes } = converter

  return {
    result: guardStack(() => schema['~standard'].validate(converted), source.name),
    conclude(result: SchemaResult<unknown>): unknown {
      if (!result.issues && !notes.some((note) => note.firm)) return result.value
      // Only a failure pays for places: the same reader goes over the text again.
      const root = readTree(read, new PlacedReading(source, options), options)
      const unguided = !traits.typed && !shape
      throw schemaError({
        root,
        converted,
        traits,
        complaints: result.issues ?? [],
        notes,
        unguided,
      })
    },
  }
}

/** What the front ends need of a format beyond its public functions. */
export interface Inspector<Options> {
  syntax: Syntax<Options>
  traits: Traits
  /** Reads the data as a tree of nodes. */
  tree(input: Input, options: Options): Node
}

const INSPECTOR = /* @__PURE__ */ Symbol.for('cfg.inspector')

/** The inspector that a format's `decode` carries, so that no format has to export one. */
export const inspectorOf = <Options>(decode: object): Inspector<Options> =>
  (decode as Record<symbol, unknown>)[INSPECTOR] as Inspector<Options>

/** Makes a format's `decode`. */
export function decoder<Options extends ReadOptions>(syntax: Syntax<Options>): Decode<Options> {
  const decode: Decode<Options> = (input, schema, options) => {
    const { result, conclude } = validate(syntax, input, schema, options)
    if (!('then' in result)) return conclude(result) as never
    result.catch(() => {})
    throw invalidArgument('this schema awaits, or one of its functions threw: use decodeAsync.')
  }
  const inspector: Inspector<Options> = {
    syntax,
    traits: syntax.traits,
    tree: (input, options) =>
      readTree(syntax.read, new PlacedReading(toSource(input, options), options), options),
  }
  return Object.defineProperty(decode, INSPECTOR, { value: inspector })
}

/** Makes a format's `decodeAsync`. */
export function asyncDecoder<Options extends ReadOptions>(
  syntax: Syntax<Options>,
): DecodeAsync<Options> {
  return async (input, schema, options) => {
    const { result, conclude } = validate(syntax, input, schema, options)
    return conclude(await result) as never
  }
}
