import type { Issue } from '@cfg/core'
import { toNumber } from '@cfg/core/internal'
import { guardStack, type Node, Numeral, Unquoted } from '@cfg/core/internal-kit'
import { TYPED_KEY, withUnquotedKeys } from '../convert/as-written.js'
import { exactScalar } from '../tree.js'

/** A number that conversion could not read back, such as `0x1F`, is written in decimal. */
export function readable(value: unknown): unknown {
  if (!(value instanceof Numeral) || toNumber(value.text) === Number(value.value)) return value
  return Number.isFinite(Number(value.value))
    ? new Numeral(value.value, `${value}`, value.isFloat)
    : value
}

/**
 * The data to migrate. What YAML leaves unquoted is marked, for a schema to remember. If there is
 * to be none, it gets a warning in `unmarked`.
 */
export function sourceData(root: Node, isYaml: boolean, unmarked?: Issue[]): unknown {
  const { source } = root
  function staysUnquoted(text: string, offset: number): boolean {
    const reason = `some readers give ${text} a type, and it comes back in quotes, as text.`
    unmarked?.push({ code: 'unrepresentable', reason, ...source.place(offset) })
    return !unmarked
  }
  function copy(node: Node): unknown {
    const { value } = node
    if (Array.isArray(value)) return value.map(copy)
    if (isYaml && value instanceof Unquoted) {
      if (unmarked && typeof value.value !== 'string') return readable(value.value)
      return staysUnquoted(value.text, node.start) ? new Unquoted('yaml', value.text) : value.text
    }
    if (!(value instanceof Map)) return readable(exactScalar(node))
    const entries = [...(value as Map<string, Node>)]
    const keys = entries.flatMap(([key, { keyStart }]) => {
      const isUnquoted = isYaml && TYPED_KEY.test(key) && source.text.startsWith(key, keyStart)
      return isUnquoted && staysUnquoted(key, keyStart) ? key : []
    })
    return withUnquotedKeys(new Map(entries.map(([key, child]) => [key, copy(child)])), keys)
  }
  return guardStack(() => copy(root), source.name)
}
