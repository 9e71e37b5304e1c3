import { diagnose, parse, parseDocument } from '@cfg/json'
import { errorOf, placeOf } from '@cfg/testkit'
import { expect, test } from 'vitest'

test.for([
  ['{"a":1}', ['b'], 2, '{"a":1,"b":2}'],
  ['{ "a": 1 }\n', ['b'], 2, '{ "a": 1, "b": 2 }\n'],
  ['{\r\n  "a": 1 // c\r\n}', ['b'], 2, '{\r\n  "a": 1, // c\r\n  "b": 2\r\n}'],
  ['{\n\t"a": [1, 2] /* c */,\n}\n', ['a', 2], 3, '{\n\t"a": [1, 2, 3] /* c */,\n}\n'],
])('%j, set at %j', ([text, path, value, expected]) => {
  expect(`${parseDocument(text, { jsonc: true }).set(path, value)}`).toBe(expected)
})

test.for([
  ['{"a": 1 // c\n}', '1:9'],
  ['[1,]', '1:3'],
])('%j needs jsonc', ([text, place]) => {
  expect(placeOf(errorOf(() => parse(text)))).toBe(place)
  expect(diagnose(text, { jsonc: true })).toEqual([])
})

test('diagnose gives every mistake', () => {
  const text = '{\n"a": tru,\n"b": 1\n"c": \'x\',\n"d": 2\n}'
  expect(diagnose(text).map(({ location }) => location.line)).toEqual([2, 3, 4])
})
