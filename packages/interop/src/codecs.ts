import { type Format, type FormatName, formatOf, formats } from '@cfg/all'
import type { Codec } from './codec.js'

// Loaded on demand: their libraries take longer to start than the rest of the command.
const FOREIGN = {
  json: { extension: /\.json$/i, load: () => import('./foreign/json.js') },
  yaml: { extension: /\.ya?ml$/i, load: () => import('./foreign/yaml.js') },
  toml: { extension: /\.toml$/i, load: () => import('./foreign/toml.js') },
}

export type Name = FormatName | keyof typeof FOREIGN

export const NAMES = [...Object.keys(formats), ...Object.keys(FOREIGN)] as Name[]

/** One of the seven formats, which can also be edited and formatted. */
export const ownFormat = (name: Name): Format | undefined => formats[name as FormatName]

export function nameOf(file: string): Name | undefined {
  const foreign = Object.entries(FOREIGN).find(([, { extension }]) => extension.test(file))
  return formatOf(file)?.name ?? (foreign?.[0] as Name | undefined)
}

export async function codecOf(name: Name): Promise<Codec> {
  return ownFormat(name) ?? (await FOREIGN[name as keyof typeof FOREIGN].load()).codec
}
