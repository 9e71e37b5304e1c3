// In a format whose values are all text, YAML's punctuation is text too, which is seldom meant.

import type { Input, Issue, Path } from '@cfg/core'
import { aboutPath, type Node, type Syntax, startsLine, toSource } from '@cfg/core/internal-kit'
import { type Format, hasComments, isTyped, type ReadOptions } from '../formats.js'
import { readOwn, walk } from '../tree.js'

type Doubt = Pick<Issue, 'reason' | 'hint'>

const QUOTED = /^"([^"]*)"$|^'([^']*)'$/
const REMARK = /(?<!\s)\s+#(\s.*)?$/
/** A template's `{{ … }}` and an address's `[::1]` are text to everyone. */
const BRACKETS = /^\{(?!\{)(|.*:.*)\}$|^\[(?![\d:a-f]*:[\d:a-f]*\]$)[^\]]*\]$/s
const PAIR = /^[\w./-]+:( |$)/

/** A text as YAML would take it apart, if it has quotes or a comment. */
interface Punctuated {
  reason: string
  bare: string
  isQuoted: boolean
  remark: string | undefined
}

function punctuationOf(text: string): Punctuated | undefined {
  const found = REMARK.exec(text)
  const value = text.slice(0, found?.index)
  const [quoted, double, single] = QUOTED.exec(value) ?? []
  const [isQuoted, remark] = [!!quoted, found?.[0].trim()]
  if (!isQuoted && !remark) return undefined
  const what = [isQuoted && 'the quotes', remark && 'the comment'].filter(Boolean).join(' and ')
  const reason = `${what} ${isQuoted ? 'are' : 'is'} part of the text, unlike in YAML.`
  return { reason, bare: double ?? single ?? value, isQuoted, remark }
}

function aboutQuotes(text: string, head: string, marker: string | undefined): Doubt | undefined {
  const punctuated = punctuationOf(text)
  if (!punctuated) return undefined
  const { reason, bare, remark } = punctuated
  const above = remark && marker ? `, with ${remark.replace('#', marker)} on the line above` : ''
  return { reason, hint: `Write ${`${head}${bare}`.trim()}${above}` }
}

/** What stands before a value on its line, if the value is bare text there. */
function headOf({ value: text, source, entry, start, end }: Node): string | undefined {
  // Text in quotes of the format's own, or on lines of its own, is plainly meant as text.
  if (typeof text !== 'string' || end - start !== text.length || !text) return undefined
  const head = source.text.slice(entry, start)
  return /[\r\n]/.test(head) || startsLine(source.text, start) || /^\s*>/.test(head)
    ? undefined
    : head
}

function doubtAbout(node: Node, { name, comments, habits }: Syntax<never>): Doubt | undefined {
  const head = headOf(node)
  if (head === undefined) return undefined
  const { keyStart } = node
  const text = node.value as string
  const isNested = name === 'nestedtext'
  const below = `Write ${head.trim()} alone, and ${text} indented on the next line.`
  if (BRACKETS.test(text)) {
    const kind = text.startsWith('[') ? 'a list' : 'a mapping'
    return {
      reason: `this is text, not ${kind} as in YAML.`,
      hint: isNested ? below : habits?.list,
    }
  }
  if (keyStart < 0 && PAIR.test(text) && head.startsWith('-'))
    return { reason: 'this is text, not a key as in YAML.', hint: isNested ? below : undefined }
  if (/^[|>][-+]?$/.test(text) && habits?.block)
    return { reason: 'this is text, not the start of a block.', hint: habits.block }
  return aboutQuotes(text, head, comments.markers[0])
}

/** A warning, if a value of an untyped format looks like YAML. Its hint quotes the value. */
export function aboutHabit(node: Node, path: Path, syntax: Syntax<never>): Issue | undefined {
  const doubt = doubtAbout(node, syntax)
  if (!doubt) return undefined
  const reason = aboutPath(path, doubt.reason)
  return { ...doubt, code: 'syntax', reason, path: [...path], ...node.source.place(node.start) }
}

const MOST_SLIPS = 100
const SECOND_VALUE = /[ \t]*(,[ \t]*)?"/y

/** A text without these has no slip, and so need not be read with its places. */
const SIGNS = {
  afterQuote: new RegExp(`"${SECOND_VALUE.source}`),
  bare: /(?<!\w)["']|\S[^\S\r\n]+#/,
}

function slipAt(node: Node, format: Format): (Doubt & { offset: number }) | undefined {
  const { name, comments } = format.syntax
  if (comments.follows === 'quote') {
    SECOND_VALUE.lastIndex = node.end
    if (typeof node.value !== 'string' || !SECOND_VALUE.test(node.source.text)) return undefined
    return {
      reason: 'what follows the closing quote is a comment, not a second value.',
      hint: 'For a list, repeat the key on a line for each item.',
      offset: SECOND_VALUE.lastIndex - 1,
    }
  }
  const punctuated = headOf(node) !== undefined && punctuationOf(node.value as string)
  if (!punctuated) return undefined
  const { reason, isQuoted, remark } = punctuated
  const hint = [
    isQuoted && 'Leave the quotes out.',
    remark && (hasComments(format) ? 'Give a comment its own line.' : `${name} has no comments.`),
    name === 'nestedtext' && 'If it is meant as text, write it on the next line, after "> ".',
  ]
  return { reason, hint: hint.filter(Boolean).join(' '), offset: node.start }
}

/**
 * Warnings about a well-formed text that says something else than it seems to. They quote none of it,
 * and pass over the places where a schema has found `errors`.
 */
export function slipsIn(
  format: Format,
  input: Input,
  options: ReadOptions,
  errors: readonly Issue[] = [],
): Issue[] {
  const signs = format.syntax.comments.follows === 'quote' ? SIGNS.afterQuote : SIGNS.bare
  if (isTyped(format) || !signs.test(toSource(input, options).text)) return []
  const found: Issue[] = []
  const refused = new Set(errors.map(({ location }) => location?.offset))
  walk(readOwn(format, input, options).root, (node, path) => {
    const slip = found.length < MOST_SLIPS && slipAt(node, format)
    if (!slip || refused.has(slip.offset)) return
    const { offset, reason, hint } = slip
    const issue = {
      code: 'syntax',
      reason: aboutPath(path, reason),
      hint,
      path: [...path],
    } as const
    // A copy of a location has no excerpt, which could put a valid file's secret in a log.
    found.push({ ...issue, source: node.source.name, location: { ...node.source.locate(offset) } })
  })
  return found
}
