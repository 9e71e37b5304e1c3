import { CfgError } from '@cfg/all'
import { FORMATS, type Name } from '@cfg/interop/internal'
import { z } from 'zod'
import { asRead } from './data.js'

export { FORMATS as ALL, type Name }

export type Jobs = Record<string, () => unknown>

const OPTIONS = { onDuplicate: 'last' } as const
const ANYTHING = z.json()

/** Some awkward documents are errors in some formats. Reporting those must scale too. */
export function attempt(work: () => unknown): unknown {
  try {
    return work()
  } catch (error) {
    if (error instanceof CfgError) return error.report()
    throw error
  }
}

export function jobsOn(name: Name, document: string): Jobs {
  const text = asRead(document)
  const { parse, stringify, decode, format, parseDocument } = FORMATS[name]
  const data = attempt(() => parse(text, OPTIONS))
  return {
    parse: () => parse(text, OPTIONS),
    stringify: () => stringify(data),
    decode: () => decode(text, ANYTHING, OPTIONS),
    ...(format && { format: () => format(text, OPTIONS) }),
    parseDocument: () => parseDocument(text, OPTIONS),
  }
}
