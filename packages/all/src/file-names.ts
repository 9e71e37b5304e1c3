import { fileURLToPath } from 'node:url'
import { CfgError } from '@cfg/core'
import { formatOf, formats } from './formats.js'
import type { Format, FormatName } from './types.js'

export const pathOf = (file: string | URL): string =>
  typeof file === 'string' ? file : fileURLToPath(file)

/** The format of that name, or else the one that the file's extension names. */
export function formatFor(path: string, name: FormatName | undefined): Format {
  const all = Object.values(formats)
  const format = name === undefined ? formatOf(path) : all.find((known) => known.name === name)
  if (format) return format
  throw new CfgError({
    code: 'unknown-format',
    reason: name === undefined ? 'its extension names no format.' : `unknown format: ${name}.`,
    source: path,
    hint: `Set the format option to one of ${Object.keys(formats).join(', ')}.`,
  })
}
