import { fileURLToPath } from 'node:url'
import { CfgError } from '@cfg/core'
import { invalidArgument, type Syntax } from '@cfg/core/internal-kit'
import { parts } from './descriptors.js'
import { formatOf, formats } from './formats.js'
import type { FileFormat, Format, ParseOptions } from './types.js'

export const pathOf = (file: string | URL): string =>
  typeof file === 'string' ? file : fileURLToPath(file)

/** The format of that name, or else the one that the file's extension names. */
export function formatFor(path: string, name: string | undefined, hint?: string): Format {
  const all = Object.values(formats)
  const format = name === undefined ? formatOf(path) : all.find((known) => known.name === name)
  if (format) return format
  throw new CfgError({
    code: 'unknown-format',
    reason: name === undefined ? 'its extension names no format.' : `unknown format: ${name}.`,
    source: path,
    hint: hint ?? `Set the format option to one of ${Object.keys(formats).join(', ')}.`,
  })
}

const FOREIGN: Record<string, string> = {
  yaml: 'yaml',
  yml: 'yaml',
  toml: 'toml',
  json: 'json',
  jsonc: 'json',
}

/** How to read a file that may also be in one of the `further` formats. */
export function syntaxFor(
  path: string,
  name: string | undefined,
  further: readonly FileFormat[] = [],
): Syntax<ParseOptions> {
  if (!Array.isArray(further) || !further.every((one) => typeof one?.syntaxOf === 'function'))
    throw invalidArgument("formats must be an array, such as [yaml] from '@cfg/interop/yaml'.")
  const file = name === undefined ? path : `.${name}`
  const extension = file.slice(file.lastIndexOf('.')).toLowerCase()
  const foreign = further.find(({ extensions }) => extensions.includes(extension))
  if (foreign) return foreign.syntaxOf(file) as Syntax<ParseOptions>
  const entry = Object.hasOwn(FOREIGN, extension.slice(1)) && FOREIGN[extension.slice(1)]
  const hint = entry
    ? `Add import { ${entry} } from '@cfg/interop/${entry}', and the option formats: [${entry}].`
    : undefined
  return parts[formatFor(path, name, hint).name].syntax
}
