// The format is described in docs/stored-formats.md. Version 1 must stay readable for good.

import fs from 'node:fs'
import { join } from 'node:path'
import { readStored, writeStored } from './state.js'
import { fields, isText, tableOf } from './stored.js'

const VERSION = 1

type Table = Record<string, string>

const isLedger = fields({ files: tableOf(isText), commands: tableOf(isText) })

/** What onefig remembers for longer than its records last. */
export interface Ledger {
  /** The SHA-256 that each file had when a run last left it. */
  files: Table
  /** For each set of files, a hash of the content and commands with which all last succeeded. */
  commands: Table
}

const ledgerIn = (root: string): string => join(root, 'ledger.json')

export function readLedger(root: string): Ledger {
  const source = ledgerIn(root)
  if (!fs.existsSync(source)) return { files: {}, commands: {} }
  const advice = 'Remove it to go on. onefig then knows of no earlier hand edit.'
  const { files, commands } = readStored<Ledger>(source, VERSION, isLedger, advice)
  return { files, commands }
}

/** Changes the ledger as it is now, since a command's own onefig may have written it. */
export function updateLedger(root: string, change: (ledger: Ledger) => void): void {
  const ledger = readLedger(root)
  const before = JSON.stringify(ledger)
  change(ledger)
  if (JSON.stringify(ledger) !== before) writeStored(ledgerIn(root), VERSION, ledger)
}
