import { indentUnit, type Layout, type Node, type Reading } from '@cfg/core/internal-kit'
import { readMappings } from './read.js'
import type { FormatOptions } from './types.js'
import { leading } from './write.js'

export function lay(reading: Reading, layout: Layout, options: FormatOptions): void {
  const unit = indentUnit(options.indent ?? 0, 0)
  const put = ({ entry, end, value }: Node, indent: string, tag: string): void =>
    layout.put(entry, end, indent, value ? `${tag} ${value}` : tag)

  readMappings(reading, (key, value) => {
    const node = value as Node
    if (Array.isArray(node.value)) {
      layout.put(node.entry, node.keyEnd, '', leading(key))
      for (const item of node.value) put(item, unit, '-')
    } else put(node, '', `${leading(key)}:`)
  })
}
