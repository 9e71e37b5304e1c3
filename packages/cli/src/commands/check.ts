import { basename, resolve } from 'node:path'
import { CfgError } from '@cfg/core'
import { markFailed, print, printError, showError } from '@cfg/core/internal-node'
import { PROJECT_FILE, readProject } from '@cfg/interop/internal'
import type { Command } from 'commander'
import {
  HIDDEN_HELP,
  INFER_HELP,
  type SchemaFlags,
  subcommand,
  unknownKeysOption,
} from '../flags.js'
import { open } from '../input.js'
import { absolute } from '../project.js'
import { flagSchema, schemaFor } from '../schemas.js'
import { holdTo } from '../verdict.js'
import { expand } from '../walk.js'

interface CheckFlags extends SchemaFlags {
  json?: boolean
  hidden?: boolean
}

/** The file's error, if it has one. The scripts that it imports are added to `imported`. */
async function checkFile(
  file: string,
  flags: CheckFlags,
  imported: Set<string>,
): Promise<CfgError | undefined> {
  try {
    const opened = await open(file, flags)
    const { format, input, options } = opened
    const { resolve: find } = options
    options.resolve = (specifier, importer) => {
      const script = (find as NonNullable<typeof find>)(specifier, importer)
      imported.add(resolve(script.source))
      return script
    }
    const { documents } = format.syntax.traits
    const issues = format.diagnose(input, { ...options, documents, tags: true })
    if (issues.length) return new CfgError(issues)
    if (basename(file) === PROJECT_FILE) await readProject(input, absolute(file), file)
    const schema = await schemaFor(opened, flags)
    if (schema) await holdTo(schema, opened, flags)
    return undefined
  } catch (error) {
    if (error instanceof CfgError && error.code !== 'invalid-argument') return error
    throw error
  }
}

async function check(paths: string[], flags: CheckFlags): Promise<void> {
  const schemaFile = flags.schema && resolve(flags.schema)
  await flagSchema(flags)
  const isExempt = (file: string): boolean =>
    resolve(file) === schemaFile || (!!schemaFile && basename(file) === PROJECT_FILE)
  const files = await expand(
    paths,
    (name, file) => name === (flags.from ?? name) && !isExempt(file),
    flags.hidden,
  )

  const imported = new Set<string>()
  const outcomes = new Map<string, CfgError>()
  for (const file of files) {
    const error = await checkFile(file, flags, imported)
    if (error) outcomes.set(file, error)
  }
  // An imported script is only a part: its tables and keys may be completed by its importer.
  const failures = [...outcomes].filter(
    ([file, { code }]) => !(imported.has(resolve(file)) && /^(not-found|schema)$/.test(code)),
  )
  const errors = [...new Map(failures.map(([, error]) => [error.message, error])).values()]

  if (flags.json) {
    const issues = errors.flatMap((error) => error.issues)
    print(`${JSON.stringify(issues, null, 2)}\n`)
  } else if (errors.length) {
    for (const [index, error] of errors.entries()) {
      if (index) printError('\n')
      showError(error)
    }
    if (files.length > 1) printError(`\n${failures.length} of ${files.length} files failed.\n`)
  } else print(`${files.length === 1 ? '1 file is' : `${files.length} files are`} valid.\n`)
  for (const error of errors) markFailed(error)
}

export function addCheck(program: Command): void {
  subcommand(program, 'check', 'report every file that is not valid')
    .argument('<paths...>', 'files, folders, or - for standard input')
    .option('--schema <file>', 'a JSON Schema, or a module of a Standard Schema, for every file')
    .addOption(unknownKeysOption())
    .option('--infer-types', INFER_HELP)
    .option('--no-infer-types', 'keep such text as text, as by default')
    .option('--hidden', HIDDEN_HELP)
    .option('--json', 'print the issues as JSON, for editors and CI')
    .action(check)
}
