#!/usr/bin/env node
import { homedir } from 'node:os'
import { print, printError, runCommand, showWarning } from '@cfg/core/internal-node'
import { Command, Option } from 'commander'
import { version } from '../../package.json'
import { compileTo } from './compile.js'
import { type LoadFlags, loadPlan } from './load.js'
import { counted, NO_TARGET, say } from './output.js'
import { rollBack } from './rollback.js'
import { run } from './run.js'
import { configFilesIn } from './search.js'
import { selfTest } from './self-test.js'
import { history, status } from './status.js'

const ENCODING = [
  '--encoding <name>',
  'for scripts with no byte-order mark (default: utf-8)',
] as const

const onDuplicate = (): Option =>
  new Option('--on-duplicate <rule>', 'which value a repeated key gets (default: error)').choices([
    'error',
    'first',
    'last',
  ])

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
  .addOption(onDuplicate())
  .action((file: string, flags: LoadFlags) => {
    const { files, folders, commands, warnings } = loadPlan(file, flags)
    for (const warning of warnings) showWarning(warning)
    say(
      `${file} is valid: ${counted(files.length, 'file')}, ${counted(commands.length, 'command')}.`,
    )
    if (!files.length && !folders.length) say(NO_TARGET)
  })

program
  .command('compile')
  .description('make one self-contained bundle')
  .argument('<script>', 'the script')
  .argument('<out>', 'the bundle to write, or - for standard output')
  .option(...ENCODING)
  .addOption(onDuplicate())
  .action(compileTo)

program
  .command('run')
  .alias('r')
  .description('write the targets and includes, then run the commands')
  .argument('<file>', 'a script or a bundle')
  .option('-s, --is-script', 'the file is a script')
  .option('--dry-run', 'show the changes and commands; write and run nothing')
  .option('--no-commands', 'write the files without running the commands')
  .option('--keep-edits', 'write nothing if a file was edited by hand')
  .option('--prune', 'remove the files that this script once wrote and no longer makes')
  .option('--if-changed', 'run the commands only after a change or a failure')
  .option(...ENCODING)
  .addOption(onDuplicate())
  .action(run)

program
  .command('rollback')
  .description('undo the last run; again goes one run further back')
  .option('--force', 'also overwrite files that were edited since')
  .option('--dry-run', 'show the changes; write nothing')
  .action(rollBack)

program
  .command('status')
  .description('say of each file whether a run would change it; exit 1 if any')
  .argument('<file>', 'a script or a bundle')
  .option('--json', 'print the files as JSON')
  .option(...ENCODING)
  .addOption(onDuplicate())
  .action(status)

program
  .command('history')
  .description('list the runs that can be rolled back, newest first')
  .option('--json', 'print the runs as JSON')
  .action(history)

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
