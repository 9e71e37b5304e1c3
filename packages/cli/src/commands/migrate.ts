import { existsSync, rmSync, statSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, dirname, extname, isAbsolute, join, relative, resolve } from 'node:path'
import { CfgError, type Schema } from '@cfg/core'
import { harmless, invalidArgument } from '@cfg/core/internal-kit'
import {
  encodeText,
  plainTarget,
  print,
  readIfThere,
  saveBytes,
  showWarning,
} from '@cfg/core/internal-node'
import {
  FORMATS,
  hasComments,
  inspect,
  isModule,
  isUrl,
  localPath,
  type Migrated,
  migrate,
  type Name,
  nameOf,
  scriptMigration,
  shownUrl,
} from '@cfg/interop/internal'
import type { Command } from 'commander'
import { commandLine, readFlags, word } from '../command-line.js'
import { formatOption, indentOption, type SchemaFlags, subcommand } from '../flags.js'
import { type Opened, open, STDIN, unknownExtension } from '../input.js'
import { nameOfFile } from '../project.js'
import { Schemas } from '../schemas.js'

interface MigrateFlags extends SchemaFlags {
  to?: Name
  output?: string
  force?: boolean
}

const stemOf = (file: string): string => file.slice(0, file.length - extname(file).length)

const isSameFile = (one: string, other: string): boolean =>
  (plainTarget(one) ?? resolve(one)) === (plainTarget(other) ?? resolve(other))

/** How a schema refers to another file. */
const referenceTo = (target: string, from: string): string =>
  isUrl(target)
    ? shownUrl(target)
    : relative(dirname(from), target).split(/[\\/]/).map(encodeURIComponent).join('/')

/** Writes every file, or else puts back what was there. A new one is as private as `source`. */
async function saveAll(
  files: [file: string, text: string][],
  source: string,
  force?: boolean,
): Promise<void> {
  for (const [index, [taken]] of files.entries()) {
    if (force || !existsSync(taken)) continue
    const other = index
      ? '--schema to build on it'
      : 'use cfg convert --update to change only what differs'
    const hint = `Add --force to replace it, or ${other}.`
    throw new CfgError({
      code: 'conflict',
      reason: 'this file exists already.',
      source: taken,
      hint,
    })
  }
  const { mode = 0o666 } = source === STDIN ? {} : statSync(source)
  const access =
    (mode & 0o044) === 0o044 ? {} : { mode: mode & 0o040 ? 0o640 & ~process.umask() : 0o600 }
  const planned = files.map(([file, text]) => ({
    file,
    after: encodeText(text, file),
    before: readIfThere(file),
  }))
  for (const [index, { file, after, before: old }] of planned.entries()) {
    try {
      await saveBytes(file, after, old ? {} : access)
    } catch (error) {
      for (const { file: saved, before } of planned.slice(0, index)) {
        if (before) await saveBytes(saved, before)
        else rmSync(saved, { force: true })
      }
      throw error
    }
  }
}

/** A JSON, TOML or YAML file becomes a script that generates it where it stands. */
async function adopt(
  { file, format, input, options }: Opened,
  output: string,
  flags: MigrateFlags,
): Promise<void> {
  const inHome = relative(homedir(), resolve(file))
  const path = inHome.startsWith('..') || isAbsolute(inHome) ? resolve(file) : `~/${inHome}`
  const { migrateToScript } = await scriptMigration()
  const { text, warnings } = await migrateToScript(format, input, {
    ...options,
    indent: flags.indent,
    path,
  })
  await saveAll([[output, text]], file, flags.force)
  for (const warning of warnings) showWarning(warning)
  print(
    `${harmless(`Wrote ${output}.`)}\nThe way back: ${harmless(`onefig run ${word(output)}`)}\n` +
      'If its application writes this file too, change conff to merge, and keep only your own keys.\n',
  )
}

