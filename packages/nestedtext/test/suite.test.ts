import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as api from '@cfg/nestedtext'
import { checkFormat, checkLossless, describeWith, errorOf } from '@cfg/testkit'
import { expect, test } from 'vitest'

const OPTION_SETS = [
  {},
  { indent: 1 },
  { sortKeys: true },
  { width: 40 },
  { indent: 2, width: 999 },
]

function plain(value) {
  if (Array.isArray(value)) return value.map(plain)
  if (!(value instanceof Map)) return value
  return Object.fromEntries([...value].map(([key, child]) => [key, plain(child)]))
}

describeWith('NESTEDTEXT_SUITE', 'the official NestedText suite', (folder) => {
  const read = (name) => readFileSync(join(folder, name))
  const cases = Object.entries(JSON.parse(read('tests.json')).load_tests).map(([name, given]) => ({
    name,
    input: Buffer.from(given.load_in, 'base64'),
    output: given.load_out,
    failure: given.load_err,
  }))
  const errors = cases.filter(({ failure }) => failure.message)
  const documents = cases.filter(({ failure }) => !failure.message)

  test('has 80 documents and 68 errors', () => {
    expect([documents.length, errors.length]).toEqual([80, 68])
  })

  test.for(errors)('$name is refused as the reference refuses it', ({ input, failure }) => {
    const error = errorOf(() => api.loads(input))
    expect(error).toBeInstanceOf(api.NestedTextError)
    const { message, line, lineno, colno } = error
    expect({ message, line, lineno, colno }).toMatchObject(failure)
  })

  test.for(documents)('$name is read, written and formatted', ({ input, output }) => {
    const data = api.loads(input)
    expect(plain(data)).toEqual(output)
    for (const options of OPTION_SETS) expect(api.loads(api.dumps(data, options))).toEqual(data)
    const text = input.toString()
    checkLossless({ api }, text)
    checkFormat({ api }, text)
    const comments = (document) =>
      document.match(/(?<=^\ufeff? *)#.*/gm)?.map((line) => line.trim())
    expect(comments(api.format(text))).toEqual(comments(text))
  })

  test('its own source reads as the reference reads it', () => {
    expect(api.parse(read('tests.nt'))).toEqual(JSON.parse(read('tests.nt.expected.json')))
  })
})
