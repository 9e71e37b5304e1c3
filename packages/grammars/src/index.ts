export { keytree, mico, nestedtext, scfg, sml } from './lines.js'
export type { Grammar } from './rules.js'
export { lqf, onefig } from './tokens.js'
