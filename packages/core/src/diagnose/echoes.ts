// One mistake can upset what follows it. These tell such an echo from a mistake of its own.

import type { MistakeKind } from '../base/errors/details.js'
import type { ErrorCode } from '../base/errors/issue.js'
import { markerPattern } from '../base/text/lines.js'
import { type Line, lineAbove, lineAt, linesBelow } from '../base/text/saved-lines.js'

/** A mistake that a reader met, be it an echo or not. */
export interface Mistake {
  code: ErrorCode
  kind?: MistakeKind | undefined
  offset: number
  line: Line
  /** Where a repeated key is first. */
  first?: number | undefined
}

/** `earlier` has those of the same text, in the order that they were met. */
export type IsEcho = (
  mistake: Mistake,
  earlier: readonly Mistake[],
  text: string,
  markers: readonly string[],
) => boolean

/** Whether every line between `from` and `to` is indented deeper than `to`. */
function isNextAtItsDepth(text: string, from: Line, to: Line, markers: readonly string[]): boolean {
  const isComment = ({ content }: Line): boolean =>
    markers.some((marker) => content.startsWith(marker))
  const between = linesBelow(
    text,
    from,
    (one) => one.start < to.start && (one.indent > to.indent || isComment(one)),
  )
  const last = between.findLast((one) => !isComment(one)) ?? from
  return lineAbove(text, to, markers)?.start === last.start
}

/** Whether a key seems repeated only because a faulty line since its `first` began a new collection. */
export function isFalseRepeat(
  first: number,
  earlier: readonly Mistake[],
  mayBegin: (one: Mistake) => boolean,
): boolean {
  const since = earlier
    .slice(-100)
    .findLast((one) => one.offset > first && (one.first === first || mayBegin(one)))
  return !!since && since.first === undefined
}

const isMisplaced = (kind: MistakeKind | undefined): boolean =>
  kind === 'not-item' || kind === 'not-key' || kind === 'outside'

/** For formats in which indentation nests. */
export const isEchoOfIndentation: IsEcho = (
  { code, kind, line, first },
  earlier,
  text,
  markers,
) => {
  const last = earlier.at(-1)
  if (!last) return false
  const misplaced = earlier.findLast((one) => one.code === 'indentation')
  // The children of a key that is out of line seem to be those of the key before.
  if (first !== undefined) {
    return isFalseRepeat(
      first,
      earlier,
      (one) => one.code === 'indentation' && /(^-|:)\s*$/.test(one.line.content),
    )
  }
  if (code === 'indentation') {
    if (kind === 'odd-indent') return false
    // A first key that is out of line makes all the others seem so.
    if (kind === 'outdented') return last.kind === kind && last.line.indent <= line.indent
    const followsFault =
      lineAbove(text, line, markers)?.start === last.line.start && last.first === undefined
    if (followsFault && (line.indent > last.line.indent || last.code === 'indentation')) return true
    // So does a first child, for its siblings.
    const step =
      new RegExp(`^ +(?!\\s|$|${markerPattern(markers)})`, 'm').exec(text.slice(0, 4096))?.[0]
        .length ?? 1
    const isInStep = line.indent % step === 0
    return (
      !!misplaced &&
      isInStep &&
      kind === 'misaligned' &&
      isNextAtItsDepth(text, misplaced.line, line, markers)
    )
  }
  if (!isMisplaced(kind)) return false
  // A line of the wrong kind makes its siblings seem so.
  const sibling = earlier
    .slice(-50)
    .findLast((one) => one.line.indent <= line.indent || one.code === 'indentation')
  if (!sibling || sibling.first !== undefined) return false
  if (isNextAtItsDepth(text, sibling.line, line, markers)) return true
  const switchesBack =
    isMisplaced(sibling.kind) && sibling.kind !== kind && sibling.line.indent === line.indent
  return (
    switchesBack &&
    isNextAtItsDepth(text, sibling.line, { ...line, indent: line.indent - 1 }, markers)
  )
}

/** For formats in which brackets nest. A line with a mistake may have opened or closed one unseen. */
export const isEchoOfBrackets: IsEcho = ({ kind, line }, earlier, text, markers) => {
  const faulty = earlier.filter(({ code }) => code !== 'duplicate-key').slice(-100)
  if (kind === 'open-table' || kind === 'open-array') {
    return faulty.some(
      (one) =>
        one.offset > line.start &&
        !one.kind?.startsWith('open-') &&
        /[\]}]/.test(one.line.content.replace(/[[{].*[\]}]/, '')),
    )
  }
  if (kind !== 'stray-closer' || !faulty.length) return false
  let opener = lineAbove(text, line, markers)
  while (opener && opener.indent > line.indent) opener = lineAbove(text, opener, markers)
  const mayOpen = (one: Line): boolean =>
    /[[{][^\]}]*$/.test(one.content) || lineAt(text, one.end + 2).indent > one.indent
  return faulty.some(
    (one) =>
      one.line.start >= (opener?.start ?? 0) &&
      (mayOpen(one.line) || one.kind === 'crowded-closer'),
  )
}
