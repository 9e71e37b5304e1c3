import type { Path } from '@cfg/core'
import {
  Entry,
  Node,
  type Note,
  ownComments,
  type Source,
  type Span,
  toNotes,
} from '@cfg/core/internal'

/** The entries and comments of a foreign text, for core to give the comments their owners. */
export class ForeignOutline {
  readonly top: Entry
  readonly paths = new Map<Entry, Path>()
  readonly comments: Span[] = []

  constructor(readonly source: Source) {
    this.top = new Entry(new Node(source, [], 0, source.text.length))
  }

  /** Adds an entry after its earlier siblings. */
  add(holder: Entry, path: Path, { start, end }: Span, isCollection: boolean): Entry {
    const entry = new Entry(new Node(this.source, isCollection ? [] : '', start, end), holder)
    holder.append(entry)
    this.paths.set(entry, path)
    return entry
  }

  notes(wordsOf: (comment: string) => string): Note[] {
    const saved = this.source.text
    const text = saved.replaceAll('\r', '\n')
    const around = { text, saved, top: this.top, statements: [], separators: ',', hasRows: false }
    return toNotes(saved, ownComments(around, this.comments), this.paths, wordsOf)
  }
}
