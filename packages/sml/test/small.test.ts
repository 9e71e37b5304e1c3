import { boolean, f64, fromStr, fromStrDebug, i32, option, string, u32, vec } from '@cfg/sml'
import { errorOf, placeOf } from '@cfg/testkit'
import { expect, test, vi } from 'vitest'

const hobbit = (s) => ({
  name: s.path('hobbit::name', string),
  age: s.path('hobbit::age', u32),
  friends: s.path('hobbit::friends::hobbit', vec(hobbit)),
  bicycle: s.path('hobbit::bicycle', option(string)),
})

const read = (text, reader) => fromStr(`a:\n    b: "${text}"`, (s) => s.path('a::b', reader))

test('a recursive hobbit reads from an indented template literal', () => {
  const text = `
    hobbit:
        name: "Frodo"
        age:  "50"
        friends:
            hobbit:
                name:    "Sam"
                age:     "38"
                bicycle: "green"
  `
  expect(fromStr(text, hobbit)).toStrictEqual({
    name: 'Frodo',
    age: 50,
    friends: [{ name: 'Sam', age: 38, friends: [], bicycle: 'green' }],
    bicycle: undefined,
  })
})

test.for([
  ['4294967295', u32, 4294967295],
  ['-2147483648', i32, -2147483648],
  ['1.5e3', f64, 1500],
  ['Yes', boolean, true],
])('%j is read', ([text, reader, value]) => {
  expect(read(text, reader)).toBe(value)
})

test.for([
  ['-1', u32],
  ['1.5', u32],
  ['4294967296', u32],
  ['', u32],
  ['2147483648', i32],
  ['9007199254740993', f64],
  ['maybe', boolean],
])('%j is refused at its place', ([text, reader]) => {
  const error = errorOf(() => read(text, reader))
  expect([error.code, placeOf(error), error.path]).toEqual(['schema', '2:8', ['a', 'b']])
})

test.for([
  ['hobbit:\n    age: "1"', 'not-found 1:1'],
  ['hobbit:\n    name: "a"\n    name: "b"', 'duplicate-key 3:5'],
])('%j is a located error', ([text, found]) => {
  const error = errorOf(() => fromStr(text, hobbit))
  expect(`${error.code} ${placeOf(error)}`).toBe(found)
})

test('fromStrDebug prints the report before it throws', () => {
  const printed = vi.spyOn(console, 'error').mockImplementation(() => {})
  const error = errorOf(() => fromStrDebug('hobbit:\n  name: "a"', hobbit))
  expect(printed.mock.calls).toEqual([[error.report()]])
  printed.mockRestore()
})
