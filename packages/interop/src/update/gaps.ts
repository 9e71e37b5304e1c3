import { countUpTo, type Entry, type ParsedText } from '@cfg/core/internal'
import { lineStart } from '@cfg/core/internal-kit'
import { place } from '../comments/annotate.js'
import { Entries } from '../comments/entries.js'
import type { Note } from '../comments/notes.js'

/**
 * The gaps between the lines on which values start. Formats differ on where within one a comment
 * can stand: above a key or below it, above a line or at its end.
 */
export class Gaps {
  readonly entries: Entries
  readonly #lines: { start: number }[] = []

  constructor(parsed: ParsedText) {
    this.entries = new Entries(parsed)
    this.#findLines(this.entries.top)
  }

  #findLines(entry: Entry): void {
    const children = this.entries.childrenOf(entry)
    for (const child of children) this.#findLines(child)
    const { value, aliasOf } = entry.node
    // A header may have all its content under other headers.
    const isHeader = value instanceof Map && value.size > 0 && !aliasOf && !entry.children.length
    if (children.length || !entry.holder || isHeader) return
    const start = lineStart(this.entries.text, entry.start)
    if (start !== this.#lines.at(-1)?.start) this.#lines.push({ start })
  }

  /** The number of the gap that a note of any format belongs in, or -1. */
  of(note: Note): number {
    const placed = place(this.entries, note)
    if (!placed) return -1
    const { side, entry, end } = placed
    if (side === 'opening' || side === 'closing') return side === 'opening' ? 0 : this.#lines.length
    const isAbove = side === 'before' || side === 'end'
    return countUpTo(this.#lines, (isAbove ? lineStart(this.entries.text, entry.start) : end) - 1)
  }
}
