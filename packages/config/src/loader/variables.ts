// Where a layer's variables come from: the process, the caller, or a `.env` file.

import { CfgError } from '@cfg/core'
import { detailsOf, indexed, MASK } from '@cfg/core/internal'
import { toSource } from '@cfg/core/internal-kit'
import { pathOf } from '../formats.js'
import { readDotenv } from './dotenv.js'
import type { Gathering } from './gathering.js'
import type { Contribution } from './layer.js'
import type { EnvLayer } from './types.js'

/** A variable as it was set. `source` is its name. */
export interface Setting extends Pick<Contribution, 'source' | 'line'> {
  text: string
}

function fromFile(
  file: string,
  { optional, maxSize }: EnvLayer,
  gathering: Gathering,
): [string, Setting][] {
  try {
    const source = indexed(
      toSource(gathering.inputs.read(file, maxSize), { source: file, maxSize }),
    )
    return [...readDotenv(source.text)].map(([name, { text, entry, start }]) => {
      const line: Setting['line'] = () => {
        const place = { source: file, location: source.locate(start) }
        // No error shows a variable's value.
        detailsOf(place).text = ' '.repeat(entry) + source.text.slice(entry, start) + MASK
        return place
      }
      return [name, { source: name, text, line }]
    })
  } catch (error) {
    if (!(error instanceof CfgError)) throw error
    if (optional && error.code === 'not-found') return []
    detailsOf(error).text = undefined
    gathering.issues.push(...error.issues)
    gathering.gaps.push([])
    return []
  }
}

export function settingsOf(layer: EnvLayer, gathering: Gathering): Map<string, Setting> {
  const { dotenv, vars = process.env } = layer
  if (dotenv !== undefined) return new Map(fromFile(pathOf(dotenv), layer, gathering))
  const settings = new Map<string, Setting>()
  for (const name of Object.keys(vars)) {
    const isWanted = name.startsWith(layer.env) || layer.names
    if (isWanted && vars[name] !== undefined)
      settings.set(name, { source: name, text: `${vars[name]}` })
  }
  return settings
}
