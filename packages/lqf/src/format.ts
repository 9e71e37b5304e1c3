import { indentUnit, type Layout, type Reading, Sketch } from '@cfg/core/internal-kit'
import { read } from './read.js'
import type { FormatOptions } from './types.js'
import { styleOf } from './write.js'

export function lay(reading: Reading, layout: Layout, options: FormatOptions): void {
  const sketch = new Sketch(layout)
  read(reading, options, sketch)
  sketch.print(styleOf(indentUnit(options.indent ?? 4, 0)))
}
