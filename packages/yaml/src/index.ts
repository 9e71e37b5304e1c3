export * from '@cfg/core'
export { Tagged } from '@cfg/core/internal-kit'
export * from './api.js'
export type * from './types.js'
