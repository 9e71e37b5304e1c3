import { encodeText } from '@cfg/core/internal-node'
import { codecOf, type Name, nameOf, ownFormat } from '@cfg/interop/internal'
import type { Command } from 'commander'
import { type Flags, formatOption, subcommand } from '../flags.js'
import { emit, open, STDIN, unknownExtension } from '../input.js'
import { loadSchema } from '../load-schema.js'
import { writeLocated } from '../locate.js'

interface ConvertFlags extends Flags {
  to?: Name
  output?: string
  schema?: string
}

/** Decoded data with its keys in the order of the text. An object puts keys like `10` first. */
function inOrder(decoded: unknown, read: unknown): unknown {
  if (Array.isArray(decoded)) {
    return decoded.map((item, index) => inOrder(item, Array.isArray(read) ? read[index] : read))
  }
  if (Object.prototype.toString.call(decoded) !== '[object Object]') return decoded
  const model: unknown = Array.isArray(read) ? read[0] : read
  const ordered = new Map<string, unknown>(model instanceof Map ? model : [])
  for (const [key, child] of Object.entries(decoded as object)) {
    ordered.set(key, inOrder(child, ordered.get(key)))
  }
  return ordered
}

async function convert(file: string, flags: ConvertFlags): Promise<void> {
  const { output = STDIN } = flags
  const to = flags.to ?? (output === STDIN ? 'json' : nameOf(output))
  if (!to) throw unknownExtension(output, '--to')
  const opened = await open(file, flags)
  const { input, options } = opened
  const source = await codecOf(opened.name)

  let data = source.parse(input, { ...options, maps: true, exact: true })
  if (flags.schema) {
    const schema = await loadSchema(flags.schema)
    const decoded = source.decode(input, schema, options)
    // The values of foreign formats have their types already, so a schema only checks them.
    if (ownFormat(opened.name)) data = inOrder(decoded, data)
  }
  const text = await writeLocated(await codecOf(to), data, opened)
  await emit(output, encodeText(text, output === STDIN ? '<stdout>' : output))
}

export function addConvert(program: Command): void {
  subcommand(program, 'convert', 'convert a file to another format')
    .argument('<file>', 'the input, or - for standard input')
    .addOption(formatOption('--to', "the format to write (default: the output's, or json)"))
    .option('-o, --output <file>', 'write here instead of to standard output')
    .option('--schema <file>', 'a JSON Schema, which turns text into numbers and booleans')
    .action(convert)
}
