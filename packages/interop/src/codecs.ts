import { type Format, type FormatName, formatOf, formats } from '@cfg/all'
import { parts } from '@cfg/all/internal'
import type { Codec } from './codec.js'
import { isJsonc } from './foreign/json-names.js'

// Loaded on demand: their libraries take longer to start than the rest of the command.
const FOREIGN = {
  json: { extension: /\.json$/i, load: async () => (await import('./foreign/json.js')).json },
  jsonc: { extension: /\.jsonc$/i, load: async () => (await import('./foreign/json.js')).jsonc },
  yaml: { extension: /\.ya?ml$/i, load: async () => (await import('./foreign/yaml.js')).yaml },
  toml: { extension: /\.toml$/i, load: async () => (await import('./foreign/toml.js')).toml },
}

export type Name = FormatName | keyof typeof FOREIGN

export const NAMES = [...Object.keys(formats), ...Object.keys(FOREIGN)] as Name[]

/** One of the seven formats, which can also be edited and formatted. */
export const ownFormat = (name: Name): Format | undefined => formats[name as FormatName]

/** The format that a file's name gives. Pass the whole path, since its folder may matter. */
export function nameOf(file: string): Name | undefined {
  if (isJsonc(file)) return 'jsonc'
  const foreign = Object.entries(FOREIGN).find(([, { extension }]) => extension.test(file))
  return formatOf(file)?.name ?? (foreign?.[0] as Name | undefined)
}

export async function codecOf(name: Name): Promise<Codec> {
  const format = ownFormat(name)
  if (!format) return FOREIGN[name as keyof typeof FOREIGN].load()
  const { syntax, ownSyntax = syntax } = parts[format.name].descriptor
  return { ...format, syntax, ownSyntax }
}

/** The format with this name, or with this extension. */
export const formatNamed = (text: string): Name | undefined =>
  NAMES.find((known) => known === text.toLowerCase()) ?? nameOf(`.${text}`)
