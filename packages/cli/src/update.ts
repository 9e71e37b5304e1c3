// `convert --update`

import { isAscii, isUtf8 } from 'node:buffer'
import type { Input } from '@cfg/core'
import { formatPath } from '@cfg/core/internal'
import { harmless, type Source, toSource } from '@cfg/core/internal-kit'
import { print, showWarning } from '@cfg/core/internal-node'
import {
  type ConvertOptions,
  FORMATS,
  type Name,
  type Updated,
  updateFrom,
} from '@cfg/interop/internal'
import { commandLine, readFlags, word } from './command-line.js'
import { checkImports, warnOfBreaks } from './edit.js'
import type { SchemaFlags } from './flags.js'
import { encodeLike, type Opened, open, rewrite, STDIN } from './input.js'

export interface ConvertFlags extends SchemaFlags {
  to?: Name
  output?: string
  comments?: boolean
  update?: boolean
  check?: boolean
}

/** Throws at the first place where an output is not `text`. */
export function refuseStale(saved: Source, text: string, reason: string, hint: string): never {
  let same = 0
  while (same < text.length && saved.text[same] === text[same]) same++
  return saved.fail('conflict', reason, same, hint)
}

/**
 * Of two files, `--encoding` may be meant for one alone, since `migrate` writes UTF-8. A file that is
 * valid UTF-8 is read so, if it shows that itself or the other shows that it is not.
 */
export function encodingOf(
  file: Input,
  other: Input,
  encoding: string | undefined,
): string | undefined {
  const fits = (input: Input): boolean =>
    isUtf8(Buffer.from(input)) && !Buffer.from(input).includes(0)
  return encoding && fits(file) && !(isAscii(Buffer.from(file)) && fits(other))
    ? undefined
    : encoding
}

/** Two files differ, and only the user knows which is right. */
export function bothWays(input: string, output: string, flags: ConvertFlags): string {
  const { from, to, schema, inferTypes } = flags
  const line = (source: string, target: string, isBack: boolean): string =>
    commandLine(
      `cfg convert ${word(source)}`,
      (isBack ? to : from) && `--from ${isBack ? to : from}`,
      !isBack && schema && `--schema ${word(schema)}`,
      !isBack && inferTypes !== undefined && `--${inferTypes ? '' : 'no-'}infer-types`,
      readFlags(flags),
      flags.documents && '--documents',
      flags.comments && '--comments',
      '--update',
      (isBack ? from : to) && `--to ${isBack ? from : to}`,
      `-o ${word(target)}`,
    )
  const forward = flags.update
    ? `run: ${line(input, output, false)}`
    : 'run the same command without --check.'
  if (input === STDIN) return 'Run the same command without --check to write it.'
  return `If ${output} is right, run: ${line(output, input, true)}  If ${input} is right, ${forward}`
}

export async function updateFile(
  source: Opened,
  output: string,
  to: Name,
  options: ConvertOptions,
  flags: ConvertFlags,
): Promise<void> {
  const update = await updateFrom(source.format, source.input, FORMATS[to], options)
  function change(opened: Opened): Updated & { opened: Opened; input: Uint8Array } {
    const updated = update(opened.input, opened.options)
    if (!updated.changes.length) return { ...updated, opened, input: Buffer.from(opened.input) }
    checkImports(opened, opened.input, updated.text)
    return { ...updated, opened, input: encodeLike(opened, updated.text) }
  }
  const encoding =
    flags.encoding && encodingOf(options.existing ?? '', source.input, flags.encoding)
  const reading = { ...flags, from: to, encoding }
  const { opened, input, text, changes, warnings } = flags.check
    ? change(await open(output, reading))
    : await rewrite(output, reading, change)
  print(
    changes.map(({ kind, path }) => `${harmless(`${kind} ${formatPath(path) || '.'}`)}\n`).join(''),
  )
  for (const warning of warnings) showWarning(warning)
  if (!changes.length) return
  if (!flags.check) return warnOfBreaks(opened, { ...opened, input })
  const saved = toSource(opened.input, opened.options)
  refuseStale(
    saved,
    text.slice(saved.bom.length),
    `this differs from ${source.options.source}.`,
    bothWays(source.file, output, flags),
  )
}
