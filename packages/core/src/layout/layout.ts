import { guardStack } from '../limits.js'
import { PlacedReading } from '../read/placed.js'
import type { Reading } from '../read/reading.js'
import { trimEnd } from '../text/characters.js'
import { toSource } from '../text/encoding.js'
import { firstEol, withEol } from '../text/lines.js'
import type { LayoutOptions, ReadOptions, Reformat } from '../types.js'
import { checkEol } from '../write/writing.js'

const LINE_BREAK = /\r\n?|\n/

/** The comment in a line that holds no token, or `''`. */
function commentIn(line: string): string {
  const start = line.search(/#|\/\//)
  return start < 0 ? '' : line.slice(start, trimEnd(line, start, line.length))
}

/**
 * The output of `format`. A format puts its lines in order; whatever lies between them in the
 * document is a comment or a blank line, and is carried over here.
 */
export class Layout {
  readonly #saved: string
  readonly #lines: string[] = []
  /** The open levels, with their indentation as saved and as laid out. */
  readonly #levels: [saved: number, indent: string][] = []
  #cursor = 0

  constructor(saved: string) {
    this.#saved = saved
  }

  /** The comments between two tokens. */
  comments(start: number, end: number): string[] {
    return this.#saved.slice(start, end).split(LINE_BREAK).map(commentIn).filter(Boolean)
  }

  /** Whether the text between two tokens has a comment or a blank line to keep. */
  isEventful(start: number, end: number): boolean {
    const lines = this.#saved.slice(start, end).split(LINE_BREAK)
    return lines.some(commentIn) || lines.slice(1, -1).some((line) => !line.trim())
  }

  /** Puts `text` for what stands at `start..end`. Comments above it get `commentIndent`. */
  put(
    start: number,
    end: number,
    indent: string,
    text: string,
    commentIndent: string = indent,
  ): void {
    this.#carry(start, () => commentIndent)
    this.#lines.push(indent + text)
    this.#cursor = end
  }

  /** Like `put`, where indentation has meaning: a comment at the end of a block stays in it. */
  putIndented(start: number, end: number, savedIndent: number, indent: string, text: string): void {
    this.#carry(start, (column) => this.#levelAt(column, savedIndent) ?? indent)
    while ((this.#levels.at(-1)?.[0] ?? -1) >= savedIndent) this.#levels.pop()
    this.#levels.push([savedIndent, indent])
    this.#lines.push(indent + text)
    this.#cursor = end
  }

  finish(): string {
    this.#carry(this.#saved.length, (column) => this.#levelAt(column, -1) ?? '')
    if (this.#lines.at(-1) === '') this.#lines.pop()
    return this.#lines.length ? `${this.#lines.join('\n')}\n` : ''
  }

  #levelAt(column: number, above: number): string | undefined {
    return this.#levels.findLast(([saved]) => saved > above && saved <= column)?.[1]
  }

  #carry(end: number, indentFor: (column: number) => string): void {
    const output = this.#lines
    const gap = this.#saved.slice(this.#cursor, end).split(LINE_BREAK)
    const continuesLine = output.length > 0
    gap.forEach((line, index) => {
      const comment = commentIn(line)
      if (index === 0 && continuesLine) {
        if (comment) output[output.length - 1] += ` ${comment}`
      } else if (comment) {
        output.push(indentFor(line.length - line.trimStart().length) + comment)
      } else if (index < gap.length - 1 && !line.trim() && output.at(-1)) output.push('')
    })
  }
}

/** A format's canonical layout. It reads the document and puts each line. */
export type Lay<Options> = (reading: Reading, layout: Layout, options: Options) => void

/** Makes a format's `format`. It keeps the document's byte-order mark and kind of line end. */
export function formatter<Options extends ReadOptions & LayoutOptions>(
  lay: Lay<Options>,
): Reformat<Options> {
  return (input, given) => {
    const options = { ...given } as Options
    const source = toSource(input, options)
    const eol = checkEol(options.eol ?? firstEol(source.text))
    const layout = new Layout(source.text)
    guardStack(() => lay(new PlacedReading(source, options), layout, options), source.name)
    return source.bom + withEol(layout.finish(), eol)
  }
}
