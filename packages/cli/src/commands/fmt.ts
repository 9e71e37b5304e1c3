import { CfgError } from '@cfg/core'
import { harmless } from '@cfg/core/internal'
import { showError } from '@cfg/core/internal-node'
import { nameOf, ownFormat } from '@cfg/interop/internal'
import type { Command } from 'commander'
import { type Flags, subcommand } from '../flags.js'
import { editableFormat, emit, encodeLike, type Opened, open, STDIN } from '../input.js'
import { expand } from '../walk.js'

interface Formatted extends Opened {
  output: Uint8Array
}

const differs = ({ input, output }: Formatted): boolean => !Buffer.from(input).equals(output)

function writeAll(files: Formatted[]): void {
  const written: Formatted[] = []
  try {
    for (const formatted of files) {
      emit(formatted.file, formatted.output)
      if (formatted.file !== STDIN) written.push(formatted)
    }
  } catch (error) {
    for (const { file, input } of written) emit(file, input)
    throw error
  }
}

async function fmt(paths: string[], flags: Flags & { check?: boolean }): Promise<void> {
  const files = expand(paths, (file) => {
    const name = nameOf(file)
    return !!name && !!ownFormat(name) && name === (flags.from ?? name)
  })
  const all: Formatted[] = []
  for (const file of files) {
    try {
      const opened = await open(file, flags)
      const text = editableFormat(opened).format(opened.input, opened.options)
      all.push({ ...opened, output: encodeLike(opened, text) })
    } catch (error) {
      if (!(error instanceof CfgError)) throw error
      showError(error)
    }
  }

  const changed = all.filter(differs)
  if (flags.check) {
    if (changed.length) process.exitCode ||= 1
  } else if (all.length < files.length) return
  else writeAll(all.filter((formatted) => formatted.file === STDIN || changed.includes(formatted)))
  if (!flags.check && files.includes(STDIN)) return
  for (const { options } of changed) process.stdout.write(`${harmless(options.source)}\n`)
}

export function addFmt(program: Command): void {
  subcommand(program, 'fmt', 'format files in place, and list those that changed')
    .argument('<paths...>', 'files, folders, or - to format standard input')
    .option('--check', 'change nothing: list the files that would change, and exit 1')
    .action(fmt)
}
