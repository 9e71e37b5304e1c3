import { CfgError } from '@cfg/core'
import { errorOf } from '@cfg/testkit'
import { expect, test } from 'vitest'
import { formatPath } from '../src/base/errors/path'
import { IndexedSource } from '../src/base/text/indexed-source'
import { columnAt, markerPattern } from '../src/base/text/lines'
import { nearest } from '../src/base/text/nearest'
import { Source } from '../src/base/text/source'
import { parse, stringify } from './brace'

test.for([
  ['ab', 1, [1, 2]],
  ['a\nb', 2, [2, 1]],
  ['a\r\nb\rc', 5, [3, 1]],
  [`${'x\n'.repeat(2000)}y`, 4001, [2001, 2]],
])('a place is the same with an index and without (%#)', ([text, offset, [line, column]]) => {
  for (const Kind of [Source, IndexedSource])
    expect(new Kind(text).locate(offset)).toEqual({ line, column, offset })
})

test.for([
  ['\ufeffa = é', {}],
  [Buffer.from('a = é'), {}],
  [Buffer.from('\ufeffa = é', 'utf16le'), {}],
  [Buffer.from('a = é', 'latin1'), { encoding: 'windows-1252' }],
])('input is decoded (%#)', ([input, options]) => {
  expect(parse(input, options)).toEqual({ a: 'é' })
})

test.for([
  [Buffer.from('a = \xff', 'latin1'), {}, 'encoding', 5],
  ['a = 1', { maxSize: 4 }, 'too-large', undefined],
  ['a {\n}', { maxDepth: 1 }, 'too-deep', 3],
  ['a = 1\n a = 2', {}, 'duplicate-key', 2],
  [1, {}, 'invalid-argument', undefined],
])('%j with %j is %s', ([input, options, code, column]) => {
  const error = errorOf(() => parse(input, options))
  expect([error instanceof CfgError, error.code, error.location?.column]).toEqual([
    true,
    code,
    column,
  ])
})

test('a report quotes the line harmlessly, and the error itself holds none of it', () => {
  const error = errorOf(() => parse('a = 1\nb \x1bsecret', { source: 'f' }))
  expect(error.report()).toBe(
    'f:2:3: expected =, { or [.\n  2 | b ␛secret\n    |   ^\n  hint: A bracket must end its line.',
  )
  expect(JSON.stringify(error) + error.stack).not.toContain('secret')
})

test.for([
  [
    { b: 1, a: new Date(0) },
    { sortKeys: true, eol: '\r\n' },
    'a = 1970-01-01T00:00:00.000Z\r\nb = 1\r\n',
  ],
  [
    new Map([
      [1, null],
      ['gone', undefined],
    ]),
    {},
    '1 =\n',
  ],
])('writing follows its options (%#)', ([data, options, text]) => {
  expect(stringify(data, options)).toBe(text)
})

test('a refusal names its path', () => {
  expect(errorOf(() => stringify({ a: [new Set()] }))).toMatchObject({
    code: 'unrepresentable',
    path: ['a', 0],
  })
  expect(formatPath(['a', 0, 'b.c'])).toBe('a[0]["b.c"]')
})

test.for([
  ['prot', 'port'],
  ['LogLevel', 'log-level'],
  ['other', undefined],
])('%s is nearest to %s', ([given, meant]) => {
  expect(nearest(given, ['port', 'log-level'])).toBe(meant)
})

test('a marker is no pattern, and a tab reaches the next fourth column', () => {
  expect('a*b(*c.'.match(RegExp(markerPattern(['(*', '*']), 'g'))).toEqual(['*', '(*'])
  expect(RegExp(markerPattern([])).test('a')).toBe(false)
  expect(columnAt('x\n \ta', 4)).toBe(4)
})

test("an error's issues can be copied, serialized and replaced, like a field", () => {
  const issues = [{ code: 'syntax', reason: 'a.' }]
  const error = new CfgError(issues)
  expect([{ ...error }.issues, JSON.parse(JSON.stringify(error)).issues]).toEqual([issues, issues])
  error.issues = []
  expect(error.issues).toEqual([])
})
