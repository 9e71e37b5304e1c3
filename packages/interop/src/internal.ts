// For the cfg packages alone. Applications must not import this: it changes without notice.

export { type Change, changesBetween } from './changes.js'
export { type ConvertOptions, convert, writeLocated } from './convert/convert.js'
export { conversionWarnings } from './convert/warnings.js'
export { decodeEach, subjectOf } from './documents.js'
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
export { beside, folderOf, isUrl, type ReadFile, slashed } from './paths.js'
export {
  atName,
  PROJECT_FILE,
  type Project,
  Projects,
  readProject,
  type SchemaName,
  schemaLineOf,
} from './project.js'
export { notFetched } from './schema/documents.js'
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

/** It loads onefig's writers, which only this command needs. */
export const scriptMigration = (): Promise<typeof import('./migrate/script.js')> =>
  import('./migrate/script.js')
