import { formatNamed, NAMES, type Name } from '@cfg/interop/internal'
import { type Command, InvalidArgumentError, Option } from 'commander'

/** The flags that every subcommand takes. */
export interface Flags {
  from?: Name | undefined
  encoding?: string | undefined
  maxSize?: number
  maxDepth?: number
  onDuplicate?: 'error' | 'first' | 'last'
  trailingComments?: boolean
  yamlVersion?: '1.1' | '1.2'
  indent?: number | '\t'
  documents?: boolean
}

function formatName(text: string): Name {
  const name = formatNamed(text)
  if (name) return name
  throw new InvalidArgumentError(`The formats are ${NAMES.join(', ')}.`)
}

function count(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text)
  throw new InvalidArgumentError('It must be a whole number above 0.')
}

export const formatOption = (flag: string, description: string): Option =>
  new Option(`${flag} <format>`, description).argParser(formatName)

function indentOf(text: string): number | '\t' {
  if (text === 'tab' || text === '\t') return '\t'
  if (/^\d+$/.test(text)) return Number(text)
  throw new InvalidArgumentError('It must be a number of spaces, or tab.')
}

export const indentOption = (): Option =>
  new Option(
    '--indent <spaces>',
    'spaces a level, or tab, where the format leaves it free',
  ).argParser(indentOf)

export function subcommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .addOption(formatOption('--from', 'the format of the input (default: by its extension)'))
    .option('--encoding <name>', 'for input with no byte-order mark (default: utf-8)')
    .option('--max-size <bytes>', 'maxSize: the largest input (default: 64 MiB)', count)
    .option('--max-depth <levels>', 'maxDepth: the deepest nesting (default: 256)', count)
    .addOption(
      new Option(
        '--on-duplicate <rule>',
        'which value a repeated key gets (default: error)',
      ).choices(['error', 'first', 'last']),
    )
    .option('--trailing-comments', 'in scfg, let a word that starts with # begin a comment')
    .addOption(
      new Option(
        '--yaml-version <version>',
        'how to read YAML with no %YAML line (default: 1.2)',
      ).choices(['1.1', '1.2']),
    )
}

/** A subcommand that takes a file and a path in it. */
export const pathCommand = (
  program: Command,
  name: string,
  description: string,
  fileHelp = 'the file, or - to edit standard input',
): Command =>
  subcommand(program, name, description)
    .argument('<file>', fileHelp)
    .argument(
      '<path>',
      'such as server.hosts[0], hosts[-1], labels."a.b", servers[name=web].port or servers[*].port',
    )
    .option('--documents', 'a YAML file is the list of its documents, even if it has just one')

export const HIDDEN_HELP = 'look into folders that start with a dot too, all but .git'

export const INFER_HELP = 'where no schema decides, read 8080, true, false and null as JSON does'

/** The flags of the subcommands that apply a schema. */
export interface SchemaFlags extends Flags {
  schema?: string
  unknownKeys?: 'ignore' | 'error'
  inferTypes?: boolean
  fetch?: boolean
  partial?: boolean
  checkFormats?: boolean
}

export const unknownKeysOption = (): Option =>
  new Option(
    '--unknown-keys <rule>',
    'what a key is that the schema does not name (default: ignore)',
  ).choices(['ignore', 'error'])
