import type { Syntax } from './base/read/syntax.js'
import type { Write } from './base/write/writing.js'
import type { Recovery } from './diagnose/diagnose.js'
import type { Lay } from './edit/layout/layout.js'
import type { Editor } from './edit/splice/editor.js'

/** All that a format is. Its public functions are made of these parts, and front ends go by them. */
export interface Descriptor<Options> {
  /** Its name, extensions, reader, traits and comment markers. */
  syntax: Syntax<Options>
  /** For a format with imports: the same, with a reader of one file's own entries. */
  ownSyntax?: Syntax<Options>
  /** The syntax that `format` reads by, if that is not `ownSyntax`. */
  layoutSyntax?: Syntax<Options>
  write: Write<never>
  editor: Editor
  /** A format without it has no `format`. */
  lay?: Lay<never>
  /** Without it, the reader must go on after a mistake by itself. */
  recovery?: Recovery<Options>
}
