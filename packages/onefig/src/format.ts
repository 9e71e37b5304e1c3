import { indentUnit, type Layout, type Reading, Sketch } from '@cfg/core/internal-kit'
import { ScriptReader } from './read-statements.js'
import type { FormatOptions } from './types.js'
import { styleOf } from './write.js'

export function lay(reading: Reading, layout: Layout, options: FormatOptions): void {
  const sketch = new Sketch(layout)
  new ScriptReader(reading, sketch).script(reading.dict())
  sketch.print(styleOf(indentUnit(options.indent ?? 4, 0)))
}
