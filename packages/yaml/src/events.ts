import { CfgError, type Issue } from '@cfg/core'
import { countUpTo, lineEnd, type Reading } from '@cfg/core/internal-kit'
import { type Event, parseEvents, YAMLException } from 'js-yaml'
import { explain } from './mistakes.js'

const MOST_MISTAKES = 100

const OFFSETS = [
  'start',
  'valueStart',
  'valueEnd',
  'anchorStart',
  'anchorEnd',
  'tagStart',
  'tagEnd',
]

/** A bracket that starts a line, unless that is the first line of a block scalar. */
const CLOSER = /(?<=[\r\n] *)(?<![|>][-+\d]*([ \t]+#.*)?\s+)[\]}]/y

/** The library's events, or its reason for stopping and the offset at which it did. */
function parse(text: string, maxDepth: number): Event[] | [reason: string, at: number] {
  try {
    // The library counts scalars and its own looking ahead too. The exact limit is checked later.
    return parseEvents(text, { maxDepth: maxDepth + 4 })
  } catch (error) {
    if (error instanceof YAMLException) return [error.reason, error.mark?.position ?? 0]
    throw error
  }
}

const withoutTabs = (line: string): string =>
  /[[{]/.test(line) ? line.replaceAll('\t', ' ') : line

const isStop = (outcome: ReturnType<typeof parse>): outcome is [string, number] =>
  typeof outcome[0] === 'string'

/**
 * People close a bracket in line with its key, and readers accept that. The library wants it deeper,
 * as the specification does, so it gets a text with one more space before each such bracket. It also
 * trips over a tab within the line of a bracket, so it gets a space for that. Values are read from
 * the original.
 */
function parseLeniently(text: string, maxDepth: number): ReturnType<typeof parse> {
  const added: { start: number }[] = []
  const padded = text.replace(/\S.*/g, withoutTabs).replace(/[\]}]/g, (bracket, index: number) => {
    CLOSER.lastIndex = index
    if (!CLOSER.test(text)) return bracket
    added.push({ start: index + added.length })
    return ` ${bracket}`
  })
  const original = (offset: number): number => offset - countUpTo(added, offset - 1)
  const outcome = parse(padded, maxDepth)
  if (isStop(outcome)) return [outcome[0], original(outcome[1])]
  for (const event of outcome as unknown as Record<string, number>[])
    for (const field of OFFSETS) if (field in event) event[field] = original(event[field] as number)
  return outcome
}

/** The events of the text from `start` on, or its first mistake. */
function attempt(reading: Reading, start: number): Event[] | Issue {
  const { source, text, maxDepth } = reading
  const rest = source.text.slice(start)
  let outcome = parse(rest, maxDepth)
  if (isStop(outcome) && outcome[0] === 'deficient indentation')
    outcome = parseLeniently(rest, maxDepth)
  if (!isStop(outcome)) return outcome
  const [stop, at] = outcome
  if (stop.startsWith('nesting')) reading.checkDepth(Number.POSITIVE_INFINITY, start + at)
  const stopAtEnd = (before: string): string => {
    const probe = parseLeniently(before, maxDepth)
    return isStop(probe) ? probe[0] : ''
  }
  const { code = 'syntax', reason, offset, hint } = explain(text.slice(start), stop, at, stopAtEnd)
  return { code, reason, ...source.place(start + offset), hint }
}

/** The events of a text. It throws the first mistake of each document. */
export function eventsOf(reading: Reading): Event[] {
  const events = attempt(reading, 0)
  if (Array.isArray(events)) return events
  const issues = [events]
  const marker = /^---(?=\s)/gm
  while (issues.length < MOST_MISTAKES) {
    const { offset = 0, column } = issues.at(-1)?.location ?? {}
    const isAtMarker = column === 1 && offset > marker.lastIndex
    marker.lastIndex = isAtMarker
      ? offset
      : Math.max(marker.lastIndex, lineEnd(reading.text, offset))
    const next = marker.exec(reading.text)
    const outcome = next && attempt(reading, next.index)
    if (!outcome || Array.isArray(outcome)) break
    issues.push(outcome)
  }
  throw new CfgError(issues)
}
