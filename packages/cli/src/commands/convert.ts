import { isatty } from 'node:tty'
import { CfgError } from '@cfg/core'
import { invalidArgument, Source } from '@cfg/core/internal-kit'
import { encodeText, printError, readIfThere, showWarning } from '@cfg/core/internal-node'
import { convert, FORMATS, type Name } from '@cfg/interop/internal'
import type { Command } from 'commander'
import {
  formatOption,
  INFER_HELP,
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
  check?: boolean
}

/** Throws, at the first line that differs, unless `output` holds `text`. */
function checkCurrent(output: string, text: string, input: string): void {
  const saved = readIfThere(output)?.toString()
  if (saved === text) return
  const hint = 'Run the same command without --check to write it.'
  if (saved === undefined)
    throw new CfgError({
      code: 'not-found',
      reason: 'it has not been written.',
      source: output,
      hint,
    })
  let same = 0
  while (saved[same] === text[same]) same++
  new Source(saved, output).fail('conflict', `this is not what ${input} converts to.`, same, hint)
}

async function convertFile(file: string, flags: ConvertFlags): Promise<void> {
  const { output = STDIN, documents, indent, comments } = flags
  if (flags.check && output === STDIN)
    throw invalidArgument('--check needs -o, to name the file to compare.')
  const to = flags.to ?? (output === STDIN ? 'json' : await nameOfFile(output))
  if (!to) throw unknownExtension(output, '--to')
  const opened = await open(file, flags)
  const { format: source, input, options } = opened
  const target = FORMATS[to]
  if (documents && ![source, target].some(({ syntax }) => syntax.traits.documents))
    throw invalidArgument('--documents is for YAML input or output.')
  const schema = await schemaFor(opened, flags)
  const { text, warnings, hasComments } = await convert(source, input, target, {
    ...options,
    schema,
    unknownKeys: flags.unknownKeys,
    inferTypes: flags.inferTypes,
    documents,
    indent,
    comments,
  })
  if (!flags.check) await emit(output, encodeText(text, output === STDIN ? '<stdout>' : output))
  for (const warning of warnings) showWarning(warning)
  if (flags.check) checkCurrent(output, text, options.source)
  if (comments || !isatty(2) || !hasComments()) return
  printError('Comments were left out. Add --comments to carry them over.\n')
}

export function addConvert(program: Command): void {
  subcommand(program, 'convert', 'convert a file to another format')
    .argument('<file>', 'the input, or - for standard input')
    .addOption(formatOption('--to', "the format to write (default: the output's, or json)"))
    .option('-o, --output <file>', 'write here instead of to standard output')
    .option('--schema <file>', 'a JSON Schema, which turns text into numbers and booleans')
    .addOption(unknownKeysOption())
    .option('--infer-types', INFER_HELP)
    .option('--no-infer-types', 'keep such text as text, with no warning')
    .option('--documents', 'read YAML as the list of its documents, or write a list as documents')
    .option('--comments', 'carry the comments and blank lines over')
    .option('--check', 'write nothing, and exit 1 if the output would change')
    .addOption(indentOption())
    .action(convertFile)
}
