import { CfgError } from '../../base/errors/error.js'
import { readTree } from '../../base/read/placed.js'
import { readData } from '../../base/read/reading.js'
import type { Syntax } from '../../base/read/syntax.js'
import { toSource } from '../../base/text/encoding.js'
import type { Source } from '../../base/text/source.js'
import type { Input, ReadOptions } from '../../base/types/public.js'
import type { Decode, DecodeAsync, Schema, SchemaOptions } from '../shape/standard-schema.js'
import { inOrder, placeComplaint } from './issues.js'
import { concealed, Secrets } from './secrets.js'
import { checkSchema, judge, judgeAsync, type Subject, type Verdict } from './validate.js'
import { withAdvice } from './yaml-habits.js'

export const SYNTAX: unique symbol = /* @__PURE__ */ Symbol.for('cfg.syntax')

/** Reads plain data. Unlike `parse`, it has room to name a habit from YAML in an error. */
export function readAdvising<Options extends ReadOptions>(
  syntax: Syntax<Options>,
  source: Source,
  options: Options,
): unknown {
  try {
    return readData(syntax.read, source, options)
  } catch (error) {
    if (!(error instanceof CfgError) || error.source !== source.name) throw error
    const [issue, ...others] = error.issues
    const advised = issue && withAdvice(issue, source.text, syntax)
    throw advised && advised !== issue ? new CfgError([advised, ...others]) : error
  }
}

/** Nobody can say whose value a broken line holds, so under a schema with secrets none is quoted. */
export function withoutSecretLines(
  error: unknown,
  schema: Schema,
  options: SchemaOptions,
): unknown {
  const isRisky = error instanceof CfgError && new Secrets(schema, options).areLikely
  return isRisky ? new CfgError(error.issues.map(concealed)) : error
}

function begin<Options extends ReadOptions>(
  syntax: Syntax<Options>,
  input: Input,
  schema: Schema,
  options: Options & SchemaOptions,
): { subject: Subject; conclude(verdict: Verdict): never } {
  checkSchema(schema, options)
  const source = toSource(input, options)
  let data: unknown
  try {
    data = readAdvising(syntax, source, options)
  } catch (error) {
    throw withoutSecretLines(error, schema, options)
  }
  return {
    subject: { data, notation: syntax, source: source.name },
    conclude(verdict) {
      if (!verdict.complaints.length) return verdict.value as never
      // Only a failure pays for places: the same reader goes over the text again.
      const written = { root: readTree(syntax.read, source, options), syntax }
      throw inOrder(
        verdict.complaints.map((complaint) => placeComplaint(written, verdict, complaint)),
        verdict,
      )
    },
  }
}

/** Makes a format's `decode`. It carries the syntax, by which a whole package is known as a format. */
export function decoder<Options extends ReadOptions>(syntax: Syntax<Options>): Decode<Options> {
  const decode: Decode<Options> = (input, schema, given) => {
    const options = { ...given } as Options & SchemaOptions
    const { subject, conclude } = begin(syntax, input, schema, options)
    return conclude(judge(subject, schema, options))
  }
  return Object.assign(decode, { [SYNTAX]: syntax })
}

/** Makes a format's `decodeAsync`. */
export function asyncDecoder<Options extends ReadOptions>(
  syntax: Syntax<Options>,
): DecodeAsync<Options> {
  return async (input, schema, given) => {
    const options = { ...given } as Options & SchemaOptions
    const { subject, conclude } = begin(syntax, input, schema, options)
    return conclude(await judgeAsync(subject, schema, options))
  }
}
