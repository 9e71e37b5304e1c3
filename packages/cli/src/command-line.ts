// Commands that we print for the user to run.

import type { Flags } from './flags.js'

/** A word as a shell needs it. */
export const word = (text: string): string =>
  /^[\w./:@+=,][\w./:@+=,-]*$/.test(text)
    ? text
    : `'${text.replace(/^-/, './-').replaceAll("'", `'\\''`)}'`

export const commandLine = (...parts: (string | false | undefined)[]): string =>
  parts.filter(Boolean).join(' ')

/** The flags that say how a file is read. */
export const readFlags = (flags: Flags): string =>
  commandLine(
    flags.yamlVersion && `--yaml-version ${flags.yamlVersion}`,
    flags.onDuplicate && `--on-duplicate ${flags.onDuplicate}`,
    flags.encoding && `--encoding ${word(flags.encoding)}`,
    flags.trailingComments && '--trailing-comments',
    flags.maxSize !== undefined && `--max-size ${flags.maxSize}`,
    flags.maxDepth !== undefined && `--max-depth ${flags.maxDepth}`,
  )
