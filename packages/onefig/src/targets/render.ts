import { CfgError, type WriteOptions } from '@cfg/core'
import {
  type Descriptor,
  guardStack,
  type Node,
  Numeral,
  toData,
  Writing,
} from '@cfg/core/internal-kit'
import { descriptor as json } from '@cfg/json/internal'
import { descriptor as toml } from '@cfg/toml/internal'
import { descriptor as yaml } from '@cfg/yaml/internal'
import type { Target } from '../types.js'
import { isNull, Raw, Reference } from '../values.js'
import { writeNix } from './nix.js'

const WRITERS: Record<Target['format'], Descriptor<never>['write']> = {
  json: json.write,
  toml: toml.write,
  yaml: yaml.write,
  nix: writeNix,
}

function hintFor(value: Reference | Raw): string {
  if (value instanceof Raw) return 'Write text of several lines between two lines of """.'
  if (isNull(value)) return 'Leave the entry out.'
  if (/^(true|false|null|none|nil|yes|no|on|off)$/i.test(`${value}`))
    return 'Write true, false or null, in lower case. If it is text, put it in quotes.'
  return /^(inf|nan)$/.test(`${value}`)
    ? 'A script holds only finite numbers.'
    : 'Put the text in quotes.'
}

function leafFor(format: Target['format']): (node: Node) => unknown {
  return ({ value, source, start, end }) => {
    if ((format === 'json' || format === 'yaml') && isNull(value)) return null
    if (format !== 'nix' && (value instanceof Reference || value instanceof Raw)) {
      const reason = isNull(value)
        ? 'TOML has no null.'
        : `${value instanceof Raw ? 'a raw block' : 'a path'} exists only in Nix, not in ${format.toUpperCase()}.`
      source.fail('unrepresentable', reason, start, hintFor(value))
    }
    if (typeof value !== 'number' || !Number.isSafeInteger(value)) return value
    const text = source.text.slice(start, end)
    return /[.e]/i.test(text) ? new Numeral(value, text, true) : value + 0
  }
}

/** The text of a target. What it cannot hold is reported at its place in the script. */
export function render(root: Node, { format, name }: Target, options: WriteOptions): string {
  const childOf = ({ value }: Node, step: string | number): Node =>
    (value instanceof Map ? value.get(step) : (value as Node[])[step as number]) as Node
  const writing = new Writing({ maxDepth: options.maxDepth }, [name])
  try {
    return guardStack(() =>
      WRITERS[format](writing, toData(childOf(root, name), true, leafFor(format)), {} as never),
    )
  } catch (error) {
    if (!(error instanceof CfgError) || !error.path) throw error
    const { source, start } = error.path.reduce(childOf, root)
    throw new CfgError(error.issues.map((issue) => ({ ...issue, ...source.place(start) })))
  }
}
