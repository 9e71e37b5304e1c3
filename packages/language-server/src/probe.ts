import { kindOf, type Node, type Span } from '@cfg/core/internal-kit'
import type { Document } from './document.js'
import { type Link, trailTo } from './schema.js'
import { PROBE, spellEntry } from './spelling.js'

/** What is being typed at the cursor. */
export interface Spot {
  root: Node
  /** It ends at the entry or item that is being typed. */
  trail: Link[]
  isKey: boolean
  /** The text that a completion replaces. */
  span: Span
  /** A key has nothing after it yet. */
  isBare: boolean
  /** What must go before a completion, and after it. */
  prefix: string
  suffix: string
}

const MOST_CLOSERS = 8

/** Reads a text, closing at its end the brackets that are still open. */
function readClosed(document: Document, given: string): ReturnType<Document['read']> {
  let text = given
  for (let count = 0; ; count++) {
    const result = document.read(text)
    const open = result.issues
      .map(kindOf)
      .find((kind) => kind === 'open-array' || kind === 'open-table')
    // Where lines matter, a block that is still open has been read all the same.
    if (!open || count === MOST_CLOSERS || !document.syntax.comments.separators) return result
    text += open === 'open-array' ? '\n]' : '\n}'
  }
}

/**
 * Finds out what the cursor is in by trying: it puts something valid in place of the half-typed
 * word, and sees what the format's reader makes of that. With `spansSpaces`, that word reaches back
 * to a quote or to the start of the line.
 */
export function spotAt(document: Document, offset: number, spansSpaces = false): Spot | undefined {
  const { text, syntax } = document
  const letter = syntax.traits.typed ? '[\\p{L}\\p{N}_$-]' : '[\\p{L}\\p{N}_$./-]'
  const lineStart =
    Math.max(text.lastIndexOf('\n', offset - 1), text.lastIndexOf('\r', offset - 1), -1) + 1
  const before = offset ? text.slice(Math.max(lineStart, offset - 1000), offset) : ''
  const isDash = /^\s*-$/.test(before)
  const word = spansSpaces ? /(?<=^\s*|["'])[^\s"'][^"']*$/ : new RegExp(`${letter}*$`, 'u')
  const start = offset - (isDash ? 0 : (word.exec(before)?.[0].length ?? 0))
  const end =
    offset +
    (new RegExp(`^${letter}*`, 'u').exec(text.slice(offset, offset + 1000))?.[0].length ?? 0)
  const prefix = start === offset && (isDash || /[:=>]$/.test(before)) ? ' ' : ''
  const quote = /["']/.exec(text.charAt(start - 1))?.[0]
  const pair = spellEntry(document, PROBE, 'x', true)?.text
  const section = spellEntry(document, PROBE, new Map(), false)?.text
  const isRestEmpty = /^[ \t]*([\r\n}]|$)/.test(text.slice(end, end + 200))
  const guesses: [word: string | undefined, suffix?: string][] = [
    [PROBE],
    [quote ? PROBE + quote : `"${PROBE}"`],
    [isRestEmpty ? pair : undefined],
    [isRestEmpty ? section : undefined],
    [isRestEmpty && quote ? pair?.replace(PROBE, PROBE + quote) : undefined],
    [quote && text[end] !== quote ? PROBE + quote : quote ? undefined : `"${PROBE}"`, ']'],
  ]

  for (const [word, closer = ''] of guesses) {
    if (word === undefined) continue
    const probed = text.slice(0, start) + prefix + word + closer + text.slice(end)
    const at = start + prefix.length + word.indexOf(PROBE)
    const { root, issues } = readClosed(document, probed)
    const isProbe = (node: Node, step: unknown): boolean =>
      (step === PROBE && node.keyStart <= at && at < node.keyEnd) ||
      (!(node.value instanceof Map || Array.isArray(node.value)) &&
        node.start <= at &&
        at < node.end &&
        `${node.value}`.includes(PROBE) &&
        node.end - node.start < 200)
    const trail = root && trailTo(root, isProbe, at)
    const last = trail?.at(-1)
    const isFaulty = issues.some(
      ({ code, location }) =>
        code !== 'not-found' &&
        location &&
        location.offset >= lineStart &&
        location.offset <= start + word.length,
    )
    if (!root || !trail || !last || (isFaulty && word === PROBE && !syntax.traits.rows)) continue
    const isKey = last.step === PROBE
    const [from, to] = isKey
      ? [last.node.keyStart, last.node.keyEnd]
      : [last.node.start, last.node.end]
    const growth = probed.length - text.length - closer.length
    const span = { start: Math.min(from, start), end: Math.max(end, to - growth) }
    const isBare = isKey && isRestEmpty && last.node.entry >= start
    return {
      root,
      trail,
      isKey,
      span: isBare ? { start, end } : span,
      isBare,
      prefix,
      suffix: closer,
    }
  }
  return undefined
}
