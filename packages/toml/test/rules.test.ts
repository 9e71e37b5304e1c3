import { errorOf, placeOf } from '@cfg/testkit'
import { decode, diagnose, parse, parseDocument } from '@cfg/toml'
import { expect, test } from 'vitest'
import { z } from 'zod'

test.for([
  ['[a]\nx = 1\n\n[b]\ny = 2\n', ['a', 'z'], 3, '[a]\nx = 1\nz = 3\n\n[b]\ny = 2\n'],
  ['[a]\nx = 1\n', ['top'], 3, 'top = 3\n\n[a]\nx = 1\n'],
  ['a.x = 1\nb = 2\n', ['a', 'y'], 3, 'a.x = 1\na.y = 3\nb = 2\n'],
  ['[t.a]\nx = 1\n\n[u]\n', ['t', 'b'], { y: 2 }, '[t.a]\nx = 1\n\n[t.b]\ny = 2\n\n[u]\n'],
  ["a = 'x' # c\n", ['a'], 'y', "a = 'y' # c\n"],
  ['a = [\n  1,\n]\n', ['a', 1], 2, 'a = [\n  1,\n  2,\n]\n'],
])('%j, set at %j', ([text, path, value, expected]) => {
  expect(`${parseDocument(text).set(path, value)}`).toBe(expected)
})

test.for([
  ['a = """x\ry"""\n', '1:9'],
  ['a = "x\nb = 1\n', '1:5'],
  ['a =\u00a01\n', '1:4'],
  ['a = 1\na = 2\n', '2:1'],
])('%j is refused at %s', ([text, place]) => {
  expect(placeOf(errorOf(() => parse(text)))).toBe(place)
})

test('diagnose gives every mistake', () => {
  expect(
    diagnose('a = yes\nb = 1\nc = "x\n[d\ne = 1\n').map(({ location }) => location.line),
  ).toEqual([1, 3, 4])
})

test('a schema converts a date and an integer', () => {
  const schema = z.object({ day: z.date(), big: z.bigint() })
  expect(decode('day = 2024-01-02\nbig = 5\n', schema)).toEqual({
    day: new Date('2024-01-02'),
    big: 5n,
  })
})
