import { CfgError } from '@cfg/core'
import { harmless } from '@cfg/core/internal-kit'
import { print, showError, withLock, writeEdited } from '@cfg/core/internal-node'
import { FORMATS } from '@cfg/interop/internal'
import type { Command } from 'commander'
import { type Flags, HIDDEN_HELP, indentOption, subcommand } from '../flags.js'
import { encodeLike, type Opened, open, rewrite, STDIN } from '../input.js'
import { expand } from '../walk.js'

interface Formatted extends Opened {
  output: Uint8Array
}

const differs = ({ input, output }: Formatted): boolean => !Buffer.from(input).equals(output)

function formatted(opened: Opened, { indent }: Flags): Formatted {
  const {
    name,
    format: { format },
    input,
    options,
  } = opened
  if (!format) {
    const reason = `${name} can be read, edited and converted, but not formatted.`
    const hint = 'Use a formatter that is made for it.'
    throw new CfgError({ code: 'invalid-argument', reason, source: options.source, hint })
  }
  const text = format(input, { ...options, indent })
  return { ...opened, output: encodeLike(opened, text) }
}

/** Writes every file, or else puts back those that it wrote. */
async function writeAll(files: Formatted[], flags: Flags): Promise<void> {
  const written: Formatted[] = []
  try {
    for (const planned of files) {
      if (planned.file === STDIN) {
        print(planned.output)
        continue
      }
      let made = planned
      await rewrite(planned.file, flags, (current) => {
        if (!Buffer.from(current.input).equals(Buffer.from(planned.input)))
          made = formatted(current, flags)
        return { input: made.output }
      })
      written.push(made)
    }
  } catch (error) {
    for (const { file, input, output } of written) {
      await withLock(file, () => writeEdited(file, output, Buffer.from(input))).catch(showError)
    }
    throw error
  }
}

async function fmt(
  paths: string[],
  flags: Flags & { check?: boolean; hidden?: boolean },
): Promise<void> {
  const files = await expand(
    paths,
    (name) => !!FORMATS[name].format && name === (flags.from ?? name),
    flags,
  )
  const all: Formatted[] = []
  for (const file of files) {
    try {
      all.push(formatted(await open(file, flags), flags))
    } catch (error) {
      if (!(error instanceof CfgError)) throw error
      showError(error)
    }
  }

  const changed = all.filter(differs)
  if (flags.check) {
    if (changed.length) process.exitCode ||= 1
  } else if (all.length < files.length) return
  else
    await writeAll(
      all.filter((one) => one.file === STDIN || differs(one)),
      flags,
    )
  if (!flags.check && files.includes(STDIN)) return
  for (const { options } of changed) print(`${harmless(options.source)}\n`)
}

export function addFmt(program: Command): void {
  subcommand(program, 'fmt', 'format files in place, and list those that changed')
    .argument('<paths...>', 'files, folders, or - to format standard input')
    .option('--check', 'change nothing: list the files that would change, and exit 1')
    .option('--hidden', HIDDEN_HELP)
    .addOption(indentOption())
    .action(fmt)
}
