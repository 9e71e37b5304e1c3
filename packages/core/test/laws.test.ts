import { asText, describeLaws, dictOf, mapValues, treeOf, trimmedText } from '@cfg/testkit'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as api from './brace'

const key = fc.constantFrom('a', 'b', 'name', 'x-1', 'é', '10', '__proto__')
const value = treeOf(key, trimmedText, 2)

function settle(data) {
  if (Array.isArray(data)) return data.map(settle)
  return data instanceof Map ? mapValues(data, settle) : asText(data)
}

test.for([
  ['host   =  x\n', 'y', 'host   =  y\n'],
  ['host=x\n', 'y', 'host=y\n'],
  ['host =\n', 'y', 'host = y\n'],
])('the example keeps the spacing of %j', ([text, value, expected]) => {
  expect(`${api.parseDocument(text).set(['host'], value)}`).toBe(expected)
})

describeLaws({
  api,
  data: dictOf(key, value),
  key,
  value,
  layouts: [{}],
  settle,
  comments: [';', '*'],
  reindent: (line, odd) => odd + line,
  handwritten: ['a=1\nb   {\nc[\n=x\n{\n}\n]\n}\nd =\n'],
})
