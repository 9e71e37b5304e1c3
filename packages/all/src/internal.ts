// For the cfg packages alone. Applications must not import this: it changes without notice.

export { parts } from './descriptors.js'
