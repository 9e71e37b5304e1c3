import { CfgError, invalidArgument } from '../../base/errors/error.js'
import { guardStack } from '../../base/errors/limits.js'
import type { Path } from '../../base/types/public.js'
import type { Conversion, Notation, Remark } from '../convert/conversion.js'
import { Converter } from '../convert/convert.js'
import { Guide } from '../convert/guide.js'
import { describe } from '../shape/describe.js'
import { isAwaiting } from '../shape/libraries.js'
import type { Schema, SchemaIssue, SchemaOptions, SchemaResult } from '../shape/standard-schema.js'
import { Secrets } from './secrets.js'

/** One thing that is wrong with the data, before it has a place. */
export interface Complaint {
  path: Path
  message: string
  atKey: boolean
  /** The schema has no complaint: only `unknownKeys` has. */
  isUnknown?: boolean
  remark?: Remark | undefined
}

/** What a schema made of some data. It is valid if there are no complaints. */
export interface Verdict {
  value: unknown
  complaints: Complaint[]
  /** The data as the schema saw it. */
  converted: unknown
  readonly guide: Guide | undefined
  /** Why nothing was converted. */
  whyNot: string | undefined
  /** What a function of the schema threw. */
  thrown?: { cause: unknown } | undefined
  /** It is made when first asked for, since only reports need it. */
  secrets(): Secrets
}

/** Data to be judged. */
export interface Subject {
  data: unknown
  notation: Notation
  notationOf?: Conversion['notationOf']
  source?: string | undefined
  /** For data that has more secrets than its schema says. */
  secrets?(): Secrets
}

const UNKNOWN_KEY = 'unknown key.'

/** Standard Schema has no word for "the key is wrong", so this knows each library's. */
function toComplaints(issue: SchemaIssue): Complaint[] {
  const { keys, code, expected } = issue as { keys?: unknown; code?: unknown; expected?: unknown }
  const segments = [...(issue.path ?? [])]
  const path = segments.map((segment) => {
    const key = typeof segment === 'object' ? segment.key : segment
    return typeof key === 'number' ? key : String(key)
  })
  if (code === 'unrecognized_keys' && Array.isArray(keys)) {
    return keys.map((key) => ({ path: [...path, key], message: UNKNOWN_KEY, atKey: true }))
  }
  const { origin } = Object(segments.at(-1)) as { origin?: unknown }
  const atKey = code === 'invalid_key' || expected === 'removed' || origin === 'key'
  return [{ path, message: issue.message, atKey }]
}

/** The schema's complaints, where a remark of the converter's says it better, and the rest. */
function merge(
  issues: readonly SchemaIssue[],
  remarks: readonly Remark[],
  unknown: Path[],
): Complaint[] {
  const byPath = new Map(remarks.map((remark) => [JSON.stringify(remark.path), remark]))
  const told = new Set<Remark | string>()
  const complaints: Complaint[] = []
  for (const complaint of issues.flatMap(toComplaints)) {
    const key = JSON.stringify(complaint.path)
    const remark = complaint.atKey ? undefined : byPath.get(key)
    if (remark && told.has(remark)) continue
    told.add(remark ?? key)
    complaints.push({ ...complaint, remark })
  }
  for (const remark of byPath.values()) {
    if (remark.isIssue && !told.has(remark))
      complaints.push({ path: remark.path, message: remark.reason, atKey: false, remark })
  }
  for (const path of unknown)
    if (!told.has(JSON.stringify(path)))
      complaints.push({ path, message: UNKNOWN_KEY, atKey: true, isUnknown: true })
  return complaints
}

export function checkSchema(schema: Schema, { unknownKeys = 'ignore' }: SchemaOptions): void {
  if (typeof schema?.['~standard']?.validate !== 'function') {
    throw invalidArgument(
      'the schema must be a Standard Schema, such as one of zod, ArkType or Valibot.',
    )
  }
  if (unknownKeys !== 'ignore' && unknownKeys !== 'error')
    throw invalidArgument("unknownKeys must be 'ignore' or 'error'.")
}

/** The data as the schema is to see it. */
export function convertFor(
  { data, notation, notationOf, source }: Subject,
  schema: Schema,
  options: SchemaOptions,
  converter: Converter = new Converter(notation, notationOf),
): unknown {
  if (notation.traits.typed && !notationOf && !converter.isRetry) return data
  converter.infersTypes = !!options.inferTypes
  const shape =
    describe(schema, options).shape ??
    (options.inferTypes ? describe(schema, { jsonSchema: true }).shape : undefined)
  return shape ? guardStack(() => converter.document(shape, data), source) : data
}

/** One conversion of the data, and what becomes of the schema's answer to it. */
class Judging {
  readonly converter: Converter
  readonly converted: unknown

  constructor(
    readonly subject: Subject,
    readonly schema: Schema,
    readonly options: SchemaOptions,
    isRetry = false,
  ) {
    const { notation, notationOf } = subject
    this.converter = Object.assign(new Converter(notation, notationOf), { isRetry })
    this.converted = convertFor(subject, schema, options, this.converter)
  }

  /** Typed data is judged as it stands. Only if that fails may a date or a bigint be wanted. */
  get retry(): Judging | undefined {
    const { subject, schema, options, converter } = this
    const isTyped = subject.notation.traits.typed && !subject.notationOf
    if (converter.isRetry || !(isTyped || converter.metAwaitedStep)) return undefined
    const second = new Judging(subject, schema, options, true)
    return isTyped && second.converted === this.converted ? undefined : second
  }

  validate(): SchemaResult<unknown> | Promise<SchemaResult<unknown>> {
    return guardStack(() => this.schema['~standard'].validate(this.converted), this.subject.source)
  }

