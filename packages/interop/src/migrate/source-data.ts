import type { Issue } from '@cfg/core'
import { toNumber } from '@cfg/core/internal'
import { guardStack, type Node, Numeral } from '@cfg/core/internal-kit'
import { PlainDate, TYPED_KEY, withPlainKeys, YAML_DATE } from '../foreign/yaml-plain.js'
import { exactScalar } from '../tree.js'

/** A number that conversion could not read back, such as `0x1F`, is written in decimal. */
function readable(value: unknown): unknown {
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
  function isPlain(text: string, offset: number, looks: RegExp): boolean {
    if (!isYaml || !looks.test(text) || !source.text.startsWith(text, offset)) return false
    const reason = `some readers give ${text} a type, and it comes back in quotes, as text.`
    unmarked?.push({ code: 'unrepresentable', reason, ...source.place(offset) })
    return !unmarked
  }
  function copy(node: Node): unknown {
    const { value } = node
    if (Array.isArray(value)) return value.map(copy)
    if (typeof value === 'string' && isPlain(value, node.start, YAML_DATE))
      return new PlainDate(value)
    if (!(value instanceof Map)) return readable(exactScalar(node))
    const entries = [...(value as Map<string, Node>)]
    const plain = entries.flatMap(([key, { keyStart }]) =>
      isPlain(key, keyStart, TYPED_KEY) ? key : [],
    )
    return withPlainKeys(new Map(entries.map(([key, child]) => [key, copy(child)])), plain)
  }
  return guardStack(() => copy(root), source.name)
}
