import {
  findNode,
  indentUnit,
  type Layout,
  type Reading,
  toData,
  trimEnd,
  Writing,
} from '@cfg/core/internal-kit'
import { renamesKeys } from './keys.js'
import { read } from './read.js'
import type { FormatOptions } from './types.js'
import { writeInline } from './write-inline.js'

export function lay(reading: Reading, layout: Layout, options: FormatOptions): void {
  const { text } = reading
  const unit = indentUnit(options.indent ?? 4, 1, false)
  layout.unit = unit
  const levels: number[] = []

  function put(saved: number, start: number, end: number, line: string): void {
    while ((levels.at(-1) ?? -1) >= saved) levels.pop()
    layout.putIndented(start, end, saved, unit.repeat(levels.length), line)
    levels.push(saved)
  }

  read(reading, options, {
    item(indent, start, tag, end) {
      const key = text.slice(start, trimEnd(text, start, tag))
      put(indent, start, end, key + text.slice(tag, tag + 2 < end ? end : tag + 1))
    },
    inline(indent, node, end) {
      // A key that is repeated or renamed is only in the text, so such a line stays as it is.
      const repeats = renamesKeys(options) || findNode(node, (inner) => inner.others !== undefined)
      const tidy = !repeats && writeInline(new Writing(options), toData(node, true), 1)
      put(indent, node.start, end, tidy || text.slice(node.start, node.end))
    },
  })
}
