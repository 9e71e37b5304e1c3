import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { checkLossless, checkOutcome, describeWith, errorOf } from '@cfg/testkit'
import * as toml from '@cfg/toml'
import { expect, test } from 'vitest'

/** Cases that the suite refuses and we read, with the reason. */
const DIFFERENT = {
  'invalid/encoding/utf16-bom': 'UTF-16 is read by its byte-order mark',
}

/** A date in one spelling, since it reads as the text that was written. */
const instant = (text) =>
  text
    .toUpperCase()
    .replace(/(?<=^\d{4}-\d\d-\d\d) /, 'T')
    .replace(/(?<=(^|T)\d\d:\d\d)(?!:)/, ':00')
    .replace(/(\.\d*?)0+(?!\d)/, '$1')

function scalarOf({ type, value }) {
  if (type === 'integer')
    return Number.isSafeInteger(Number(value)) ? Number(value) + 0 : BigInt(value)
  if (type === 'float') return Number(value.replace('inf', 'Infinity'))
  if (type === 'bool') return value === 'true'
  return type === 'string' ? value : expect.toSatisfy((text) => instant(text) === instant(value))
}

function dataOf(described) {
  if (Array.isArray(described)) return described.map(dataOf)
  if (typeof described.type === 'string' && typeof described.value === 'string')
    return scalarOf(described)
  return Object.fromEntries(Object.entries(described).map(([key, child]) => [key, dataOf(child)]))
}

describeWith('TOML_SUITE', 'the official TOML suite', (folder) => {
  const cases = JSON.parse(readFileSync(join(folder, 'cases.json'), 'utf8'))
  const bytesOf = (one) => (one.base64 ? Buffer.from(one.base64, 'base64') : Buffer.from(one.toml))

  test('every valid case gives its data, and writes back', () => {
    for (const one of cases.filter(({ data }) => data)) {
      const data = toml.parse(bytesOf(one), { source: one.name })
      expect.soft(data, one.name).toEqual(dataOf(one.data))
      expect(toml.parse(toml.stringify(data)), one.name).toEqual(data)
      checkLossless({ api: toml }, one.toml)
    }
  })

  test('every invalid case is refused at a place, but for those that must differ', () => {
    const invalid = cases.filter(({ data }) => !data)
    const read = invalid.filter((one) => !toml.diagnose(bytesOf(one)).length)
    expect(read.map(({ name }) => name)).toEqual(Object.keys(DIFFERENT))
    for (const one of invalid.filter(({ name }) => !DIFFERENT[name])) {
      expect(errorOf(() => toml.parse(bytesOf(one))).location, one.name).toBeDefined()
      if (one.toml) checkOutcome({ api: toml }, one.toml)
    }
  })
})
