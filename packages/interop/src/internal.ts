// For the cfg packages alone. Applications must not import this: it changes without notice.

import type { Schema } from '@cfg/core'

export type { Codec, CodecOptions } from './codec.js'
export { codecOf, NAMES, type Name, nameOf, ownFormat } from './codecs.js'

/** A JSON Schema as a Standard Schema. The validator loads only now, since it is slow to start. */
export async function compileSchema(description: unknown, file: string): Promise<Schema> {
  return (await import('./schema.js')).standardSchema(description, file)
}

export { notesIn } from './comments/carry.js'
export { convert, writeLocated } from './convert/convert.js'
export { conversionWarnings } from './convert/warnings.js'
export { decodeEach } from './documents.js'
export { exactData, exactScalar, isTyped, locatedError, nearestNode, treeOf } from './tree.js'
