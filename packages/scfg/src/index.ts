export * from '@cfg/core'
export * from './api.js'
export { Directive, Scfg } from './directives.js'
export type * from './types.js'
