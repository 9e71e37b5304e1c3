// Text on one side of an update, and a typed value on the other.

import type { Issue } from '@cfg/core'
import { looksLikeFloat, spelled, toBoolean, toNumber } from '@cfg/core/internal'
import { type Node, Numeral, Unquoted } from '@cfg/core/internal-kit'
import { isOldBoolean } from '@cfg/yaml/internal'
import { FORMATS, type Format } from '../formats.js'
import { readable } from '../migrate/source-data.js'
import { exactScalar, plainScalar } from '../tree.js'
import {
  isBinary,
  isDate,
  isNumber,
  losesZero,
  numberIn,
  spellingOf,
  typedAs,
} from '../typed-text.js'

/** The scalar that converting a node to an untyped format would write. */
export function textOf(node: Node): string {
  if (typeof node.value === 'string') return node.value
  const exact = exactScalar(node.aliasOf ?? node)
  const value = readable(exact instanceof Unquoted ? exact.value : exact)
  return value instanceof Numeral ? value.text : `${value ?? ''}`
}

const isWhole = (text: string): boolean => /^[-+]?\d+$/.test(text)

/** `text` as a number to replace `old`, in any spelling that the format or a schema reads. */
function numberFor(format: Format, old: Node, text: string): unknown {
  const wasFloat = looksLikeFloat(spellingOf(old)) && /\d/.test(spellingOf(old))
  const wanted = wasFloat && isWhole(text) ? `${text}.0` : text
  const decimal = toNumber(wanted)
  const own = typedAs(format, old, wanted)
  if (own !== undefined || !Number.isFinite(decimal)) return own
  const isLarge = isWhole(wanted) && !Number.isSafeInteger(decimal)
  return spelled(isLarge ? BigInt(wanted) : (decimal as number), wanted)
}

/** Whether `text` says what the typed scalar `node` does, so that neither need change. */
export function standsFor(text: string, node: Node, format: Format): boolean {
  if (text === textOf(node)) return true
  const value = plainScalar(node.value)
  const written = spellingOf(node)
  if (typeof value === 'boolean') return toBoolean(text) === value
  if (!isNumber(value)) return false
  if (text === written) return true
  if (`${plainScalar(numberFor(format, node, text))}` !== `${value}`) return false
  // From 3.1 to 3.10 is a change, if the format can show it.
  const isRespelled =
    !!format.syntax.traits.keepsSpelling &&
    [text, written].every((one) => toNumber(one) === Number(value)) &&
    !(isWhole(text) && looksLikeFloat(written)) &&
    numberIn(format, text, node) !== undefined
  return !isRespelled
}

export interface Retyped {
  value: unknown
  doubt?: Pick<Issue, 'reason' | 'hint'> | undefined
}

/** Other text in the place of the scalar `old`: with its type if it can have that, and else as text. */
export function retyped(format: Format, old: Node, text: string): Retyped {
  const was = plainScalar(old.value)
  const written = spellingOf(old)
  const asText = (kind: string): Retyped => ({
    value: text,
    doubt: { reason: `it was ${kind}, and is now text.` },
  })
  if (typeof was === 'boolean')
    return toBoolean(text) === undefined ? asText('a boolean') : { value: toBoolean(text) }
  if (isNumber(was)) {
    const value = numberFor(format, old, text)
    if (value === undefined) return asText('a number')
    if (!losesZero(old, value)) return { value }
    const hint = `If it is text, such as a version, put it in quotes in ${old.source.name ?? 'the output'}.`
    return {
      value,
      doubt: { reason: `${value.text} is a number, and reads as ${value.value}.`, hint },
    }
  }
  // Whoever reads `no` as a boolean must read its successor as one too.
  if (format === FORMATS.yaml && isOldBoolean(written)) {
    if (isOldBoolean(text)) return { value: new Unquoted('yaml', text) }
    if (/^(true|false)$/.test(text)) return { value: text === 'true' }
  }
  if (isDate(written) && !isDate(text)) return asText('a date')
  if (isBinary(old) && !BASE64.test(text)) return asText('!!binary')
  return { value: typedAs(format, old, text) ?? text }
}

const BASE64 = /^([a-z\d+/]{4})*([a-z\d+/]{2}[a-z\d+/=]=)?$/i
