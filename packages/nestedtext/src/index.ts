export * from '@cfg/core'
export * from './api.js'
export { NestedTextError } from './error.js'
export {
  dump,
  dumps,
  type Loaded,
  type LoadsOptions,
  load,
  loads,
  type ReadableLike,
  type WritableLike,
} from './loads.js'
export type * from './types.js'
