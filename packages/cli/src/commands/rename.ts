import type { Command } from 'commander'
import { editInPlace } from '../edit.js'
import { type Flags, pathCommand } from '../flags.js'

const rename = (file: string, pathText: string, key: string, flags: Flags): Promise<void> =>
  editInPlace(file, pathText, flags, {
    plan:
      ({ document, steps, node }) =>
      () => {
        // What was there and is no more has followed its anchor.
        if (!node || document.get(steps) !== undefined) document.rename(steps, key)
      },
  })

export function addRename(program: Command): void {
  pathCommand(program, 'rename', 'give an entry another key, keeping its place and comments')
    .argument('<key>', 'the new key')
    .action(rename)
}
