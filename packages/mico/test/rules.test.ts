import * as api from '@cfg/mico'
import { describeRules, errorOf } from '@cfg/testkit'
import { expect, test } from 'vitest'

describeRules(api, {
  reads: [
    ['', {}],
    ['  a  :  b: c  ', { a: 'b: c' }],
    ['list\n\n - x: y\n\n-z', { list: ['x: y', 'z'] }],
    ['list\na: 1\n- x', { list: [], a: '1', '- x': [] }],
    ['# a: "b"', { '# a': '"b"' }],
    ['a: 1\na\n- 2\n- 3\na: 4', { a: ['1', '2', '3', '4'] }],
    [':', { '': '' }],
  ],
  mistakes: [],
  writes: [
    [{ a: 1, b: null, c: ['x', ''], d: [] }, 'a: 1\nb:\nc\n- x\n-\nd\n'],
    [{ c: ['x'] }, 'c\n  - x\n', { indent: 2 }],
  ],
  refusals: [
    [{ a: { b: 'c' } }, ['a']],
    [{ a: [['x']] }, ['a', 0]],
    [{ 'a:b': 'c' }, ['a:b']],
    [{ a: 'x\ny' }, ['a']],
    [{ 'a\nb': 'x' }, ['a\nb']],
    [{ a: ' x' }, ['a']],
    [{ 'a ': 'x' }, ['a ']],
    [{ a: [], '-b': 'x' }, ['-b']],
  ],
  edits: [
    ['  a :  1\n', ['a'], 2, '  a :  2\n'],
    ['a: 1\nb: 2\n', ['a'], ['x'], 'a\n- x\nb: 2\n'],
    ['a\n  - x\nb: 2\n', ['a', 1], 'y', 'a\n  - x\n  - y\nb: 2\n'],
    ['a: 1\n', ['a', 1], 2, 'a: 1\na: 2\n'],
    ['a\n- x\n', ['a', 0], undefined, 'a\n'],
  ],
  formats: [['  a :1\n\n\n list\n    -x', 'a: 1\n\nlist\n- x\n']],
})

test('mappings keep their order and repeats', () => {
  const mappings = [
    { key: 'a', value: '1' },
    { key: 'list', value: ['x'] },
    { key: 'a', value: '2' },
  ]
  expect(api.stringifyMappings(mappings, 2)).toBe('a: 1\nlist\n  - x\na: 2\n')
  expect(api.parseMappings(api.stringifyMappings(mappings))).toEqual(mappings)
})

test.for([
  [{ key: 'a', value: 'x\nadmin: yes' }],
  [{ key: 'a: b', value: 'x' }],
  [
    { key: 'a', value: [] },
    { key: '-b', value: 'x' },
  ],
])('stringifyMappings refuses %j', (mappings) => {
  expect(errorOf(() => api.stringifyMappings(mappings)).code).toBe('unrepresentable')
})

test('a delete that would turn the next key into an item is refused', () => {
  const text = 'list\na: 1\n-b: 2\n'
  const document = api.parseDocument(text)
  expect(errorOf(() => document.delete(['a'])).code).toBe('unrepresentable')
  expect(`${document}`).toBe(text)
})
