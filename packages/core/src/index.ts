export { CfgError } from './base/errors/error.js'
export type { ErrorCode, Issue } from './base/errors/issue.js'
export type {
  Input,
  Location,
  Path,
  Range,
  ReadOptions,
  WriteOptions,
} from './base/types/public.js'
export type { CfgDocument, DocumentPath, EntryLocation, Selector } from './edit/plan/types.js'
export type { Schema, SchemaOptions, SchemaOutput } from './schema/shape/standard-schema.js'
