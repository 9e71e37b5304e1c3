import { existsSync, statSync } from 'node:fs'
import { isatty } from 'node:tty'
import { CfgError } from '@cfg/core'
import { invalidArgument, Source } from '@cfg/core/internal-kit'
import { attempt, encodeText, printError, readIfThere, showWarning } from '@cfg/core/internal-node'
import { type ConvertOptions, convert, FORMATS, hasComments, readOwn } from '@cfg/interop/internal'
import type { Command } from 'commander'
import { formatOption, INFER_HELP, indentOption, subcommand, unknownKeysOption } from '../flags.js'
import { emit, open, STDIN, unknownExtension } from '../input.js'
import { nameOfFile } from '../project.js'
import { Schemas } from '../schemas.js'
import { bothWays, type ConvertFlags, encodingOf, refuseStale, updateFile } from '../update.js'

/** Throws, at the first line that differs, unless `output` holds `text`. */
function checkCurrent(output: string, text: string, input: string, hint: string): void {
  const saved = readIfThere(output)?.toString()
  if (saved === text) return
  if (saved === undefined)
    throw new CfgError({
      code: 'not-found',
      reason: 'it has not been written.',
      source: output,
      hint: 'Run the same command without --check to write it.',
    })
  refuseStale(new Source(saved, output), text, `this is not what ${input} converts to.`, hint)
}

/** A pipe or a device is written to, and never read. */
const isPlainFile = (file: string): boolean =>
  file !== STDIN && existsSync(file) && statSync(file).isFile() && !file.startsWith('/dev/')

async function convertFile(file: string, flags: ConvertFlags): Promise<void> {
  const { output = STDIN, documents, indent, comments, unknownKeys, inferTypes } = flags
  if (flags.check && output === STDIN)
    throw invalidArgument('--check needs -o, to name the file to compare.')
  if (flags.update && output === STDIN)
    throw invalidArgument('--update needs -o, to name the file to edit.')
  const to = flags.to ?? (output === STDIN ? 'json' : await nameOfFile(output))
  if (!to) throw unknownExtension(output, '--to')
  const opened = await open(file, flags)
  const { format: source, input } = opened
  const target = FORMATS[to]
  if (documents && ![source, target].some(({ syntax }) => syntax.traits.documents))
    throw invalidArgument('--documents is for YAML input or output.')
  const exists = isPlainFile(output)
  const existing = exists ? attempt(() => readIfThere(output)) : undefined
  if (flags.update) opened.options.encoding = encodingOf(input, existing ?? '', flags.encoding)
  const schema = await new Schemas(flags).of(opened, 'own')
  const options: ConvertOptions = {
    ...opened.options,
    schema,
    unknownKeys,
    inferTypes,
    indent,
    comments,
    existing,
  }
  if (flags.update && exists) return updateFile(opened, output, to, options, flags)

  const { text, warnings } = await convert(source, input, target, {
    ...options,
    several: flags.update,
  })
  if (!flags.check) await emit(output, encodeText(text, output === STDIN ? '<stdout>' : output))
  for (const warning of warnings) showWarning(warning)
  if (flags.check) checkCurrent(output, text, opened.options.source, bothWays(file, output, flags))
  if (comments || !isatty(2) || !hasComments(source)) return
  if (!readOwn(source, input, opened.options).commentSpans.length) return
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
    .option('--update', 'edit an output that exists, and change only what differs')
    .option('--check', 'write nothing, and exit 1 if the output would change')
    .addOption(indentOption())
    .action(convertFile)
}
