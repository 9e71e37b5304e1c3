import { CfgError } from '@cfg/core'
import { aboutPath } from '@cfg/core/internal-kit'
import type { Command } from 'commander'
import { editInPlace } from '../edit.js'
import { type Flags, pathCommand } from '../flags.js'
import { plainStart } from '../path.js'

const remove = (
  file: string,
  pathText: string,
  flags: Flags & { comments?: boolean },
): Promise<void> =>
  editInPlace(file, pathText, flags, {
    plan({ document, steps, node, opened }) {
      if (node) return () => document.delete(steps, { comments: flags.comments })
      const path = plainStart(steps)
      const reason =
        path.length < steps.length
          ? `${pathText}: this file has no such entry.`
          : aboutPath(path, 'this file has no such entry.')
      throw new CfgError({ code: 'not-found', reason, source: opened.options.source, path })
    },
  })

export function addDelete(program: Command): void {
  pathCommand(program, 'delete', 'remove an entry in place, keeping comments and layout')
    .option('--comments', 'also remove the comments above it')
    .action(remove)
}
