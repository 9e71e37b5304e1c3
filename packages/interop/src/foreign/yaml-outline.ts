import type { Path } from '@cfg/core'
import { lineEnd, lineStart, skipBlanks } from '@cfg/core/internal-kit'
import type { CodecWriteOptions } from '../codec.js'
import { Outline, type Spot } from '../comments/outline.js'
import { quoted } from './yaml-write.js'

const BLOCK_HEADER = /[|>]\d?[-+]?\d?$/

const childrenOf = (value: unknown): [Path[number], unknown][] =>
  value instanceof Map || Array.isArray(value) ? [...value.entries()] : []

/** Follows the data through the text that our writer made of it, in which each entry has a line. */
export function outlineWritten(
  text: string,
  data: unknown,
  { documents }: CodecWriteOptions,
): Outline {
  const spots: Spot[] = []
  const nextLine = (offset: number): number => skipBlanks(text, lineEnd(text, offset) + 1)

  /** Adds the entry that begins at `start`, and returns its end. */
  function add(path: Path, value: unknown, start: number): number {
    const isLongKey = text.startsWith('? ', start)
    const line = isLongKey ? nextLine(start) : start
    const isItem = typeof path.at(-1) === 'number' || isLongKey
    const children = childrenOf(value)
    const kind = children.length ? 'block' : 'scalar'
    const takesEnd = !isLongKey && !(isItem && children.length)
    const spot: Spot = { path, start, end: lineEnd(text, line), kind, takesEnd }
    spots.push(spot)
    if (children.length) {
      spot.end = addAll(path, children, isItem ? skipBlanks(text, line + 1) : nextLine(line))
      return spot.end
    }
    const isLines = typeof value === 'string' && value.includes('\n')
    const header = isLines && BLOCK_HEADER.exec(text.slice(line, spot.end))
    if (!header) return spot.end
    const keepsBreaks = header[0].includes('+')
    spot.block = { start: line + header.index, quoted: keepsBreaks ? quoted(value) : undefined }
    const column = start - lineStart(text, start)
    for (let next = nextLine(line); next < text.length; next = nextLine(next)) {
      if (text[next] !== '\n' && next - spot.end - 1 <= column) break
      spot.end = lineEnd(text, next)
    }
    return spot.end
  }

  function addAll(path: Path, children: [Path[number], unknown][], first: number): number {
    let end = -1
    for (const [step, child] of children)
      end = add([...path, step], child, end < 0 ? first : nextLine(end))
    return end
  }

  let start = 0
  for (const [index, value] of documents ? childrenOf(data) : []) {
    const first = text.startsWith('---\n', start) ? start + 4 : start
    const spot: Spot = {
      path: [index],
      start,
      end: lineEnd(text, first),
      kind: 'block',
      isDocument: true,
    }
    spots.push(spot)
    spot.end = Math.max(spot.end, addAll([index], childrenOf(value), first))
    start = spot.end + 1
  }
  if (!documents) addAll([], childrenOf(data), 0)
  return new Outline(text, { path: [], start: 0, end: text.length, kind: 'block' }, spots, [], '  ')
}
