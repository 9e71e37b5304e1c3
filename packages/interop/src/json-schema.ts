import { CfgError, type Schema } from '@cfg/core'
import { guardStack, invalidArgument } from '@cfg/core/internal-kit'
import { compiling, type OwnParts } from './schema/compile.js'

type Describe = (options?: { readonly target?: string }) => Record<string, unknown>

/** A Standard Schema that also offers its JSON Schema, of draft 2020-12. */
export interface DescribedSchema<Output = unknown> extends Schema<Output> {
  readonly '~standard': Schema<Output>['~standard'] & {
    readonly types?: { readonly input: unknown; readonly output: Output } | undefined
    readonly jsonSchema: { readonly input: Describe; readonly output: Describe }
  }
}

/**
 * A parsed JSON Schema, of any draft from 04 on, as a Standard Schema. It must be whole: a reference
 * to another file or a URL is an error. `Output` is the type that you know its data to have.
 *
 * @throws A `CfgError` if the schema itself has a mistake.
 * @example
 * decode(text, fromJsonSchema<{ port: number }>({ properties: { port: { type: 'integer' } } }))
 */
export function fromJsonSchema<Output = unknown>(
  jsonSchema: object | boolean,
  options?: {
    /** In 2020-12, a value that breaks its `format` is an issue, as it is in the earlier drafts. */
    checkFormats?: boolean | undefined
  },
): DescribedSchema<Output> {
  if (typeof jsonSchema !== 'boolean' && (typeof jsonSchema !== 'object' || !jsonSchema))
    throw invalidArgument('fromJsonSchema takes a parsed JSON Schema.')
  const work = compiling(jsonSchema, 'schema')
  let step = guardStack(() => work.next())
  while (!step.done) step = work.next(undefined)
  // Nobody would hear of a part that goes unchecked.
  const hint = 'Put what it needs under $defs, or take that part out.'
  const gaps = step.value.notices.filter(({ code }) => code !== 'unknown-format')
  if (gaps.length) throw new CfgError(gaps.map((gap) => ({ ...gap, code: 'schema', hint })))
  const own: OwnParts = Object(step.value.schema['~standard']).own
  return own.variant({ checkFormats: options?.checkFormats }) as DescribedSchema<Output>
}
