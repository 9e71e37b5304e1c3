#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8'
import { print, printError, runCommand } from '@cfg/core/internal-node'
import { NAMES } from '@cfg/interop/internal'
import { Command } from 'commander'
import { version } from '../package.json'
import { addCheck } from './commands/check.js'
import { addConvert } from './commands/convert.js'
import { addDelete } from './commands/delete.js'
import { addFmt } from './commands/fmt.js'
import { addGet } from './commands/get.js'
import { addLsp } from './commands/lsp.js'
import { addMigrate } from './commands/migrate.js'
import { addRename } from './commands/rename.js'
import { addSet } from './commands/set.js'

const program = new Command('cfg')
  .description('Migrate, convert, check, format and edit config files.')
  .version(version)
  .configureOutput({ writeOut: print, writeErr: printError })
  .exitOverride()
  .showHelpAfterError('Add --help to see the usage.')
  .addHelpText(
    'after',
    `\nFormats:\n  ${NAMES.join(', ')}\n\nA file named - is standard input.\n` +
      'Exit status: 0, 1 for bad input or a failed check, 2 for bad usage.',
  )

for (const add of [
  addMigrate,
  addConvert,
  addCheck,
  addFmt,
  addGet,
  addSet,
  addRename,
  addDelete,
  addLsp,
])
  add(program)

// Node 20 starts to optimise code that a short run is soon done with. On two cores, that work can
// double the run. Later versions have a quicker compiler for it.
if (/^11\./.test(process.versions.v8) && !('bun' in process.versions || 'deno' in process.versions))
  setFlagsFromString('--interrupt-budget=1000000')

runCommand(() => program.parseAsync())
