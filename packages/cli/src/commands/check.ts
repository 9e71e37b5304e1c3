import { basename, resolve } from 'node:path'
import { CfgError, type Issue } from '@cfg/core'
import { markFailed } from '@cfg/core/internal-node'
import {
  type Inspection,
  localPath,
  PROJECT_FILE,
  readProject,
  slipsIn,
} from '@cfg/interop/internal'
import { type Command, Option } from 'commander'
import {
  HIDDEN_HELP,
  INFER_HELP,
  type SchemaFlags,
  subcommand,
  unknownKeysOption,
} from '../flags.js'
import { open } from '../input.js'
import { absolute } from '../project.js'
import { type Findings, progress, REPORTERS } from '../reporters.js'
import { Schemas } from '../schemas.js'
import { holdToSchema } from '../verdict.js'
import { expand, isHelmTemplate, type Walking, withoutExcluded } from '../walk.js'

interface CheckFlags extends SchemaFlags, Walking {
  json?: boolean
  reporter?: keyof typeof REPORTERS
  catalog?: string
}

/** It throws the file's mistakes of syntax. The scripts that it imports are added to `imported`. */
async function checkFile(
  file: string,
  schemas: Schemas,
  imported: Set<string>,
  warnings: Issue[],
): Promise<Inspection | undefined> {
  const opened = await open(file, schemas.flags)
  const { format, input, options } = opened
  const { resolve: find } = options
  options.resolve = (specifier, importer) => {
    const script = (find as NonNullable<typeof find>)(specifier, importer)
    imported.add(resolve(script.source))
    return script
  }
  const { documents } = format.syntax.traits
  const issues = format.diagnose(input, { ...options, documents, tags: true })
  if (issues.length) throw new CfgError(issues)
  if (basename(file) === PROJECT_FILE) await readProject(input, absolute(file), file)
  const inspection = await holdToSchema(opened, schemas)
  const slips = slipsIn(format, input, options, inspection?.issues)
  for (const warning of [...slips, ...(inspection?.warnings ?? [])]) warnings.push(warning)
  return inspection
}

const counted = (count: number, one: string, many: string): string =>
  `${count} ${count === 1 ? one : many}`

function summaryOf(all: number, failed: number, met: number, templates: number): string {
  return [
    failed
      ? `${failed} of ${counted(all, 'file', 'files')} failed.`
      : `${counted(all, 'file is', 'files are')} valid.`,
    `${met} met a schema, and ${counted(all - failed - met, 'was', 'were')} only read.`,
    ...(templates
      ? [`${counted(templates, 'Helm template was', 'Helm templates were')} passed over.`]
      : []),
  ].join(' ')
}

async function checkAll(paths: string[], flags: CheckFlags, warnings: Issue[]): Promise<Findings> {
  const schemas = new Schemas(flags, (notice) => warnings.push(notice))
  await schemas.ofFlag()
  if (flags.catalog !== undefined) schemas.catalog = await schemas.loadCatalog(flags.catalog)
  const schemaFile = flags.schema && resolve(localPath(flags.schema))
  const isExempt = (file: string): boolean =>
    resolve(file) === schemaFile || (!!schemaFile && basename(file) === PROJECT_FILE)
  const takes = (name: string, file: string): boolean =>
    name === (flags.from ?? name) && !isExempt(file)
  // A hook names every file of a commit, so what is left out is left out then too.
  const found = await withoutExcluded(await expand(paths, takes, flags), paths, flags)
  const files = found.filter((file) => !isHelmTemplate(file))

  const imported = new Set<string>()
  const outcomes = new Map<string, CfgError>()
  const show = progress(files.length)
  let met = 0
  try {
    for (const [done, file] of files.entries()) {
      show(done)
      try {
        const inspection = await checkFile(file, schemas, imported, warnings)
        if (inspection?.issues.length) throw new CfgError(inspection.issues)
        if (inspection) met++
      } catch (error) {
        if (!(error instanceof CfgError) || error.code === 'invalid-argument') throw error
        outcomes.set(file, error)
      }
    }
  } finally {
    show()
  }
  // An imported script is only a part: its tables and keys may be completed by its importer.
  const failures = [...outcomes].filter(
    ([file, { code }]) => !(imported.has(resolve(file)) && /^(not-found|schema)$/.test(code)),
  )
  const errors = [...new Map(failures.map(([, error]) => [error.message, error])).values()]
  return {
    errors,
    warnings,
    summary: summaryOf(files.length, failures.length, met, found.length - files.length),
  }
}

async function check(paths: string[], flags: CheckFlags): Promise<void> {
  const { reporter = flags.json ? 'json' : 'text' } = flags
  const warnings: Issue[] = []
  const findings = await checkAll(paths, flags, warnings).catch((error): Findings => {
    if (!(error instanceof CfgError) || error.code === 'invalid-argument') throw error
    return {
      errors: [error],
      warnings,
      summary: 'Nothing was checked: 0 files met a schema, and 0 were only read.',
    }
  })
  REPORTERS[reporter](findings)
  for (const error of findings.errors) markFailed(error)
}

export function addCheck(program: Command): void {
  subcommand(program, 'check', 'report every file that is not valid')
    .argument('<paths...>', 'files, folders, or - for standard input')
    .option('--schema <file>', 'a JSON Schema, or a module of a Standard Schema, for every file')
    .option(
      '--catalog <file>',
      "a catalogue in SchemaStore's format, or its URL, for files with no other schema",
    )
    .option('--fetch', 'download the schemas that are named by URL')
    .option('--partial', 'each file is one layer of several, so no key is required')
    .option('--check-formats', 'in 2020-12, a value that breaks its format is an error')
    .addOption(unknownKeysOption())
    .option('--infer-types', INFER_HELP)
    .option('--no-infer-types', 'keep such text as text, as by default')
    .option('--hidden', HIDDEN_HELP)
    .option('--git', 'in a folder, take the files that git tracks or would add')
    .option(
      '--exclude <glob>',
      'leave out what matches; it may be repeated',
      (glob, all: string[] = []) => [...all, glob],
    )
    .option('--json', 'print the issues as JSON, for editors and CI')
    .addOption(
      new Option('--reporter <name>', 'how to print the issues (default: text)')
        .choices(Object.keys(REPORTERS))
        .conflicts('json'),
    )
    .action(check)
}
