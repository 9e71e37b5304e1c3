import { fileURLToPath } from 'node:url'
import { type CfgDocument, CfgError, type Input, type Issue } from '@cfg/core'
import { SYNTAX } from '@cfg/core/internal'
import { invalidArgument, type Syntax } from '@cfg/core/internal-kit'
import type { FileFormat, FormatPackage, ParseOptions } from './types.js'

export const pathOf = (file: string | URL): string =>
  typeof file === 'string' ? file : fileURLToPath(file)

export type Formats = readonly (FileFormat | FormatPackage)[]

interface Functions {
  stringify(value: unknown, options: object): string
  parseDocument(input: Input, options: object): CfgDocument
  diagnose(input: Input, options: object): Issue[]
}

/** The format of one file. A `FileFormat` need not have the functions. */
export interface Chosen extends Partial<Functions> {
  syntax: Syntax<ParseOptions>
}

/** A value of the option `formats`, in one shape. */
export function asFileFormat(format: unknown): FileFormat & Partial<Functions> {
  const given = Object(format)
  const syntax: Syntax<never> | undefined = given.decode?.[SYNTAX]
  if (typeof given.syntaxOf === 'function') return given
  if (!syntax)
    throw invalidArgument("formats must be an array of formats, such as [yaml] from '@cfg/yaml'.")
  const { name, extensions } = syntax
  const { stringify, parseDocument, diagnose } = given as Functions
  const syntaxOf = (file: string): unknown => syntax.forFile?.(file) ?? syntax
  return { name, extensions, syntaxOf, stringify, parseDocument, diagnose }
}

export const listed = (formats: Formats = []): ReturnType<typeof asFileFormat>[] =>
  (Array.isArray(formats) ? formats : [undefined]).map(asFileFormat)

/** The format of that name, or else the one that the file's extension names. */
export function formatFor(path: string, name: string | undefined, formats?: Formats): Chosen {
  const all = listed(formats)
  const file = name === undefined ? path : `.${name}`
  const format = all.find(
    (one) => one.name === name || one.extensions.some((end) => file.toLowerCase().endsWith(end)),
  )
  if (format) return { ...format, syntax: format.syntaxOf(file) as Chosen['syntax'] }
  const [, common] = /\.(ya?ml|toml|json)c?$/.exec(file.toLowerCase().replace(/yml$/, 'yaml')) ?? []
  const names = all.map((one) => one.name).join(', ')
  const wanted = `Add import * as ${common} from '@cfg/${common}', and the option formats: [${common}].`
  const known = names ? `Set the format option to one of ${names}.` : 'Add the option formats.'
  throw new CfgError({
    code: 'unknown-format',
    reason: name === undefined ? 'its extension names no format.' : `unknown format: ${name}.`,
    source: path,
    hint: common ? wanted : known,
  })
}
