import { indentUnit, type Layout, type Node, type Reading } from '@cfg/core/internal-kit'
import { Scanner } from './scan.js'
import type { FormatOptions } from './types.js'

export function lay(reading: Reading, layout: Layout, options: FormatOptions): void {
  const { text } = reading
  const unit = indentUnit(options.indent ?? '\t', 0)
  layout.unit = unit || layout.unit
  const scanner = new Scanner(reading, options.trailingComments)

  function layBlock(indent: string): void {
    while (scanner.next()) {
      const { nameStart, nameEnd, brace } = scanner
      const words = (scanner.params() as Node[]).map(
        ({ start, end }) => ` ${text.slice(start, end)}`,
      )
      const line = text.slice(nameStart, nameEnd) + words.join('')
      layout.put(nameStart, scanner.end, indent, brace < 0 ? line : `${line} {`)
      if (brace < 0) continue
      layBlock(indent + unit)
      layout.put(scanner.end - 1, scanner.end, indent, '}', indent + unit)
    }
  }
  layBlock('')
}
