// These take a text as it was saved, with any line ends.

/** A line without its line end. */
export interface Line {
  start: number
  end: number
  indent: number
  /** What follows the indentation. */
  content: string
}

const isBreak = (char: string | undefined): boolean => char === '\n' || char === '\r'
const LINE_END = /[\r\n]|$/g

export function lineAt(text: string, offset: number): Line {
  let start = Math.min(offset, text.length)
  while (start && !isBreak(text[start - 1])) start--
  LINE_END.lastIndex = start
  const end = (LINE_END.exec(text) as RegExpExecArray).index
  const content = text.slice(start, end).trimStart()
  return { start, end, indent: end - start - content.length, content }
}

/** The nearest line above that is neither blank nor a comment. */
export function lineAbove(text: string, line: Line, markers: readonly string[]): Line | undefined {
  for (let { start } = line; start > 0; ) {
    const above = lineAt(text, start - 1)
    if (above.content && !markers.some((marker) => above.content.startsWith(marker))) return above
    start = above.start
  }
  return undefined
}

/** The lines below that are not blank, for as long as they pass `test`. */
export function linesBelow(text: string, line: Line, test: (line: Line) => boolean): Line[] {
  const lines: Line[] = []
  for (let { end } = line; end < text.length; ) {
    const below = lineAt(text, end + 1)
    if (below.content && !test(below)) break
    if (below.content) lines.push(below)
    end = below.end
  }
  return lines
}
