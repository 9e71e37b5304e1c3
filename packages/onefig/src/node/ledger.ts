// The format is described in docs/stored-formats.md. Versions 1 and 2 must stay readable for good.

import fs from 'node:fs'
import { join } from 'node:path'
import { readStored, writeStored } from './state.js'
import { fields, isText, isTrue, optional, tableOf } from './stored.js'

const VERSION = 2

type Table = Record<string, string>

const isMade = fields({
  from: optional(isText),
  isDropped: optional(isTrue),
  link: optional(isText),
  isAdopted: optional(isTrue),
})
const isLedger = fields({
  files: tableOf(isText),
  commands: tableOf(isText),
  scripts: optional(tableOf(tableOf(isMade))),
})

/** A file that a script has written. */
export interface Made {
  /** The working folder, if the script's path for it was relative. */
  from?: string | undefined
  /** The script did not make it at its last run. */
  isDropped?: true | undefined
  /** The path that the script gave, if that leads to the file through a link. */
  link?: string | undefined
  /** The file was there before onefig. */
  isAdopted?: true | undefined
}

/** What onefig remembers for longer than its records last. */
export interface Ledger {
  /** The SHA-256 that each file had when a run last left it. */
  files: Table
  /** For each set of files, a hash of the content and commands with which all last succeeded. */
  commands: Table
  /** By script, and then by file. */
  scripts: Record<string, Record<string, Made>>
}

const ledgerIn = (root: string): string => join(root, 'ledger.json')

export function readLedger(root: string): Ledger {
  const source = ledgerIn(root)
  if (!fs.existsSync(source)) return { files: {}, commands: {}, scripts: {} }
  const advice = 'Remove it to go on. onefig then knows only the files of its last runs as its own.'
  const { files, commands, scripts = {} } = readStored<Ledger>(source, VERSION, isLedger, advice)
  return { files, commands, scripts }
}

/** Changes the ledger as it is now, since a command's own onefig may have written it. */
export function updateLedger(root: string, change: (ledger: Ledger) => void): void {
  const ledger = readLedger(root)
  const before = JSON.stringify(ledger)
  change(ledger)
  if (JSON.stringify(ledger) !== before) writeStored(ledgerIn(root), VERSION, ledger)
}
