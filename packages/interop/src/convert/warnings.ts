import type { Issue, Path } from '@cfg/core'
import { aboutPath, type Node, Numeral } from '@cfg/core/internal'
import { exactScalar } from '../tree.js'

/** The first repeat of each key that other keys stand between. Data gathers them in one list. */
function regrouped(entries: Map<string, Node>): [key: string, first: Node, repeat: Node][] {
  if (![...entries.values()].some((node) => node.gathered)) return []
  const written = [...entries]
    .flatMap(([key, node]) =>
      (node.gathered ? (node.others ?? (node.value as Node[])) : [node]).map((one) => ({
        key,
        one,
      })),
    )
    .sort((a, b) => a.one.entry - b.one.entry)
  const firsts = new Map<string, Node | undefined>()
  return written.flatMap(({ key, one }, index) => {
    if (!firsts.has(key)) firsts.set(key, one)
    const first = firsts.get(key)
    if (!first || first === one || written[index - 1]?.key === key) return []
    firsts.set(key, undefined)
    return [[key, first, one]]
  })
}

/** What a conversion keeps as data, though it may not mean the same afterwards. */
export function conversionWarnings(root: Node, base: Path, toTyped: boolean): Issue[] {
  const warnings: Issue[] = []
  const path = [...base]
  // A YAML alias shares its anchor's nodes.
  const seen = new Set<unknown>()

  function warn(node: Node, at: number, where: Path, reason: string, more: Partial<Issue>): void {
    const place = node.source.place(at)
    warnings.push({
      code: 'unrepresentable',
      reason: aboutPath(where, reason),
      path: where,
      ...place,
      ...more,
    })
  }

  function visit(node: Node): void {
    const value = exactScalar(node)
    if (typeof value !== 'object' || seen.has(value)) return
    seen.add(value)
    if (toTyped && value instanceof Numeral && /^[-+]?0_*\d/.test(value.text)) {
      const hint = 'If it is text, such as a postal code or a file mode, put it in quotes.'
      warn(node, node.start, [...path], `${value.text} is written as the number ${value}.`, {
        hint,
      })
    }
    if (!(value instanceof Map) && !Array.isArray(value)) return
    for (const [key, first, repeat] of value instanceof Map ? regrouped(value) : []) {
      const reason = 'this repeat moves up to the first, past the other keys between them.'
      const hint = 'If their order matters, check the result.'
      warn(repeat, repeat.entry, [...path, key], reason, {
        hint,
        related: first.source.place(first.entry),
      })
    }
    for (const [step, child] of value.entries()) {
      path.push(step)
      visit(child)
      path.pop()
    }
  }
  visit(root)
  return warnings
}
