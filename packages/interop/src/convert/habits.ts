// In a format whose values are all text, YAML's punctuation is text too, which is seldom meant.

import type { Issue, Path } from '@cfg/core'
import { aboutPath, type Node, type Syntax, startsLine } from '@cfg/core/internal-kit'

type Doubt = Pick<Issue, 'reason' | 'hint'>

const QUOTED = /^"([^"]*)"$|^'([^']*)'$/
const REMARK = /\s+#(\s.*)?$/
/** A template's `{{ … }}` and an address's `[::1]` are text to everyone. */
const BRACKETS = /^\{(?!\{)(|.*:.*)\}$|^\[(?![\d:a-f]*:[\d:a-f]*\]$)[^\]]*\]$/s
const PAIR = /^[\w./-]+:( |$)/

function aboutQuotes(text: string, head: string, marker: string | undefined): Doubt | undefined {
  const remark = REMARK.exec(text)
  const value = text.slice(0, remark?.index)
  const [isQuoted, double, single] = QUOTED.exec(value) ?? []
  if (!isQuoted && !remark) return undefined
  const line = `${head}${double ?? single ?? value}`.trim()
  const comment = remark?.[0].trim().replace('#', marker ?? '')
  const what = [isQuoted && 'the quotes', remark && 'the comment'].filter(Boolean).join(' and ')
  const above = marker ? `, with ${comment} on the line above` : ''
  return {
    reason: `${what} ${isQuoted ? 'are' : 'is'} part of the text, unlike in YAML.`,
    hint: `Write ${line}${remark ? above : ''}`,
  }
}

function doubtAbout(node: Node, { name, comments, habits }: Syntax<never>): Doubt | undefined {
  const { value: text, source, entry, start, end, keyStart } = node
  // Text in quotes of the format's own, or on lines of its own, is plainly meant as text.
  if (typeof text !== 'string' || end - start !== text.length || !text) return undefined
  const head = source.text.slice(entry, start)
  if (/[\r\n]/.test(head) || startsLine(source.text, start) || /^\s*>/.test(head)) return undefined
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
