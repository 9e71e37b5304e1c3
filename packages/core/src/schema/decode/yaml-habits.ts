import { detailsOf, type Fix } from '../../base/errors/details.js'
import type { Issue } from '../../base/errors/issue.js'
import type { Syntax } from '../../base/read/syntax.js'
import { type Line, lineAbove, lineAt, linesBelow } from '../../base/text/saved-lines.js'
import { type Advice, MARKER_HINT } from './advice.js'

/** A habit from YAML that explains a mistake. What follows up to `end` is part of the same one. */
export interface Habit extends Advice {
  end: number
}

const BLOCK = /(^-|[:=]|>>)\s+[|>][-+]?\d?\s*$/
const ITEM = /^-( |$)/

function linesFix(
  title: string,
  lines: Line[],
  respell: (line: Line) => string,
  text: string,
): Fix {
  const [start, end] = [(lines[0] as Line).start, (lines.at(-1) as Line).end]
  const gapAfter = (line: Line, index: number): string =>
    text.slice(line.end, lines[index + 1]?.start ?? line.end)
  return {
    title,
    start,
    end,
    text: lines.map((line, index) => respell(line) + gapAfter(line, index)).join(''),
  }
}

/** The habit behind a mistake at `offset` of a text as it was saved. */
export function habitAt(
  text: string,
  offset: number,
  { habits = {}, comments, hintAt }: Syntax<never>,
): Habit | undefined {
  const line = lineAt(text, offset)
  const { indent, content, start, end } = line
  const above = lineAbove(text, line, comments.markers)
  const isBelow = !!above && indent > above.indent
  // Only a format with dashes of its own can be mended line by line.
  const hasDashes = !!habits.itemKeys && habits.itemKeys !== habits.list
  const margin = (one: Line): string => ' '.repeat(one.indent)

  if (/^(---|\.\.\.)\s*$/.test(content)) {
    const fix = {
      title: 'Remove the line',
      start,
      end: lineAt(text, end + (text.startsWith('\r\n', end) ? 2 : 1)).start,
      text: '',
    }
    return { hint: MARKER_HINT, fix: { ...fix, end: Math.max(fix.end, end) }, end }
  }
  const opener = BLOCK.test(content)
    ? line
    : isBelow && BLOCK.test(above.content)
      ? above
      : undefined
  if (opener && habits.block) {
    const body = linesBelow(text, opener, (one) => one.indent > opener.indent)
    const depth = Math.min(...body.slice(0, 1000).map((one) => one.indent))
    const respell = (one: Line): string =>
      one === opener
        ? margin(one) + one.content.replace(BLOCK, '$1')
        : `${' '.repeat(depth)}> ${margin(one).slice(depth)}${one.content}`
    const fix =
      hasDashes && body.length
        ? linesFix('Start each line with >', [opener, ...body], respell, text)
        : undefined
    // A blank line is part of YAML's text.
    if (fix) fix.text = fix.text.replace(/(?<=\n)(?=\r?\n)/g, `${' '.repeat(depth)}>`)
    return { hint: habits.block, fix, end: (body.at(-1) ?? opener).end }
  }
  if (isBelow && /^- \S.*:( |$)/.test(above.content) && habits.itemKeys) {
    const dash = above.start + above.indent
    const fix = hasDashes
      ? {
          title: 'Put the dash on its own line',
          start: dash + 1,
          end: dash + 2,
          text: `\n${margin(line)}`,
        }
      : undefined
    const isPart = (one: Line): boolean =>
      one.indent > above.indent ||
      (!hasDashes && one.indent === above.indent && ITEM.test(one.content))
    return { hint: habits.itemKeys, fix, end: (linesBelow(text, above, isPart).at(-1) ?? line).end }
  }
  const isUnderKey = !!above && above.indent === indent && above.content.trimEnd().endsWith(':')
  if (ITEM.test(content) && habits.list && (isUnderKey || !hasDashes)) {
    const isPart = (one: Line): boolean =>
      one.indent > indent || (one.indent === indent && ITEM.test(one.content))
    const items = [line, ...linesBelow(text, line, isPart)]
    const fix = hasDashes
      ? linesFix('Indent the list', items, (one) => `    ${margin(one)}${one.content}`, text)
      : undefined
    return { hint: habits.list, fix, end: (items.at(-1) as Line).end }
  }
  if (isBelow && hasDashes && /(^-|:) +#/.test(above.content)) {
    const hint =
      'Unlike in YAML, a comment needs its own line: after a key, it is the value. Move it above.'
    const at = above.content.search(/(?<=^-|:) +#/)
    const moved = `${margin(above)}${above.content.slice(at).trim()}\n${margin(above)}${above.content.slice(0, at)}`
    return {
      hint,
      fix: { title: 'Move the comment above', start: above.start, end: above.end, text: moved },
      end,
    }
  }
  if (habits.nothing && /^(~|null\b)/.test(text.slice(offset, offset + 5)))
    return { hint: habits.nothing, end }
  const hint = hintAt?.(text.slice(offset, end), text.slice(start, offset))
  return hint ? { hint, end: offset } : undefined
}

export function advised(issue: Issue, { hint, fix }: Advice): Issue {
  detailsOf(issue).fix = fix
  return { ...issue, hint }
}

/** An issue of the text's syntax, with a better hint if it comes from a habit. */
export function withAdvice(issue: Issue, text: string, syntax: Syntax<never>): Issue {
  const { code, location } = issue
  const habit =
    location &&
    (code === 'syntax' || code === 'indentation') &&
    habitAt(text, location.offset, syntax)
  return habit ? advised(issue, habit) : issue
}
