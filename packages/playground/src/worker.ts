// Runs the language server and the conversions, so that no text can freeze the page.

import { onefig } from '@cfg/all'
import { CfgError, type Schema } from '@cfg/core'
import { convert, FORMATS, loadSchemaFile, migrate } from '@cfg/interop/internal'
import { serveWorker } from '@cfg/language-server/worker'
import type { Job, Outcome, SourceFormat } from './jobs.js'

/** Nearly any text is YAML, so that is the last guess. */
function guess(text: string): SourceFormat {
  for (const name of ['jsonc', 'toml'] as const) {
    try {
      if (FORMATS[name].parse(text, {}) !== null) return name
    } catch {
      // Then it is the next.
    }
  }
  return /^\s*[{/]/.test(text) ? 'jsonc' : /^(\[[\w.]+\]$|\w+ = )/m.test(text) ? 'toml' : 'yaml'
}

/** JSON has no paths or raw blocks, so they are shown as their text. */
function printable(value: unknown): unknown {
  if (value instanceof onefig.Reference || value instanceof onefig.Raw) return `${value}`
  if (Array.isArray(value)) return value.map(printable)
  if (typeof value !== 'object' || value === null) return value
  return new Map(Object.entries(value).map(([key, child]) => [key, printable(child)]))
}

const compile = async (text: string): Promise<Schema> =>
  (await loadSchemaFile('schema', async (path) => (path === 'schema' ? text : undefined))).schema

async function work(job: Job): Promise<Outcome> {
  if (job.kind === 'convert') {
    const from = FORMATS[job.from === 'auto' ? guess(job.text) : job.from]
    const to = FORMATS[job.to]
    const plainly = (): ReturnType<typeof convert> =>
      convert(from, job.text, to, { comments: true })
    // What has no way back may still convert.
    const { warnings, ...made } = await (job.infersSchema
      ? migrate(from, job.text, to, { schemaName: 'schema.json', compile }).catch(plainly)
      : plainly())
    const { text, schema }: Omit<Outcome, 'report'> = made
    const back =
      schema &&
      (await convert(to, made.text, from, { comments: true, schema: await compile(schema) })).text
    return { text, schema, back, report: warnings.map(({ reason }) => reason).join('\n') }
  }
  const format = FORMATS[job.from]
  const issues = format.diagnose(job.text)
  if (issues.length) throw new CfgError(issues)
  const data = job.schema.trim()
    ? format.decode(job.text, await compile(job.schema), {})
    : format.parse(job.text, {})
  return { text: FORMATS.json.stringify(printable(data), {}), report: '' }
}

addEventListener('message', async ({ data, ports: [port] }: MessageEvent<Job | 'serve'>) => {
  if (!port) return
  if (data === 'serve') return serveWorker(port)
  const failed = (error: unknown): Outcome => ({
    report: error instanceof CfgError ? error.report() : `${error}`,
    offset: error instanceof CfgError ? error.location?.offset : undefined,
  })
  port.postMessage(await work(data).catch(failed))
})