  conclude(result: SchemaResult<unknown>, thrown?: { cause: unknown }): Verdict {
    const { converted, schema, options, converter, subject } = this
    const isStrict = options.unknownKeys === 'error'
    let guide: Guide | undefined
    let secrets: Secrets | undefined
    const verdict: Verdict = {
      value: result.issues ? undefined : result.value,
      complaints: [],
      converted,
      get guide() {
        const { shape } = describe(schema, options)
        guide ??= shape && new Guide(shape, converted)
        return guide
      },
      whyNot: undefined,
      thrown,
      secrets() {
        if (secrets) return secrets
        secrets = subject.secrets?.() ?? new Secrets(schema, options)
        for (const data of subject.secrets || secrets.areLikely ? [subject.data, converted] : [])
          secrets.note(data)
        return secrets
      },
    }
    if (!result.issues && !isStrict && !converter.remarks.length) return verdict
    verdict.whyNot = describe(schema, options).whyNot
    const unknown = isStrict ? guardStack(() => verdict.guide?.unknownKeys(), subject.source) : []
    verdict.complaints = merge(result.issues ?? [], thrown ? [] : converter.remarks, unknown ?? [])
    if (result.issues && !verdict.complaints.length)
      verdict.complaints.push({ path: [], message: 'invalid.', atKey: false })
    return verdict
  }

  /** Each part of the schema that runs a user's function, with its value, innermost first. */
  suspects(cause: unknown): [part: Schema, value: unknown, path: Path][] {
    // What our own validator throws is about the schema, and no function of the user's.
    const isOurs = this.schema['~standard'].vendor === 'cfg'
    if (cause instanceof CfgError && (cause.code === 'too-deep' || isOurs)) throw cause
    const found: ReturnType<Judging['suspects']> = []
    const { shape: root } = describe(this.schema, this.options)
    if (root)
      new Guide(root, this.converted).walk((path, value, shape) => {
        for (const { schema } of shape?.branches.flatMap(({ binding }) => binding) ?? []) {
          const part = root.shapes.hooks.parts?.[schema['x-cfg']?.part ?? -1]
          if (part) found.push([part, value, [...path]])
        }
      })
    return found
  }

  threw(cause: unknown, path: Path | undefined): Verdict {
    const message = `a function of the schema threw: ${Object(cause).message ?? cause}`
    return this.conclude({ issues: [{ message, path }] }, { cause })
  }
}

function throwsAtOnce(part: Schema, value: unknown): boolean {
  const { safeParse = part['~standard'].validate } = part as {
    safeParse?: (value: unknown) => unknown
  }
  try {
    Object(safeParse.call(part, value)).catch?.(() => {})
    return false
  } catch (error) {
    return !isAwaiting(error)
  }
}

export function judge(
  subject: Subject,
  schema: Schema,
  options: SchemaOptions,
  awaitWith = 'decodeAsync',
): Verdict {
  const judging = new Judging(subject, schema, options)
  const first = judgeOnce(judging, awaitWith)
  const retry = first.complaints.length && !judging.converter.metAwaitedStep && judging.retry
  return retry ? better(first, judgeOnce(retry, awaitWith)) : first
}

const better = (first: Verdict, second: Verdict): Verdict =>
  (second.thrown && !first.thrown) || second.complaints.length > first.complaints.length
    ? first
    : second

function judgeOnce(judging: Judging, awaitWith: string): Verdict {
  const { subject, schema } = judging
  let result: ReturnType<Judging['validate']>
  try {
    result = judging.validate()
    if ('then' in result) {
      result.catch(() => {})
      // zod answers with a promise when a function throws, too. Its own way to parse tells which.
      const { safeParse } = schema as { safeParse?: (value: unknown) => unknown }
      if (schema['~standard'].vendor === 'zod')
        guardStack(() => safeParse?.call(schema, judging.converted), subject.source)
    }
  } catch (error) {
    if (!isAwaiting(error))
      return judging.threw(
        error,
        judging.suspects(error).find(([part, value]) => throwsAtOnce(part, value))?.[2],
      )
    result = Promise.resolve({ value: undefined })
  }
  if ('then' in result) throw invalidArgument(`this schema awaits: use ${awaitWith}.`)
  return judging.conclude(result)
}

/** zod's standard way first tries without awaiting, and leaves what then rejects unhandled. */
async function validateAsync(
  schema: Schema,
  value: unknown,
  source?: string,
): Promise<SchemaResult<unknown>> {
  type Parsed = { data: unknown; error?: { issues: SchemaIssue[] } }
  const { safeParseAsync } = schema as { safeParseAsync?: (value: unknown) => Promise<Parsed> }
  if (schema['~standard'].vendor !== 'zod' || !safeParseAsync)
    return guardStack(() => schema['~standard'].validate(value), source)
  const { data, error } = await safeParseAsync.call(schema, value)
  return error ? { issues: error.issues } : { value: data }
}

export async function judgeAsync(
  subject: Subject,
  schema: Schema,
  options: SchemaOptions,
): Promise<Verdict> {
  async function run(judging: Judging): Promise<Verdict> {
    let result: SchemaResult<unknown>
    try {
      result = await validateAsync(schema, judging.converted, subject.source)
    } catch (error) {
      for (const [part, value, path] of judging.suspects(error)) {
        try {
          await validateAsync(part, value)
        } catch {
          return judging.threw(error, path)
        }
      }
      return judging.threw(error, undefined)
    }
    return judging.conclude(result)
  }
  const judging = new Judging(subject, schema, options)
  const first = await run(judging)
  const retry = first.complaints.length && judging.retry
  return retry ? better(first, await run(retry)) : first
}
