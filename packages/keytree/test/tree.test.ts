import { KeyTree, KeyTreeString, parse, u32 } from '@cfg/keytree'
import { errorOf, placeOf } from '@cfg/testkit'
import { expect, test } from 'vitest'

const hobbit = (tree) => ({
  name: tree.value('hobbit::name'),
  age: tree.value('hobbit::age', u32),
  friends: tree.vecAt('hobbit::friends::hobbit', hobbit),
  bicycle: tree.optValue('hobbit::bicycle'),
})

const tree = KeyTree.parse(`
    hobbit:
        name:   Frodo
        age:    50
        nick:   Underhill
        nick:   Ring-bearer
        friends:
            hobbit:
                name:    Sam
                age:     38
                bicycle: green
`)

test('a recursive hobbit reads from an indented template literal', () => {
  const sam = { name: 'Sam', age: 38, friends: [], bicycle: 'green' }
  expect(hobbit(tree)).toStrictEqual({ name: 'Frodo', age: 50, friends: [sam], bicycle: undefined })
  expect(tree.at('hobbit::friends::hobbit', hobbit)).toEqual(sam)
  expect(tree.optAt('hobbit::friends::hobbit', hobbit)).toEqual(sam)
  expect(tree.optAt('hobbit::foes', hobbit)).toBeUndefined()
  expect(tree.values('hobbit::nick')).toEqual(['Underhill', 'Ring-bearer'])
})

test.for([
  ['not-found 2:5', () => tree.value('hobbit::height')],
  ['not-found 2:5', () => tree.at('hobbit::foes', hobbit)],
  ['duplicate-key 6:9', () => tree.value('hobbit::nick')],
  ['duplicate-key 6:9', () => tree.optValue('hobbit::nick')],
  ['schema 3:17', () => tree.value('hobbit::name', u32)],
])('a lookup fails with %s', ([found, look]) => {
  const error = errorOf(look)
  expect(`${error.code} ${placeOf(error)}`).toBe(found)
})

test.for(['-1', '1.5', '4294967296', ''])('u32 refuses %j at its place', (text) => {
  const error = errorOf(() => KeyTree.parse(`a: ${text}`).value('a', u32))
  expect(placeOf(error)).toBe(text ? '1:4' : '1:3')
})

test('the builder lines values up, and adds no final line break', () => {
  const friend = new KeyTreeString().pushKey(0, 'pal').pushKeyValue(1, 'age', 38)
  const built = new KeyTreeString()
    .pushComment(0, 'made')
    .pushKey(0, 'hobbit')
    .pushOptValue(1, 'bicycle', undefined)
    .pushOptValue(1, 'name', 'Frodo')
    .pushKeyTree(1, friend)
  expect(`${built}`).toBe('// made\nhobbit:\n    name:       Frodo\n    pal:\n        age:    38')
  expect(parse(`${built}`)).toEqual({ hobbit: { name: 'Frodo', pal: { age: '38' } } })
  expect(`${new KeyTreeString({ align: false }).pushKeyValue(0, 'key', 1)}`).toBe('key: 1')
})

test.for([
  ['pushKeyValue', 1, 'a', 'x\nadmin: yes'],
  ['pushKeyValue', 1, 'a', ' x'],
  ['pushKeyValue', 1, 'admin: yes\na', 'x'],
  ['pushKey', 1, '// a'],
  ['pushKey', 2, 'a'],
  ['pushComment', 1, 'x\radmin: yes'],
])('%s refuses %j %j %j, and adds nothing', ([method, ...args]) => {
  const builder = new KeyTreeString().pushKey(0, 'top')
  expect(errorOf(() => builder[method](...args)).code).toBe('unrepresentable')
  expect(`${builder}`).toBe('top:')
})

test('any function of text is a reader, and its NaN or error is located', () => {
  const tree = KeyTree.parse('a:\n    n: many\n    m: 5\n')
  expect([tree.value('a::m', Number), tree.values('a::m', BigInt)]).toEqual([5, [5n]])
  for (const method of ['value', 'optValue', 'values']) {
    for (const reader of [Number, BigInt]) {
      expect(errorOf(() => tree[method]('a::n', reader))).toMatchObject({
        code: 'schema',
        path: ['a', 'n'],
        location: { line: 2, column: 8 },
      })
    }
  }
  expect(errorOf(() => tree.value('a::n', BigInt)).cause).toBeInstanceOf(SyntaxError)
})
