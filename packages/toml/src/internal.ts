// For the cfg packages alone. Applications must not import this: it changes without notice.

export { isDateTime, withSeconds } from './dates.js'
export * from './descriptor.js'
