export type { Schema, SchemaOptions, SchemaOutput } from './decode/standard-schema.js'
export type { CfgDocument, EntryLocation } from './document/types.js'
export { CfgError, type ErrorCode, type Issue } from './errors/error.js'
export type { Input, Location, Path, Range, ReadOptions, WriteOptions } from './types.js'
