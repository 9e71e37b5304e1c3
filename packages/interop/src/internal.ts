// For the cfg packages alone. Applications must not import this: it changes without notice.

export type { Codec, CodecOptions } from './codec.js'
export { codecOf, formatNamed, NAMES, type Name, nameOf, ownFormat } from './codecs.js'
export { markersOf } from './comments/carry.js'
export { convert, writeLocated } from './convert/convert.js'
export { conversionWarnings } from './convert/warnings.js'
export { decodeEach, decodeTree } from './documents.js'
export { findingsOf, refuseTags } from './findings.js'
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
export { exactData, exactScalar, isTyped, locatedError, nearestNode, treeOf } from './tree.js'

/** It loads onefig's writers, which only this command needs. */
export const scriptMigration = (): Promise<typeof import('./migrate/script.js')> =>
  import('./migrate/script.js')
