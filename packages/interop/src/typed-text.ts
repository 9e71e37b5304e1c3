// Text that takes the place of a value, in a format that has types.

import { CfgError, type Issue } from '@cfg/core'
import { toBoolean, toNumber } from '@cfg/core/internal'
import { type Node, Numeral, Unquoted } from '@cfg/core/internal-kit'
import { isDateTime } from '@cfg/toml/internal'
import { hasType, isOldBoolean, TIMESTAMP, type YamlNode } from '@cfg/yaml/internal'
import { FORMATS, type Format } from './formats.js'
import { exactData, plainScalar, readText } from './tree.js'

export const isNumber = (value: unknown): value is number | bigint =>
  typeof value === 'number' || typeof value === 'bigint'

export const isDate = (text: string): boolean => TIMESTAMP.test(text) || isDateTime(text)

/** Whether text is empty, or looks like a number in any spelling, a boolean, null or a date. */
export const looksTyped = (text: string): boolean =>
  hasType(text) || toNumber(text) !== undefined || toBoolean(text) !== undefined || isDate(text)

/** A scalar as it stands in its file. That of an alias stands at its anchor. */
export function spellingOf(node: Node): string {
  const { source, start, end } = node.aliasOf ?? node
  return source.text.slice(start, end)
}

export function isBinary(node: Node): boolean {
  const { source, tagSpan, tag } = node.aliasOf ?? node
  return !tag && !!tagSpan && /binary>?$/.test(source.text.slice(tagSpan.start, tagSpan.end))
}

/** The number that `text` spells in a format, with that spelling. `near` is a node of the file. */
export function numberIn(format: Format, text: string, near: Node): unknown {
  if (!/^[-+.\w:]+$/.test(text)) return undefined
  const yamlVersion = (near as YamlNode).isOld ? '1.1' : undefined
  const file = format.stringify({ a: { b: 0 } }).replace('0', text)
  try {
    const data = exactData(readText(format, file, { exact: true, yamlVersion }).root)
    const value = (data as Map<string, Map<string, unknown>>).get('a')?.get('b')
    return isNumber(plainScalar(value)) ? value : undefined
  } catch (error) {
    if (error instanceof CfgError) return undefined
    throw error
  }
}

/** `text` with the type of the scalar `old`, or `undefined` if it cannot have that type. */
export function typedAs(format: Format, old: Node, text: string): unknown {
  const value = plainScalar(old.value)
  const written = spellingOf(old)
  if (typeof value === 'boolean') return toBoolean(text)
  if (value === null) return /^(null|~)$/.test(text) ? null : undefined
  if (isNumber(value)) {
    // Whoever types 0600 for a mode means it in the base of the old one.
    const isMode = written.startsWith('0o') && /^0[0-7]+$/.test(text)
    return numberIn(format, isMode ? `0o${text.slice(1)}` : text, old)
  }
  if (typeof value !== 'string') return undefined
  const staysDate = format === FORMATS.yaml && TIMESTAMP.test(written) && TIMESTAMP.test(text)
  return staysDate ? new Unquoted('yaml', text) : text
}

/** Whether a number such as `1.10` reads as other digits. A mode or a price that follows another is meant so. */
export const losesZero = (old: Node, value: unknown): value is Numeral =>
  value instanceof Numeral && /^\d+\.\d+0$|^0\d+$/.test(value.text) && !/^0/.test(spellingOf(old))

/** A warning, if what `typedAs` gave may not be what was meant. */
export function aboutTyped(old: Node, value: unknown): Pick<Issue, 'reason' | 'hint'> | undefined {
  const written = spellingOf(old)
  if (losesZero(old, value)) {
    return {
      reason: `${value.text} is a number, and reads as ${value.value}.`,
      hint: `If it is text, such as a version, give it as JSON: --json '"${value.text}"'.`,
    }
  }
  if (typeof value !== 'string' || !isOldBoolean(written) || !isOldBoolean(value)) return undefined
  return value === written
    ? undefined
    : {
        reason: `${written} was text in YAML 1.2, so ${value} is written in quotes.`,
        hint: 'If it is a boolean, as it is to Ansible and Helm, add --yaml-version 1.1.',
      }
}