/** The user's own schema, and where it is. One that was named for other tools serves only if the file meets it. */
async function baseFor(
  opened: Opened,
  schemas: Schemas,
): Promise<{ schema?: Schema; own?: string }> {
  const given = await schemas.ofFlag()
  if (given) return { schema: given, own: localPath(schemas.flags.schema as string) }
  const hint = 'The schema that migrate writes does not build on it.'
  const quiet = new Schemas({}, (notice) =>
    showWarning(notice.location ? { ...notice, hint } : notice),
  )
  const finder = quiet.finderFor(opened, 'named')
  const found = finder.namesSeveral ? undefined : await finder.at()
  if (!found) return {}
  const { schema, named, isShared } = found
  const { format, input, options } = opened
  const [issue] = isShared
    ? ((await inspect(format, input, () => schema, options).catch(() => undefined))?.issues ?? [])
    : []
  if (!issue) return { schema, own: named.target }
  showWarning({
    ...issue,
    reason: `this file does not meet the schema that it names: ${issue.reason}`,
    hint,
  })
  return {}
}

async function migrateFile(file: string, flags: MigrateFlags): Promise<void> {
  if (flags.output === STDIN || (file === STDIN && !flags.output))
    throw invalidArgument('migrate writes files: name one with -o.')
  if (flags.schema && isModule(flags.schema))
    throw invalidArgument('migrate needs a JSON Schema, since the one that it writes refers to it.')
  const to = flags.to ?? (flags.output ? await nameOfFile(flags.output) : 'nestedtext')
  if (!to) throw unknownExtension(flags.output as string, '--to')
  const output = flags.output ?? stemOf(file) + FORMATS[to].syntax.extensions[0]
  if (isSameFile(file, output))
    throw invalidArgument('the output is the input: name another with -o or --to.')

  const opened = await open(file, flags)
  if (to === 'onefig' && file !== STDIN && /^(jsonc?|toml|yaml)$/.test(opened.name))
    return adopt(opened, output, flags)
  const [source, target] = [opened.format, FORMATS[to]]
  const schemas = new Schemas(flags)
  const { schema, own } = await baseFor(opened, schemas)
  // Helm enforces a schema that has the usual name.
  const usual = `${stemOf(output)}.schema.json`
  const isTaken =
    existsSync(join(dirname(output), 'Chart.yaml')) ||
    [own, file].some((other) => other && isSameFile(other, usual))
  const schemaFile = isTaken ? `${output}.schema.json` : usual
  const migrated: Migrated = await migrate(source, opened.input, target, {
    ...opened.options,
    indent: flags.indent,
    schemaName: basename(schemaFile),
    base: schema && own ? { schema, reference: referenceTo(own, schemaFile) } : undefined,
    compile: (text) => schemas.compile(schemaFile, text),
  })

  const files: [string, string][] = [[output, migrated.text]]
  if (migrated.schema !== undefined) files.push([schemaFile, migrated.schema])
  const replaced = flags.force && migrated.schema && readIfThere(schemaFile)?.toString()
  await saveAll(files, file, flags.force)
  for (const warning of migrated.warnings) showWarning(warning)
  if (replaced && replaced !== migrated.schema) {
    showWarning({
      code: 'conflict',
      reason: 'this schema was replaced, and any change that you had made to it is gone.',
      source: schemaFile,
      hint: `To carry changes over and keep the schema, run: cfg convert ${word(file)} --comments --update -o ${word(output)}`,
    })
  }

  const back = commandLine(
    `cfg convert ${word(output)}`,
    nameOf(output) !== to && `--from ${to}`,
    migrated.schema !== undefined && !hasComments(target) && `--schema ${word(schemaFile)}`,
    migrated.hasDocuments && '--documents',
    readFlags(flags),
    '--comments',
    file !== STDIN && '--update',
    (file === STDIN || (await nameOfFile(file)) !== opened.name) && `--to ${opened.name}`,
    file !== STDIN && `-o ${word(file)}`,
  )
  print(`${harmless(`Wrote ${files.map(([one]) => one).join(' and ')}.`)}\n`)
  print(`The way back: ${harmless(back)}\n`)
}

export function addMigrate(program: Command): void {
  subcommand(program, 'migrate', 'move a file to another format, with a proven way back')
    .argument('<file>', 'the input, which is left alone')
    .option('-o, --output <file>', 'the file to write (default: beside the input)')
    .addOption(formatOption('--to', "the format to write (default: the output's, or nestedtext)"))
    .option('--schema <file>', 'your own JSON Schema, which the written one builds on')
    .option('--force', 'replace files that exist')
    .addOption(indentOption())
    .action(migrateFile)
}
