import { invalidArgument } from '../errors/error.js'
import { guardStack } from '../limits.js'
import { PlacedReading, readTree } from '../read/placed.js'
import { readData } from '../read/reading.js'
import type { Syntax } from '../syntax.js'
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

/** Makes a format's `decode`. */
export function decoder<Options extends ReadOptions>(syntax: Syntax<Options>): Decode<Options> {
  return (input, schema, options) => {
    const { result, conclude } = validate(syntax, input, schema, options)
    if (!('then' in result)) return conclude(result) as never
    result.catch(() => {})
    throw invalidArgument('this schema awaits, or one of its functions threw: use decodeAsync.')
  }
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
