import { diffArrays } from 'diff'
import type { TextEdit } from 'vscode-languageserver'
import { type Document, unlessRefused } from '../document.js'

/** Lining two texts up takes time that grows with the square of this. */
const MOST_MOVES = 2000

const linesOf = (text: string): string[] => text.match(/[^\r\n]*(\r\n?|\n)|[^\r\n]+/g) ?? []
const bare = (line: string): string => line.replace(/\s+/g, '')

/** An edit of only what differs, which never splits a line end or a character. */
function narrowed(document: Document, start: number, old: string, fresh: string): TextEdit[] {
  if (old === fresh) return []
  const splits = (text: string, at: number): boolean =>
    /\r\n|[\ud800-\udbff][\udc00-\udfff]/.test(text.slice(Math.max(0, at - 1), at + 1))
  const shortest = Math.min(old.length, fresh.length)
  let head = 0
  while (head < shortest && old[head] === fresh[head]) head++
  if (splits(old, head) || splits(fresh, head)) head--
  let tail = 0
  while (head + tail < shortest && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++
  if (tail && (splits(old, old.length - tail) || splits(fresh, fresh.length - tail))) tail--
  return [
    {
      range: document.rangeOf({ start: start + head, end: start + old.length - tail }),
      newText: fresh.slice(head, fresh.length - tail),
    },
  ]
}

/** The small edits that turn the document into `text`, so that cursors and marks stay put. */
export function editsTo(document: Document, text: string): TextEdit[] {
  const fresh = text.slice(document.saved.length - document.text.length)
  const [before, after] = [linesOf(document.text), linesOf(fresh)]
  // Lines that differ only in white space count as the same line.
  const changes = diffArrays(before.map(bare), after.map(bare), { maxEditLength: MOST_MOVES })
  if (!changes) return narrowed(document, 0, document.text, fresh)
  const edits: TextEdit[] = []
  let [offset, from, to] = [0, 0, 0]
  const replace = (removed: number, added: number): void => {
    const old = before.slice(from, from + removed).join('')
    edits.push(...narrowed(document, offset, old, after.slice(to, to + added).join('')))
    ;[offset, from, to] = [offset + old.length, from + removed, to + added]
  }
  let pending: [removed: number, added: number] = [0, 0]
  for (const { added, removed, count } of changes) {
    if (added || removed) pending[added ? 1 : 0] += count
    else {
      replace(...pending)
      pending = [0, 0]
      for (let line = 0; line < count; line++) replace(1, 1)
    }
  }
  replace(...pending)
  return edits
}

/** The layout is that of `cfg fmt`, whatever the editor's own indentation is. */
export function formatting(document: Document): TextEdit[] {
  const text = unlessRefused(() => document.format.format(document.saved))
  return text === undefined ? [] : editsTo(document, text)
}
