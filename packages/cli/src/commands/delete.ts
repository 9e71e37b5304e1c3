import { CfgError } from '@cfg/core'
import { aboutPath } from '@cfg/core/internal'
import type { Command } from 'commander'
import { editInPlace } from '../edit.js'
import { type Flags, PATH_HELP, subcommand } from '../flags.js'
import { parsePath } from '../path.js'

async function remove(file: string, pathText: string, flags: Flags): Promise<void> {
  const path = parsePath(pathText)
  await editInPlace(file, flags, (document, { options: { source } }) => {
    if (document.delete(path)) return
    const reason = aboutPath(path, 'this file has no such entry.')
    throw new CfgError({ code: 'not-found', reason, source, path })
  })
}

export function addDelete(program: Command): void {
  subcommand(program, 'delete', 'remove an entry in place, keeping comments and layout')
    .argument('<file>', 'the file, or - to edit standard input')
    .argument('<path>', PATH_HELP)
    .action(remove)
}
