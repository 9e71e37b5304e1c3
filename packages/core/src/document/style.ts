import type { Node } from '../read/node.js'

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
