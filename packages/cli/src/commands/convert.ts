import { isatty } from 'node:tty'
import { invalidArgument } from '@cfg/core/internal'
import { encodeText, printError, showWarning } from '@cfg/core/internal-node'
import { codecOf, convert, type Name, notesIn } from '@cfg/interop/internal'
import type { Command } from 'commander'
import {
  formatOption,
  indentOption,
  type SchemaFlags,
  subcommand,
  unknownKeysOption,
} from '../flags.js'
import { emit, open, STDIN, unknownExtension } from '../input.js'
import { nameOfFile } from '../project.js'
import { schemaFor } from '../schemas.js'

interface ConvertFlags extends SchemaFlags {
  to?: Name
  output?: string
  documents?: boolean
  comments?: boolean
}

async function convertFile(file: string, flags: ConvertFlags): Promise<void> {
  const { output = STDIN, documents, indent, comments } = flags
  const to = flags.to ?? (output === STDIN ? 'json' : await nameOfFile(output))
  if (!to) throw unknownExtension(output, '--to')
  const opened = await open(file, flags)
  const { name, input, options } = opened
  if (documents && name !== 'yaml') throw invalidArgument('--documents is for YAML input.')
  const schema = await schemaFor(opened, flags)
  const [source, target] = [await codecOf(name), await codecOf(to)]
  const { text, warnings } = await convert(source, input, target, {
    ...options,
    schema,
    unknownKeys: flags.unknownKeys,
    documents,
    indent,
    comments,
  })
  await emit(output, encodeText(text, output === STDIN ? '<stdout>' : output))
  for (const warning of warnings) showWarning(warning)
  if (comments || !isatty(2) || !notesIn(source, input, { ...options, documents }).length) return
  printError('Comments were left out. Add --comments to carry them over.\n')
}

export function addConvert(program: Command): void {
  subcommand(program, 'convert', 'convert a file to another format')
    .argument('<file>', 'the input, or - for standard input')
    .addOption(formatOption('--to', "the format to write (default: the output's, or json)"))
    .option('-o, --output <file>', 'write here instead of to standard output')
    .option('--schema <file>', 'a JSON Schema, which turns text into numbers and booleans')
    .addOption(unknownKeysOption())
    .option('--documents', 'read a YAML file as the list of its documents')
    .option('--comments', 'carry the comments over, each with its entry')
    .addOption(indentOption())
    .action(convertFile)
}
