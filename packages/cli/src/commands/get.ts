import { onefig } from '@cfg/all'
import { EVERY, numberText, readPath } from '@cfg/core/internal'
import { aboutPath, isCollection, type Node, Numeral, Writing } from '@cfg/core/internal-kit'
import { print, showWarning } from '@cfg/core/internal-node'
import {
  conversionWarnings,
  exactData,
  exactScalar,
  FORMATS,
  locatedError,
  readText,
  refuseTags,
  writeLocated,
} from '@cfg/interop/internal'
import type { Command } from 'commander'
import { type Flags, pathCommand } from '../flags.js'
import { open } from '../input.js'
import { type Found, lookUp, noneFound } from '../path.js'

/** JSON has no paths or raw blocks, so they are shown as their text. */
function printable(node: Node): unknown {
  const value = exactScalar(node)
  return value instanceof onefig.Reference || value instanceof onefig.Raw ? `${value}` : value
}

/** A scalar as it is spelled, but for the quotes and escapes of text. */
function scalarText(value: unknown, node: Node): string {
  const { source, start, end } = node.aliasOf ?? node
  if (value instanceof Numeral) return value.text
  const written = source.text.slice(start, end)
  const isWord = (typeof value === 'boolean' || value === null) && /^[\w~]+$/.test(written)
  if (isWord) return written
  return typeof value === 'number' ? numberText(value) : `${new Writing().resolve(value)}`
}

async function get(file: string, pathText: string, flags: Flags): Promise<void> {
  const typed = readPath(pathText)
  const { format, input, options } = await open(file, flags)
  const { root } = readText(format, input, { ...options, exact: true, several: true, tags: true })
  const places = lookUp(root, typed, format.syntax.traits)
  const found = places.filter((place): place is Found & { node: Node } => !!place.node)
  const [first] = found
  const isMany = typed.includes(EVERY)
  if (!first && isMany) throw noneFound(pathText, options.source)
  if (!first) {
    const { path } = places[0] as Found
    const reason = path.length < typed.length ? 'no item matches the selector.' : 'this is missing.'
    throw locatedError(root, { code: 'not-found', reason: aboutPath(path, reason), path })
  }

  for (const { node } of found) refuseTags(node)
  const values = found.map(({ node }) => exactData(node, printable))
  if (!isMany && !isCollection(values[0])) return print(`${scalarText(values[0], first.node)}\n`)
  // Each is written by itself, so that what JSON cannot hold is shown at its own place.
  const texts = found.map(({ path }, index) =>
    writeLocated(FORMATS.json, values[index], { maxDepth: options.maxDepth }, root, path),
  )
  print(isMany ? FORMATS.json.stringify(values, { maxDepth: Infinity }) : (texts[0] as string))
  for (const { node, path } of found)
    for (const warning of conversionWarnings(node, path, true)) showWarning(warning)
}

export function addGet(program: Command): void {
  const description = 'print a value: a scalar bare, a collection as JSON'
  pathCommand(program, 'get', description, 'the input, or - for standard input').action(get)
}
