import { onefig, type StringifyOptions } from '@cfg/all'
import { CfgError, type Input, type Issue, type Path, type Schema } from '@cfg/core'
import { aboutPath, guardStack, type Node, Numeral } from '@cfg/core/internal'
import type { Codec, CodecOptions } from '../codec.js'
import { annotate, notesIn } from '../comments/carry.js'
import { decodeEach } from '../documents.js'
import { exactData, isTyped, locatedError, nearestNode, treeOf } from '../tree.js'
import { conversionWarnings } from './warnings.js'

export interface ConvertOptions extends CodecOptions {
  schema?: Schema | undefined
  indent?: StringifyOptions['indent']
  /** Carries the comments over. */
  comments?: boolean | undefined
}

export interface Converted {
  text: string
  warnings: Issue[]
}

/** Decoded data with the text's order of keys, which an object lacks, and spelling of numbers. */
function asWritten(decoded: unknown, read: unknown): unknown {
  if (Array.isArray(decoded)) {
    return decoded.map((item, index) => {
      const isOneRow = Array.isArray(item) && Array.isArray(read) && typeof read[0] === 'string'
      return asWritten(item, Array.isArray(read) && !isOneRow ? read[index] : read)
    })
  }
  const model: unknown = Array.isArray(read) ? read[0] : read
  if (
    (typeof decoded === 'number' || typeof decoded === 'bigint') &&
    Number(model) === Number(decoded)
  ) {
    return new Numeral(decoded, `${model}`, false)
  }
  if (Object.prototype.toString.call(decoded) !== '[object Object]') return decoded
  const ordered = new Map<string, unknown>(model instanceof Map ? model : [])
  for (const [key, child] of Object.entries(decoded as object)) {
    ordered.set(key, asWritten(child, ordered.get(key)))
  }
  return ordered
}

/** Writes data that was read at `base` in a tree. What cannot be written is shown at its place. */
export function writeLocated(
  target: Codec,
  data: unknown,
  options: StringifyOptions,
  root: Node,
  base: Path = [],
): string {
  try {
    return target.stringify(data, options)
  } catch (error) {
    if (!(error instanceof CfgError) || error.code !== 'unrepresentable') throw error
    const { code, reason, hint } = error
    const path = [...base, ...(error.path ?? [])]
    const { value } = nearestNode(root, path).node
    const isNix = value instanceof onefig.Reference || value instanceof onefig.Raw
    throw locatedError(root, {
      code,
      path,
      reason: isNix ? aboutPath(path, 'paths and raw blocks exist only in Nix.') : reason,
      hint: isNix ? 'Put the text in quotes.' : hint,
    })
  }
}

/** Converts a document from one format to another. */
export async function convert(
  source: Codec,
  input: Input,
  target: Codec,
  given: ConvertOptions,
): Promise<Converted> {
  const { schema, indent, comments, ...options } = given
  const root = treeOf(source, input, { ...options, exact: true })
  let data = exactData(root)
  if (schema) {
    // Typed values stay as they are, so there a schema only checks them.
    if (isTyped(source)) await decodeEach(source, input, schema, options)
    else data = asWritten(await source.decodeAsync(input, schema, options), data)
  }
  const { maxDepth } = options
  const bare = writeLocated(target, data, { indent, maxDepth }, root)
  const warnings = guardStack(() => conversionWarnings(root, [], isTyped(target)))
  if (!comments) return { text: bare, warnings }
  const { text, lost } = annotate(target, bare, notesIn(source, input, options), {
    maxDepth,
    maxSize: Infinity,
  })
  if (lost) {
    const reason = `${lost === 1 ? '1 comment has' : `${lost} comments have`} no place in the output.`
    warnings.push({ code: 'unrepresentable', reason, source: options.source })
  }
  return { text, warnings }
}
