#!/usr/bin/env node
import { homedir } from 'node:os'
import { invalidArgument } from '@cfg/core/internal'
import { print, printError, realTarget, runCommand, saveBytes } from '@cfg/core/internal-node'
import { Command } from 'commander'
import { version } from '../../package.json'
import { compile } from '../node/compile.js'
import { rollback } from '../node/rollback.js'
import { loadPlan } from './load.js'
import { counted, say } from './output.js'
import { run } from './run.js'
import { configFilesIn } from './search.js'
import { selfTest } from './self-test.js'

const ENCODING = [
  '--encoding <name>',
  'for scripts with no byte-order mark (default: utf-8)',
] as const

const program = new Command('onefig')
  .description("Generate a machine's config files from one script.")
  .version(version)
  .configureOutput({ writeOut: print, writeErr: printError })
  .exitOverride()
  .showHelpAfterError('Add --help to see the usage.')

program
  .command('test')
  .description('check the installation, in a temporary folder')
  .action(selfTest)

program
  .command('check')
  .description('validate a script or bundle; write and run nothing')
  .argument('<file>', 'a script or a bundle')
  .option('-b, --is-binary', 'the file is a bundle')
  .option(...ENCODING)
  .action((file: string, { isBinary, encoding }: { isBinary?: boolean; encoding?: string }) => {
    const { files, commands } = loadPlan(file, isBinary && 'bundle', encoding)
    say(
      `${file} is valid: ${counted(files.length, 'file')}, ${counted(commands.length, 'command')}.`,
    )
  })

program
  .command('compile')
  .description('make one self-contained bundle')
  .argument('<script>', 'the script')
  .argument('<out>', 'the bundle to write')
  .option(...ENCODING)
  .action(async (script: string, out: string, options: { encoding?: string }) => {
    const bundle = compile(script, options)
    if (/\.nf$/i.test(out) || realTarget(out) === realTarget(script)) {
      throw invalidArgument(`${out} names a script: give the bundle a name of its own.`)
    }
    await saveBytes(out, bundle)
    say(`compiled ${out}`)
  })

program
  .command('run')
  .alias('r')
  .description('write the targets and includes, then run the commands')
  .argument('<file>', 'a script or a bundle')
  .option('-s, --is-script', 'the file is a script')
  .option('--dry-run', 'show the changes and commands; write and run nothing')
  .option('--no-commands', 'write the files without running the commands')
  .option(...ENCODING)
  .action(run)

program
  .command('rollback')
  .description('undo the last run; again goes one run further back')
  .option('--force', 'also overwrite files that were edited since')
  .action((options: { force?: boolean }) => {
    const { restored, removed } = rollback(options)
    for (const path of restored) say(`restored ${path}`)
    for (const path of removed) say(`removed ${path}`)
    if (!restored.length && !removed.length) say('The files were already as before that run.')
  })

program
  .command('search')
  .description('list the config files in the home folder')
  .option('-e, --etc', 'look in /etc too')
  .action(({ etc }: { etc?: boolean }) => {
    for (const root of etc ? [homedir(), '/etc'] : [homedir()]) {
      for (const file of configFilesIn(root)) say(file)
    }
  })

runCommand(() => program.parseAsync())
