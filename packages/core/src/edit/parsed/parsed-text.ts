import { guardStack } from '../../base/errors/limits.js'
import { Node } from '../../base/read/node.js'
import { PlacedReading, readTree } from '../../base/read/placed.js'
import type { Syntax } from '../../base/read/syntax.js'
import { IndexedSource } from '../../base/text/indexed-source.js'
import { breaksIn, firstEol, lineEnd, lineStart, skipBlanks } from '../../base/text/lines.js'
import { countUpTo, spanAt } from '../../base/text/search.js'
import type { Source } from '../../base/text/source.js'
import type { ReadOptions } from '../../base/types/public.js'
import type { Span } from '../../base/types/span.js'
import { type Comment, ownComments, type Surroundings } from './comment-owners.js'
import { Entry, entryAt, entryOf, entryTree } from './entries.js'
import { FileStyle } from './file-style.js'
import { findComments, isFirstOnLine, isLastOnLine } from './find-comments.js'

/** One text of a document, as it was read: its data, its entries and its comments. */
export class ParsedText {
  readonly reading: PlacedReading
  /** The reader's text: see `Reading.text`. */
  readonly text: string
  /** The text as saved, ending in a line break even if the file does not. */
  readonly saved: string
  readonly root: Node
  readonly style: FileStyle
  #top: Entry | undefined
  #statements: Entry[] = []
  #comments: Comment[] | undefined

  constructor(
    readonly syntax: Syntax<never>,
    readonly options: ReadOptions,
    readonly source: Source,
    /** Of the document that this is an excerpt of. */
    readonly styleOfWhole?: FileStyle,
  ) {
    const { text } = source
    this.reading = new PlacedReading(source, options)
    this.text = this.reading.text
    this.style = styleOfWhole ?? new FileStyle(() => this)
    this.saved = text === '' || '\r\n'.includes(text.slice(-1)) ? text : text + firstEol(text)
    this.root = readTree(syntax.read, source, options as never, this.reading)
  }

  /** The same document with another text. */
  withText(text: string, style: FileStyle | undefined = this.styleOfWhole): ParsedText {
    const { name, bom } = this.source
    return new ParsedText(this.syntax, this.options, new IndexedSource(text, name, bom), style)
  }

  get markers(): readonly string[] {
    return this.syntax.comments.markers
  }

  get top(): Entry {
    this.#top ??= guardStack(() => entryTree(this.root))
    return this.#top
  }

  get comments(): readonly Comment[] {
    this.#comments ??= guardStack(() => this.#readComments())
    return this.#comments
  }

  get surroundings(): Surroundings {
    const { text, saved, top, syntax } = this
    const { separators = '' } = syntax.comments
    return {
      text,
      saved,
      top,
      statements: this.#statements,
      markers: this.markers,
      separators,
      hasRows: !!syntax.traits.rows,
    }
  }

  entryOf(node: Node): Entry {
    return entryOf(this.top, node)
  }

  /** The innermost entry or statement that holds `offset`. */
  entryAt(offset: number): Entry {
    return (this.comments && spanAt(this.#statements, offset)) ?? entryAt(this.top, offset)
  }

  isFirstOnLine({ start }: Span): boolean {
    return isFirstOnLine(this.text, start, this.syntax.comments.separators)
  }

  /** The start of the line after the one that holds `offset`. */
  afterLine(offset: number): number {
    const end = lineEnd(this.text, offset)
    return Math.min(end + (this.saved.startsWith('\r\n', end) ? 2 : 1), this.saved.length)
  }

  commentsAbove({ innermost }: Entry): Comment[] {
    const { comments } = this
    if (!comments.length) return []
    const end = countUpTo(comments, innermost.start)
    let start = end
    while (comments[start - 1]?.owner === innermost) start--
    return comments.slice(start, end)
  }

  /** Where an entry's lines begin, with the comments above it. */
  startOfLines(entry: Entry): number {
    return lineStart(this.text, (this.commentsAbove(entry)[0] ?? entry).start)
  }

  /** Where the blanks and comments that follow `offset` on its line end. */
  skipComments(offset: number): number {
    let end = skipBlanks(this.text, offset)
    while (!isLastOnLine(this.text, end)) {
      const comment = spanAt(this.comments, end)
      if (!comment) break
      end = skipBlanks(this.text, comment.end)
    }
    return end
  }

  /** Where an entry's lines end, with the comments below it. */
  endOfLines(entry: Entry): number {
    const { comments, saved } = this
    let { end } = entry
    for (let index = countUpTo(comments, end - 1); index < comments.length; index++) {
      const comment = comments[index] as Comment
      const breaks = comment.place === 'below' ? 1 : 0
      if (!comment.owner?.isWithin(entry.outermost) || breaksIn(saved, end, comment.start) > breaks)
        break
      end = comment.end
    }
    return this.afterLine(end)
  }

  /** Where the comments are. Unlike `comments`, it does not work out whose they are. */
  get commentSpans(): readonly Span[] {
    return this.#comments ?? this.#findComments(this.syntax.comments.scan?.(this.root).comments)
  }

  #findComments(scanned: Span[] | undefined): Span[] {
    const { text, reading, syntax } = this
    return scanned ?? reading.comments ?? findComments(text, () => this.top, syntax.comments)
  }

  #readComments(): Comment[] {
    const { source } = this
    const syntax = this.syntax.comments
    const scanned = syntax.scan?.(this.root)
    this.#statements = (scanned?.statements ?? []).map(
      ({ start, end }) =>
        new Entry(new Node(source, undefined, start, end), entryAt(this.top, start)),
    )
    const spans = this.#findComments(scanned?.comments)
    return spans.length ? ownComments(this.surroundings, spans) : []
  }
}
