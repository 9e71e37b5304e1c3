// What a paste becomes in one of the seven formats.

import type { FormatName } from '@cfg/all'
import { CfgError, type Issue, type Schema } from '@cfg/core'
import { convert, FORMATS, type Format, loadSchemaFile, migrate } from '@cfg/interop/internal'
import { EXAMPLES, SCHEMA, SOURCE } from './examples.js'
import type { Paste } from './state.js'

/** What is said below a pane. */
export interface Report {
  text: string
  isError?: boolean
  /** Where in the pane's text the first error is. */
  offset?: number | undefined
}

export interface Conversion {
  text: string
  report: Report
  /** Only for a conversion that has a way back. */
  way?: { from: Format; schema: string; hasDocuments: boolean }
}

export const SCHEMA_NAME = 'schema.json'

export const failure = (error: unknown): Report => ({
  text: error instanceof CfgError ? error.report() : `${error}`,
  isError: true,
  offset: error instanceof CfgError ? error.location?.offset : undefined,
})

export const remarks = (warnings: Issue[]): Report => ({
  text: warnings.map(({ reason, hint }) => (hint ? `${reason} ${hint}` : reason)).join('\n'),
})

export const compile = async (text: string): Promise<Schema> =>
  (await loadSchemaFile(SCHEMA_NAME, async (path) => (path === SCHEMA_NAME ? text : undefined)))
    .schema

/** The data, or `undefined` for a text with a mistake. */
export function tryParse(format: Format, text: string): unknown {
  try {
    return format.parse(text, {})
  } catch (error) {
    if (error instanceof CfgError) return undefined
    throw error
  }
}

/** A broken text is taken for what it looks like, so that its error is about that format. */
function guess(text: string): Format {
  const { jsonc, toml, yaml } = FORMATS
  const strict = [jsonc, toml].find((format) => (tryParse(format, text) ?? null) !== null)
  if (strict) return strict
  if (/^\s*(\{\s*"|\/[/*])/.test(text)) return jsonc
  if (typeof tryParse(yaml, text) === 'object') return yaml
  return /^(\[[\w.]+\]$|\w+ = )/m.test(text) ? toml : yaml
}

async function convertPaste(paste: Paste, format: FormatName): Promise<Conversion> {
  const { source } = paste
  if (!source.trim()) return { text: '', report: { text: '' } }
  const from = paste.from === 'auto' ? guess(source) : FORMATS[paste.from]
  const to = FORMATS[format]
  try {
    const moved = await migrate(from, source, to, { schemaName: SCHEMA_NAME, compile })
    const schema = moved.schema && (source === SOURCE ? SCHEMA : moved.schema)
    const way = { from, schema: schema ?? '', hasDocuments: moved.hasDocuments }
    return { text: moved.text, report: remarks(moved.warnings), way }
  } catch (error) {
    if (source === SOURCE && paste.from === 'auto') {
      const { title, text } = EXAMPLES[format]
      return { text, report: { text: `${title} cannot hold this sample, so Edit has an example.` } }
    }
    const report = failure(error)
    const plain = await convert(from, source, to, { comments: true }).catch(() => undefined)
    if (plain) report.text += '\n\nEdit has a plain conversion, with no types and no way back.'
    return { text: plain?.text ?? '', report }
  }
}

const recent = new Map<string, Promise<Conversion>>()

/** The last few are kept, since each key pressed under Edit asks for the same ones. */
export function conversionOf({ source, from }: Paste, format: FormatName): Promise<Conversion> {
  const key = `${format} ${from} ${source}`
  if (recent.size > 8) recent.clear()
  const conversion = recent.get(key) ?? convertPaste({ source, from }, format)
  recent.set(key, conversion)
  return conversion
}
