import { pathToFileURL } from 'node:url'
import { CfgError, type Issue, type Schema } from '@cfg/core'
import { readIfThere, showWarning } from '@cfg/core/internal-node'
import {
  atName,
  isModule,
  isUrl,
  loadSchemaFile,
  notFetched,
  type SchemaName,
  schemaLineOf,
  slashed,
} from '@cfg/interop/internal'
import type { SchemaFlags } from './flags.js'
import { type Opened, STDIN } from './input.js'
import { absolute, projects, shown } from './project.js'

const compiled = new Map<string, Promise<Schema>>()
const told = new Set<string>()

function tell(notice: Issue): void {
  if (!told.has(notice.reason)) showWarning(notice)
  told.add(notice.reason)
}

/** `text` stands in for a file that is not saved yet. */
export async function compileFile(file: string, text?: string): Promise<Schema> {
  const name = slashed(file)
  const { schema, notices } = await loadSchemaFile(
    name,
    async (path) => (path === name ? text : undefined) ?? readIfThere(path),
  )
  for (const notice of notices) tell(notice)
  return schema
}

async function importSchema(source: string): Promise<Schema> {
  const module = await import(pathToFileURL(source).href).catch((cause) => {
    const code = Object(cause).code === 'ERR_MODULE_NOT_FOUND' ? 'not-found' : 'schema'
    throw new CfgError(
      { code, reason: `this module cannot be loaded: ${Object(cause).message}`, source },
      { cause },
    )
  })
  // A compiled CommonJS module has its default export one level down.
  const schema = [module.default, module.default?.default].find((one) => one?.['~standard'])
  if (schema) return schema
  const hint = 'Write: export default z.object({ … })'
  throw new CfgError({
    code: 'schema',
    reason: 'its default export is no Standard Schema.',
    source,
    hint,
  })
}

/** Each schema is loaded once, however many files have it. */
function once(file: string, load: (file: string) => Promise<Schema>): Promise<Schema> {
  const schema = compiled.get(absolute(file)) ?? load(file)
  compiled.set(absolute(file), schema)
  return schema
}

/** The schema that `--schema` names. */
export async function flagSchema({ schema }: SchemaFlags): Promise<Schema | undefined> {
  if (schema === undefined) return undefined
  if (/^https?:/.test(schema)) return void tell(notFetched(schema, '--schema'))
  return once(schema, isModule(schema) ? importSchema : compileFile)
}

async function namedFor({ file, name, input, options }: Opened): Promise<SchemaName | undefined> {
  const path = absolute(file)
  return (
    schemaLineOf(name, input, path, options) ??
    (file === STDIN ? undefined : await projects.schemaOf(path))
  )
}

/** Where the schema that `schemaFor` gives is. */
export const schemaFileFor = async (
  opened: Opened,
  flags: SchemaFlags,
): Promise<string | undefined> => flags.schema ?? (await namedFor(opened))?.target

/** A file's schema: that of the flag, or else of its own first lines, or else of its project. */
export async function schemaFor(opened: Opened, flags: SchemaFlags): Promise<Schema | undefined> {
  if (flags.schema !== undefined) return flagSchema(flags)
  const named = await namedFor(opened)
  if (!named) return undefined
  if (isUrl(named.target))
    return void tell({ ...notFetched(named.target, opened.file), ...named.place })
  return once(shown(named.target), compileFile).catch((error) =>
    Promise.reject(atName(named, error)),
  )
}
