export { type Applied, type ApplyOptions, apply, type Change } from './node/apply.js'
export { type CompileOptions, compile } from './node/compile.js'
export { type RollbackOptions, type RolledBack, rollback } from './node/rollback.js'
export type { StateOptions } from './node/state.js'
