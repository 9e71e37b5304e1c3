export * from '@cfg/core'
export * from './api.js'
export { parseMappings, stringifyMappings } from './mappings.js'
export type * from './types.js'
