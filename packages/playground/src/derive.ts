// All that the page shows, worked out from its state alone.

import { onefig } from '@cfg/all'
import { CfgError } from '@cfg/core'
import { FORMATS, type Format, hasComments, updateFrom } from '@cfg/interop/internal'
import { structuredPatch } from 'diff'
import {
  type Conversion,
  compile,
  conversionOf,
  failure,
  type Report,
  remarks,
  SCHEMA_NAME,
  tryParse,
} from './conversion.js'
import type { State } from './state.js'

export interface View {
  sourceReport: Report
  /** What the paste gives for Edit and for Schema. Each is shown unless something was typed there. */
  given: { config: string; schema: string }
  schemaReport: Report
  /** None if the config or the schema has a mistake. */
  result?: string
  resultReport: Report
  /** The pasted file with the edits in it, and its changed lines as in a diff. */
  back?: { text: string; lines: string[]; report: Report }
}

const NOTHING: Report = { text: '' }
const OTHER_TYPES: Report = {
  text: 'This schema does not give the types that the paste has. "Infer" makes one that does.',
}

/** JSON has no paths or raw blocks, so they are shown as their text. */
function printable(value: unknown): unknown {
  if (value instanceof onefig.Reference || value instanceof onefig.Raw) return `${value}`
  if (Array.isArray(value)) return value.map(printable)
  if (typeof value !== 'object' || value === null) return value
  if (Object.getPrototypeOf(value) !== Object.prototype) return value
  return new Map(Object.entries(value).map(([key, child]) => [key, printable(child)]))
}

async function read(format: Format, text: string, schema: string): Promise<string> {
  const issues = format.diagnose(text)
  if (issues.length) throw new CfgError(issues)
  const data = schema.trim()
    ? format.decode(text, await compile(schema), {})
    : format.parse(text, {})
  return FORMATS.json.stringify(printable(data), {})
}

const tryRead = (...args: Parameters<typeof read>): Promise<string | undefined> =>
  read(...args).catch(() => undefined)

/** Whether a text is the converted paste with edits, and not something else that was put there. */
async function isEditOf(
  { text: made, way }: Conversion,
  text: string,
  format: Format,
): Promise<boolean> {
  if (!way) return false
  if (text === made || text.includes(`:schema ${SCHEMA_NAME}`)) return true
  const [before, after] = [made, text].map((one) => Object(tryParse(format, one)))
  const keys = Object.keys(before)
  if (keys.filter((key) => Object.hasOwn(after, key)).length * 2 <= keys.length) return false
  // Where the text could have named the schema, and does not, the schema is no reason to refuse it.
  return !hasComments(format) || (await tryRead(format, text, way.schema)) !== undefined
}

async function wayBack(
  { source, format: name }: State,
  { from, hasDocuments }: NonNullable<Conversion['way']>,
  config: string,
  schema: string,
): Promise<NonNullable<View['back']>> {
  const format = FORMATS[name]
  try {
    const update = await updateFrom(format, config, from, {
      schema: schema.trim() ? await compile(schema) : undefined,
      comments: hasComments(format),
      documents: hasDocuments,
    })
    const { text, warnings } = update(source, { documents: hasDocuments })
    const { hunks } = structuredPatch('', '', source, text, '', '', { context: 1 })
    const lines = hunks.flatMap(({ oldStart, lines }) => [
      `@ line ${oldStart}`,
      ...lines.filter((line) => !line.startsWith('\\')),
    ])
    return { text, lines, report: remarks(warnings) }
  } catch (error) {
    return { text: '', lines: [], report: failure(error) }
  }
}

export async function derive(state: State): Promise<View> {
  const format = FORMATS[state.format]
  const draft = state.drafts[state.format]
  const converted = await conversionOf(state, state.format)
  const origin = draft?.earlier ? await conversionOf(draft.earlier, state.format) : converted
  const config = draft?.text ?? converted.text
  const way = (await isEditOf(origin, config, format)) ? origin.way : undefined
  const given = { config: converted.text, schema: way?.schema ?? '' }
  const schema = state.schema ?? given.schema
  const view: View = {
    sourceReport: converted.report,
    given,
    schemaReport: NOTHING,
    resultReport: NOTHING,
  }

  try {
    if (schema.trim()) await compile(schema)
  } catch (error) {
    return {
      ...view,
      schemaReport: failure(error),
      resultReport: { text: 'Mend the schema first.' },
    }
  }
  if (!draft && !config) return view
  try {
    view.result = await read(format, config, schema)
  } catch (error) {
    return { ...view, resultReport: failure(error) }
  }
  if (!way) return view
  if (schema !== way.schema) {
    const [theirs, ours] = await Promise.all(
      [schema, way.schema].map((one) => tryRead(format, origin.text, one)),
    )
    if (theirs !== ours) view.schemaReport = OTHER_TYPES
  }
  if (!draft?.earlier) view.back = await wayBack(state, way, config, schema)
  return view
}
