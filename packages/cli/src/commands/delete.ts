import { CfgError } from '@cfg/core'
import { aboutPath } from '@cfg/core/internal-kit'
import type { Command } from 'commander'
import { editInPlace } from '../edit.js'
import { type Flags, PATH_HELP, subcommand } from '../flags.js'
import { plainStart } from '../path.js'

async function remove(
  file: string,
  pathText: string,
  flags: Flags & { comments?: boolean },
): Promise<void> {
  await editInPlace(file, pathText, flags, (document, path, { options: { source } }) => {
    if (document.delete(path, { comments: flags.comments })) return
    const plain = plainStart(path)
    const reason =
      plain.length < path.length
        ? `${pathText}: this file has no such entry.`
        : aboutPath(plain, 'this file has no such entry.')
    throw new CfgError({ code: 'not-found', reason, source, path: plain })
  })
}

export function addDelete(program: Command): void {
  subcommand(program, 'delete', 'remove an entry in place, keeping comments and layout')
    .argument('<file>', 'the file, or - to edit standard input')
    .argument('<path>', PATH_HELP)
    .option('--comments', 'also remove the comments above it')
    .action(remove)
}
