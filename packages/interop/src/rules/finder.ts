// Which schema a file has. The command and the editor both go by these rules.

import { CfgError, type Input, type Issue, type Schema } from '@cfg/core'
import { FORMATS, type Name, type ReadOptions } from '../formats.js'
import { isUrl, isWebUrl } from '../paths.js'
import { notFetched } from '../schema/download.js'
import { type Compiled, isModule } from '../schema/load.js'
import type { Catalog } from './catalog.js'
import { atName, foreignNamesOf, type SchemaName, schemaLineOf } from './named.js'
import { PROJECT_FILE, type Projects } from './project.js'

export interface FinderHost {
  projects: Projects
  loadSchema(target: string): Promise<Compiled>
  loadCatalog(target: string): Promise<Catalog>
  /** Is told what is left unchecked, which is no failure. */
  notice(issue: Issue, named: SchemaName): void
  /** It comes before a project's own. */
  catalog?: Catalog | undefined
}

export interface Sought {
  name: Name
  input: Input
  /** Absolute. */
  path: string
  options: ReadOptions
  /** It is no file, so no project or catalogue is about it. */
  isDetached?: boolean
}

/**
 * `own` follows only what is meant for us: a `#:schema` line and a project's `schemas`. `named` adds
 * what the file names for other tools, and `all` the catalogue.
 */
export type Reach = 'own' | 'named' | 'all'

export interface FoundSchema {
  schema: Schema
  named: SchemaName
  /** It was named in a way that other tools read, and perhaps for them alone. */
  isShared: boolean
}

/** Whether the error only says that a URL has not been downloaded. */
const isUnfetched = (error: unknown): error is CfgError =>
  error instanceof CfgError && error.code === 'not-found' && !error.source

export class SchemaFinder {
  readonly #foreign: () => SchemaName[]

  constructor(
    readonly host: FinderHost,
    readonly file: Sought,
    readonly reach: Reach,
  ) {
    const { name, input, path, options } = file
    let names: SchemaName[] | undefined
    this.#foreign = () =>
      (names ??= reach === 'own' ? [] : foreignNamesOf(name, input, path, options))
  }

  /** Whether the file's documents may differ in their schemas. */
  get namesSeveral(): boolean {
    return this.#foreign().length > 1
  }

  /** The schema of the document that ends at `offset`. */
  async at(offset = Number.POSITIVE_INFINITY): Promise<FoundSchema | undefined> {
    const { name, input, path, options, isDetached } = this.file
    const line = schemaLineOf(name, input, path, options)
    const isShared = !!FORMATS[name].syntax.traits.sharesSchemaLine
    const own = line && (await this.#load(line, isShared))
    if (own || (line && !isShared)) return own
    const ruled = isDetached ? undefined : await this.host.projects.schemaOf(path)
    if (ruled) return this.#load(ruled, false)
    const foreign = this.#foreign().findLast(
      ({ place }) => Number(place.location?.offset) <= offset,
    )
    const found = foreign && (await this.#load(foreign, true))
    if (found || this.reach !== 'all' || isDetached || path.endsWith(`/${PROJECT_FILE}`))
      return found
    const target = (this.host.catalog ?? (await this.#projectCatalog()))?.(path)
    return target
      ? this.#load({ target, place: { source: options.source }, length: 0 }, false)
      : undefined
  }

  async #projectCatalog(): Promise<Catalog | undefined> {
    const named = (await this.host.projects.of(this.file.path))?.catalog
    try {
      return named && (await this.host.loadCatalog(named.target))
    } catch (error) {
      const told = atName(named as SchemaName, error, 'catalogue')
      if (!isUnfetched(error)) throw told
      return void this.host.notice(told.issues[0] as Issue, named as SchemaName)
    }
  }

  async #load(named: SchemaName, isShared: boolean): Promise<FoundSchema | undefined> {
    const { target, place } = named
    if (isUrl(target) && !isWebUrl(target))
      return void this.host.notice({ ...notFetched(target), ...place }, named)
    try {
      const { schema, notices } = await this.host.loadSchema(target)
      for (const notice of notices) this.host.notice(notice, named)
      return { schema, named, isShared }
    } catch (error) {
      const told = atName(named, error)
      // A schema that is there and has a mistake is for `check` to refuse.
      const isAbsent =
        /^(not-found|io)$/.test(told.code) || isModule(target) || this.reach !== 'all'
      if (!isUnfetched(error) && !(isShared && isAbsent)) throw told
      return void this.host.notice(told.issues[0] as Issue, named)
    }
  }
}
