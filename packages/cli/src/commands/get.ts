import { onefig } from '@cfg/all'
import { numberText } from '@cfg/core/internal'
import { aboutPath, type Node, Numeral, Writing } from '@cfg/core/internal-kit'
import {
  codecOf,
  conversionWarnings,
  exactData,
  exactScalar,
  findingsOf,
  locatedError,
  refuseTags,
  writeLocated,
} from '@cfg/interop/internal'
import { print, showWarning } from '@cfg/onefig/internal-terminal'
import type { Command } from 'commander'
import { type Flags, PATH_HELP, subcommand } from '../flags.js'
import { open } from '../input.js'
import { lookUp, parsePath } from '../path.js'

/** JSON has no paths or raw blocks, so they are shown as their text. */
function printable(node: Node): unknown {
  const value = exactScalar(node)
  return value instanceof onefig.Reference || value instanceof onefig.Raw ? `${value}` : value
}

/** A scalar as it is spelled, but for the quotes and escapes of text. */
function scalarText(value: unknown, { source, start, end }: Node): string {
  if (value instanceof Numeral) return value.text
  const written = source.text.slice(start, end)
  const isWord = (typeof value === 'boolean' || value === null) && /^[\w~]+$/.test(written)
  if (isWord) return written
  return typeof value === 'number' ? numberText(value) : `${new Writing().resolve(value)}`
}

async function get(file: string, pathText: string, flags: Flags): Promise<void> {
  const typed = parsePath(pathText)
  const { name, input, options } = await open(file, flags)
  const codec = await codecOf(name)
  const { root, findings } = findingsOf(codec, input, { ...options, exact: true })
  const { node, path } = lookUp(root, typed, codec.syntax.traits)
  if (!node) {
    const reason = path.length < typed.length ? 'no item matches the selector.' : 'this is missing.'
    throw locatedError(root, { code: 'not-found', reason: aboutPath(path, reason), path })
  }

  refuseTags(findings, node)
  const value = exactData(node, printable)
  if (!(value instanceof Map || Array.isArray(value))) return print(`${scalarText(value, node)}\n`)
  print(writeLocated(await codecOf('json'), value, { maxDepth: options.maxDepth }, root, path))
  for (const warning of conversionWarnings(node, path, true)) showWarning(warning)
}

export function addGet(program: Command): void {
  subcommand(program, 'get', 'print a value: a scalar bare, a collection as JSON')
    .argument('<file>', 'the input, or - for standard input')
    .argument('<path>', PATH_HELP)
    .action(get)
}
