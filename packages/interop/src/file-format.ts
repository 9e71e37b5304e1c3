import type { FileFormat, FormatPackage } from '@cfg/all/node'
import type { Syntax } from '@cfg/core/internal-kit'

/** A format's package as a `FileFormat`. Core's own name for the syntax would load all of core. */
export function fileFormatOf(functions: FormatPackage): FileFormat {
  const syntax: Syntax<never> = Object(functions.decode)[Symbol.for('cfg.syntax')]
  const { name, extensions } = syntax
  return { ...functions, name, extensions, syntaxOf: (file) => syntax.forFile?.(file) ?? syntax }
}
