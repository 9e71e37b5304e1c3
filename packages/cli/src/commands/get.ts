import { numberText } from '@cfg/core/internal'
import { print } from '@cfg/core/internal-node'
import { codecOf, ownFormat } from '@cfg/interop/internal'
import type { Command } from 'commander'
import { type Flags, PATH_HELP, subcommand } from '../flags.js'
import { open } from '../input.js'
import { notFound, writeLocated } from '../locate.js'
import { parsePath, valueAt } from '../path.js'

async function get(file: string, pathText: string, flags: Flags): Promise<void> {
  const path = parsePath(pathText)
  const opened = await open(file, flags)
  const options = { ...opened.options, maps: true }
  let value = valueAt((await codecOf(opened.name)).parse(opened.input, options), path)
  // Only a document knows where a lone value also counts as a list of one.
  if (value === undefined)
    value = ownFormat(opened.name)?.parseDocument(opened.input, options).get(path)
  if (value === undefined) throw await notFound(opened, path)

  if (value instanceof Map || Array.isArray(value)) {
    print(await writeLocated(await codecOf('json'), value, opened, path))
  } else print(`${typeof value === 'number' ? numberText(value) : value}\n`)
}

export function addGet(program: Command): void {
  subcommand(program, 'get', 'print a value: a scalar bare, a collection as JSON')
    .argument('<file>', 'the input, or - for standard input')
    .argument('<path>', PATH_HELP)
    .action(get)
}
