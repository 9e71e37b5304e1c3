export * from '@cfg/core'
export * from './api.js'
export type * from './types.js'
