// For the cfg packages alone. Applications must not import this: it changes without notice.

export * from './descriptor.js'
export type { YamlNode } from './places.js'
export { unresolvedTag } from './read.js'
export { TIMESTAMP } from './resolve.js'
export { hasType, isDisputed, isOldBoolean } from './scalars.js'
