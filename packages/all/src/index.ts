export * from '@cfg/core'
export * as keytree from '@cfg/keytree'
export * as lqf from '@cfg/lqf'
export * as mico from '@cfg/mico'
export * as nestedtext from '@cfg/nestedtext'
export * as onefig from '@cfg/onefig'
export * as scfg from '@cfg/scfg'
export * as sml from '@cfg/sml'
export { formatOf, formats } from './formats.js'
export type {
  Format,
  FormatName,
  FormatOptions,
  MapValue,
  ParseOptions,
  StringifyOptions,
  Value,
} from './types.js'
