import { Readable } from 'node:stream'
import { format, load, loads, parse, parseDocument, stringify } from '@cfg/nestedtext'
import { errorOf, placeOf } from '@cfg/testkit'
import { expect, test } from 'vitest'

const lower = { normalizeKey: (key) => key.toLowerCase() }

test('normalizeKey gets each key with the path above it', () => {
  const seen = []
  const normalizeKey = (key, path) => seen.push([key, path]) && key.toLowerCase()
  expect(parse('A:\n  -\n    {B: [{C: 1}]}\n: D\n  > 2', { normalizeKey })).toEqual({
    a: [{ b: [{ c: '1' }] }],
    d: '2',
  })
  expect(seen).toEqual([
    ['A', []],
    ['B', ['a', 0]],
    ['C', ['a', 0, 'b', 0]],
    ['D', []],
  ])
})

test('duplicates are found after it, and the text stays as written', () => {
  const error = errorOf(() => parse('Port: 1\nPORT: 2', lower))
  expect([error.code, placeOf(error), placeOf(error.issues[0].related)]).toEqual([
    'duplicate-key',
    '2:1',
    '1:1',
  ])
  expect(`${parseDocument('Port: 1\n', lower).set(['port'], 2)}`).toBe('Port: 2\n')
  expect(format('{Port: 1}', lower)).toBe('{Port: 1}\n')
})

test('a function for onDuplicate renames or drops', () => {
  const text = 'a: 1\na: 2\na: 3'
  expect(parse(text, { onDuplicate: (key) => `${key}_` })).toEqual({ a: '1', a_: '2', a__: '3' })
  expect(parse(text, { onDuplicate: () => undefined })).toEqual({ a: '1' })
  expect(placeOf(errorOf(() => parse(text, { onDuplicate: () => 'b' })))).toBe('3:1')
})

test('sortKeys takes a comparator', () => {
  expect(stringify({ a: 1, c: 2, b: 3 }, { sortKeys: (a, b) => b.localeCompare(a) })).toBe(
    'c: 2\nb: 3\na: 1\n',
  )
})

test("loads and load take options, and the top 'str'", async () => {
  expect([loads('> a', 'str'), loads('', { top: 'str' })]).toEqual(['a', ''])
  expect(await load(Readable.from(['A: 1']), { top: 'dict', ...lower })).toEqual(
    new Map([['a', '1']]),
  )
})
