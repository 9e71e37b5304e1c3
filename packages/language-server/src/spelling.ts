// How a format spells a key or a value. Its own writer says, so the server needs no grammar.

import { findNode, type Node } from '@cfg/core/internal-kit'
import { type Document, unlessRefused } from './document.js'

/** A word that every format takes as a key and as text, and that no document has. */
export const PROBE = 'cfgprobe7q'

interface Written {
  text: string
  node: Node
}

/** A document of one entry, which is in a section if it is `nested`. */
function written(
  document: Document,
  key: string,
  value: unknown,
  nested: boolean,
  indent?: string,
): Written | undefined {
  const entry = new Map([[key, value]])
  const step = indent === undefined ? undefined : indent === '\t' ? indent : indent.length
  const write = (options: object): string | undefined =>
    unlessRefused(() =>
      document.format.stringify(nested ? { top: entry } : entry, { align: false, ...options }),
    )
  const text = write({ indent: step }) ?? write({})
  const root = text === undefined ? undefined : document.read(text).root
  const holder = nested ? (root?.value as Map<string, Node> | undefined)?.get('top') : root
  const node = holder?.value instanceof Map ? holder.value.get(key) : undefined
  return node && { text: text as string, node }
}

/** Some formats take a pair only inside a section, and one takes it only outside. */
const anywhere = (document: Document, key: string, value: unknown): Written | undefined =>
  written(document, key, value, true) ?? written(document, key, value, false)

export function spellKey(document: Document, key: string): string | undefined {
  const found = anywhere(document, key, PROBE)
  const text = found?.text.slice(found.node.keyStart, found.node.keyEnd)
  return found && found.node.keyStart === found.node.entry && !/^: /.test(text ?? '')
    ? text
    : undefined
}

/** A scalar on one line. */
export function spellValue(document: Document, value: unknown): string | undefined {
  const found = anywhere(document, 'key', value)
  const text = found?.text.slice(found.node.start, found.node.end)
  return text && (value === null || typeof value !== 'object') && !text.includes('\n')
    ? text
    : undefined
}

/**
 * A whole entry, whose further lines start with `margin`. Where its value has the probe as text or
 * as a key, that is left out, and `cursor` is there.
 */
export function spellEntry(
  document: Document,
  key: string,
  value: unknown,
  nested: boolean,
  margin = '',
  indent?: string,
): { text: string; cursor: number } | undefined {
  const found = written(document, key, value, nested, indent)
  if (!found) return undefined
  const { text, node } = found
  const own = /[ \t]*$/.exec(text.slice(0, node.entry))?.[0] ?? ''
  const hole = findNode(node, ({ value: held }) => held === PROBE && key !== PROBE)
  const isKey = hole && text.slice(hole.keyStart, hole.keyEnd) === PROBE
  const start = hole ? (isKey ? hole.entry : text.indexOf(PROBE, hole.start)) : node.end
  const end = hole ? (isKey ? hole.end : start + PROBE.length) : node.end
  const [before, after] = [text.slice(node.entry, start), text.slice(end, node.end)].map((part) =>
    part.replaceAll(`\n${own}`, `\n${margin}`),
  ) as [string, string]
  return { text: before + after, cursor: before.length }
}
