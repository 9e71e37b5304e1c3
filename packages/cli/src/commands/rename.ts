import type { Command } from 'commander'
import { editInPlace } from '../edit.js'
import { type Flags, PATH_HELP, subcommand } from '../flags.js'

const rename = (file: string, pathText: string, key: string, flags: Flags): Promise<void> =>
  editInPlace(file, pathText, flags, (document, path) => document.rename(path, key))

export function addRename(program: Command): void {
  subcommand(program, 'rename', 'give an entry another key, keeping its place and comments')
    .argument('<file>', 'the file, or - to edit standard input')
    .argument('<path>', PATH_HELP)
    .argument('<key>', 'the new key')
    .action(rename)
}
