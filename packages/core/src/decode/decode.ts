import { withAdvice } from '../diagnose/habits.js'
import { CfgError } from '../errors/error.js'
import type { Node } from '../read/node.js'
import { PlacedReading, readTree } from '../read/placed.js'
import { readData } from '../read/reading.js'
import type { Syntax, Traits } from '../syntax.js'
import { toSource } from '../text/encoding.js'
import type { Source } from '../text/source.js'
import type { Input, ReadOptions } from '../types.js'
import { inOrder, placeComplaint } from './issues.js'
import type { Decode, DecodeAsync, Schema, SchemaOptions } from './standard-schema.js'
import { checkSchema, judge, judgeAsync, type Subject, type Verdict } from './validate.js'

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

function begin<Options extends ReadOptions>(
  syntax: Syntax<Options>,
  input: Input,
  schema: Schema,
  options: Options & SchemaOptions,
): { subject: Subject; conclude(verdict: Verdict): never } {
  checkSchema(schema, options)
  const source = toSource(input, options)
  return {
    subject: { data: readAdvising(syntax, source, options), spelling: syntax, source: source.name },
    conclude(verdict) {
      if (!verdict.complaints.length) return verdict.value as never
      // Only a failure pays for places: the same reader goes over the text again.
      const written = {
        root: readTree(syntax.read, new PlacedReading(source, options), options),
        syntax,
      }
      throw inOrder(
        verdict.complaints.map((complaint) => placeComplaint(written, verdict, complaint)),
        verdict.thrown,
      )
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
  const decode: Decode<Options> = (input, schema, given) => {
    const options = { ...given } as Options & SchemaOptions
    const { subject, conclude } = begin(syntax, input, schema, options)
    return conclude(judge(subject, schema, options))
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
  return async (input, schema, given) => {
    const options = { ...given } as Options & SchemaOptions
    const { subject, conclude } = begin(syntax, input, schema, options)
    return conclude(await judgeAsync(subject, schema, options))
  }
}
