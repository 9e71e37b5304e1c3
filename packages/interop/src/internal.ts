// For the cfg packages alone. Applications must not import this: it changes without notice.

export { type Change, changesBetween } from './changes.js'
export { type ConvertOptions, convert, writeLocated } from './convert/convert.js'
export { slipsIn } from './convert/habits.js'
export { conversionWarnings } from './convert/warnings.js'
export { subjectOf } from './documents.js'
export {
  FORMATS,
  type Format,
  formatNamed,
  hasComments,
  isTyped,
  NAMES,
  type Name,
  nameOf,
  type ReadOptions,
} from './formats.js'
export { type Migrated, migrate } from './migrate/migrate.js'
export {
  beside,
  folderOf,
  isUrl,
  isWebUrl,
  localPath,
  type ReadFile,
  shownUrl,
  slashed,
} from './paths.js'
export { type Catalog, loadCatalog } from './rules/catalog.js'
export { type FinderHost, type FoundSchema, type Reach, SchemaFinder } from './rules/finder.js'
export { atName, type SchemaName, schemaLineOf } from './rules/named.js'
export { PROJECT_FILE, Projects, readProject } from './rules/project.js'
export { dataOf, notFetched, packDownload } from './schema/download.js'
export { deprecationOf, type Inspection, inspect } from './schema/inspect.js'
export { type Compiled, isModule, loadSchemaFile } from './schema/load.js'
export { forScript } from './script-data.js'
export {
  exactData,
  exactScalar,
  locatedError,
  nearestNode,
  readOwn,
  readText,
  refuseTags,
} from './tree.js'
export { aboutTyped, typedAs } from './typed-text.js'
export { type Updated, updateFrom } from './update/update.js'

export const globs = (): Promise<typeof import('./rules/globs.js')> => import('./rules/globs.js')

/** It loads onefig's writers, which only this command needs. */
export const scriptMigration = (): Promise<typeof import('./migrate/script.js')> =>
  import('./migrate/script.js')
