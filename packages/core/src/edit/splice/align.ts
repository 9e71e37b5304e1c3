import type { Node } from '../../base/read/node.js'
import { type Splice, splice } from './splices.js'

const GAP = /^([ \t]*)(:|=|>>|)([ \t]*)$/

/**
 * A new entry up to its value, with the operator and alignment of its `siblings`. `plain` is what
 * follows the key when they set no example.
 */
export function headLike(
  text: string,
  siblings: readonly Node[],
  key: string,
  plain: string,
): string {
  const gapOf = (node: Node): string => text.slice(node.keyEnd, node.start)
  const models = siblings.filter(
    (node) => node.keyStart >= 0 && node.end > node.start && GAP.test(gapOf(node)),
  )
  const aligned = models.findLast((node) => gapOf(node).includes('  '))
  const model = aligned ?? models.at(-1)
  if (!model) return key + plain
  if (!aligned) return key + gapOf(model)

  const [, before = '', operator = '', after = ''] = GAP.exec(gapOf(model)) as RegExpExecArray
  const width = model.start - model.entry
  if (!before.includes('  ')) return `${key}${before}${operator} `.padEnd(width)
  return `${key} `.padEnd(width - operator.length - after.length) + operator + after
}

/** Replaces a key. A value that is padded into a column stays there, if the key leaves room. */
export function respellKey(
  text: string,
  { keyStart, keyEnd, start, end }: Node,
  key: string,
): Splice {
  const gap = start > keyEnd && end > start ? text.slice(keyEnd, start) : ''
  const padding = GAP.test(gap) ? / {2,}/.exec(gap) : null
  if (!padding) return splice(keyStart, keyEnd, key)
  const width = Math.max(1, padding[0].length + keyEnd - keyStart - key.length)
  const before = gap.slice(0, padding.index)
  return splice(
    keyStart,
    keyEnd + before.length + padding[0].length,
    key + before + ' '.repeat(width),
  )
}
