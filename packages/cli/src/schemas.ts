import { pathToFileURL } from 'node:url'
import { CfgError, type Issue, type Schema } from '@cfg/core'
import { readIfThere, showWarning } from '@cfg/core/internal-node'
import {
  type Catalog,
  type Compiled,
  type FinderHost,
  isModule,
  isUrl,
  isWebUrl,
  loadCatalog,
  loadSchemaFile,
  localPath,
  type Reach,
  type ReadFile,
  SchemaFinder,
  shownUrl,
  slashed,
} from '@cfg/interop/internal'
import { Fetcher } from './fetching.js'
import type { SchemaFlags } from './flags.js'
import { type Opened, STDIN } from './input.js'
import { absolute, projects, shown } from './project.js'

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

/** Each is loaded once, however many files have it. */
function once<T>(
  known: Map<string, Promise<T>>,
  target: string,
  load: (name: string) => Promise<T>,
): Promise<T> {
  const key = isWebUrl(target) ? target : absolute(target)
  const loading = known.get(key) ?? load(isWebUrl(target) ? target : slashed(shown(key)))
  known.set(key, loading)
  return loading
}

/** The path or URL that a flag gives. */
function flagTarget(given: string): string {
  const target = localPath(given)
  if (isWebUrl(target) || !/^[a-z][\w+.-]+:\/\//i.test(target)) return target
  throw new CfgError({
    code: 'not-found',
    reason: 'only files, http and https are read.',
    source: shownUrl(given),
  })
}

/** The schemas of one run of a command. */
export class Schemas implements FinderHost {
  readonly projects = projects
  catalog: Catalog | undefined
  readonly #compiled = new Map<string, Promise<Compiled>>()
  readonly #catalogs = new Map<string, Promise<Catalog>>()
  readonly #told = new Set<string>()
  readonly #read: ReadFile

  constructor(
    readonly flags: SchemaFlags,
    readonly tell: (notice: Issue) => void = showWarning,
  ) {
    const fetcher = new Fetcher(!!flags.fetch, (issue) => this.notice(issue))
    this.#read = async (path) => (isWebUrl(path) ? fetcher.read(path) : readIfThere(path))
  }

  notice(issue: Issue): void {
    const key = issue.location
      ? issue.reason
      : `${isUrl(issue.source ?? '') && issue.source} ${issue.reason}`
    if (!this.#told.has(key)) this.tell(issue)
    this.#told.add(key)
  }

  loadSchema(target: string): Promise<Compiled> {
    return once(this.#compiled, target, (name) => loadSchemaFile(name, this.#read))
  }

  loadCatalog(target: string): Promise<Catalog> {
    return once(this.#catalogs, flagTarget(target), (name) => loadCatalog(name, this.#read))
  }

  /** Compiles the text of a schema that is not saved yet. */
  async compile(file: string, text: string): Promise<Schema> {
    const name = slashed(file)
    return this.#noticed(
      await loadSchemaFile(name, async (path) => (path === name ? text : this.#read(path))),
    )
  }

  #noticed({ schema, notices }: Compiled): Schema {
    for (const notice of notices) this.notice(notice)
    return schema
  }

  /** The schema that `--schema` names. It must be there. */
  async ofFlag(): Promise<Schema | undefined> {
    if (this.flags.schema === undefined) return undefined
    const target = flagTarget(this.flags.schema)
    if (isModule(target) && !isWebUrl(target)) return importSchema(target)
    return this.#noticed(await this.loadSchema(target))
  }

  finderFor({ file, name, input, options }: Opened, reach: Reach): SchemaFinder {
    return new SchemaFinder(
      this,
      { name, input, path: absolute(file), options, isDetached: file === STDIN },
      reach,
    )
  }

  /** A file's schema: that of the flag, or else by the rules. */
  async of(opened: Opened, reach: Reach): Promise<Schema | undefined> {
    return (await this.ofFlag()) ?? (await this.finderFor(opened, reach).at())?.schema
  }
}
