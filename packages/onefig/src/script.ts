import type { Input } from '@cfg/core'
import { guardStack, type Parse, readTree, toData, toSource } from '@cfg/core/internal-kit'
import { read, type ScriptNode } from './read.js'
import type { Found } from './read-statements.js'
import type { Command, Include, MapData, ParseOptions, Script, Statement, Target } from './types.js'

function located<T extends Statement>({ script, offset, ...fields }: Found<T>): T {
  return { ...fields, source: script.name, location: script.locate(offset) } as unknown as T
}

/** A script whose data is still a tree of nodes. */
export function readScript(input: Input, options: ParseOptions): Script<ScriptNode> {
  const data = readTree(read, toSource(input, options), options) as ScriptNode
  const { targets, includes, commands } = data.statements
  return {
    data,
    targets: targets.map(located<Target>),
    includes: includes.map(located<Include>),
    commands: commands.map(located<Command>),
  }
}

/**
 * Reads a script's root table with its targets, includes and commands. It writes and runs nothing.
 *
 * @throws As `parse`.
 * @example
 * const { data, targets } = parseScript(text)
 */
export const parseScript = ((
  input: Input,
  options?: ParseOptions & { maps?: boolean },
): Script<unknown> => {
  const script = readScript(input, { ...options })
  return { ...script, data: guardStack(() => toData(script.data, !!options?.maps)) }
}) as Parse<Script, Script<MapData>, ParseOptions>
