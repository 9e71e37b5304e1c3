import { errorOf } from '@cfg/testkit'
import { expect, test } from 'vitest'
import { format, parseDocument } from './brace'

const LIST = 'l [\n  ; A.\n  = a\n  * B.\n  = b\n]\n'

test.for([
  ['; A.\na = 1\n', (d) => d.set(['a'], 2), '; A.\na = 2\n'],
  ['a = 1\r\n', (d) => d.set(['b', 'c'], 2), 'a = 1\r\nb {\r\n  c = 2\r\n}\r\n'],
  [LIST, (d) => d.set(['l'], ['b', 'a']), 'l [\n  * B.\n  = b\n  ; A.\n  = a\n]\n'],
  [LIST, (d) => d.insert(['l', 1], 'x'), LIST.replace('  *', '  = x\n  *')],
  [LIST, (d) => d.delete(['l', 0], { comments: true }), 'l [\n  * B.\n  = b\n]\n'],
  ['* A.\na = 1\nb = 2\n', (d) => d.delete(['a']), '* A.\n\nb = 2\n'],
  ['* A.\na = 1\n', (d) => d.rename(['a'], 'z').setComment(['z'], 'Z.'), '* Z.\nz = 1\n'],
  [';:schema s\na = 1\n', (d) => d.delete(['a'], { comments: true }), ';:schema s\n'],
  [
    'l [\n  {\n    id = 2\n  }\n]\n',
    (d) => d.set(['l', { id: 2 }, 'id'], 3),
    'l [\n  {\n    id = 3\n  }\n]\n',
  ],
])('an edit of %j (%#)', ([text, edit, result]) => {
  const document = parseDocument(text)
  edit(document)
  expect(document.toString()).toBe(result)
})

test.for([
  [(d) => d.set(['a'], 'two\nlines'), 'unrepresentable'],
  [(d) => d.set(['a', 'b'], 1), 'not-found'],
  [(d) => d.rename(['a'], 'b'), 'duplicate-key'],
  [(d) => d.delete([]), 'invalid-argument'],
])('a refusal changes nothing (%#)', ([edit, code]) => {
  const document = parseDocument('a = 1\nb = 2\n')
  expect([errorOf(() => edit(document)).code, `${document}`]).toEqual([code, 'a = 1\nb = 2\n'])
})

test('a large document, which is edited through excerpts, keeps its places', () => {
  const lines = Array.from({ length: 500 }, (_, index) => `; ${index}\nk${index} = v\n`)
  const document = parseDocument(lines.join('')).set(['k7'], 'longer').set(['k9'], ['x'])
  expect(`${document}`).toBe(
    lines.with(7, '; 7\nk7 = longer\n').with(9, '; 9\nk9 [\n  = x\n]\n').join(''),
  )
  expect(document.locate(['k499'])).toEqual(parseDocument(`${document}`).locate(['k499']))
})

test('format keeps each comment with its owner, and one blank line', () => {
  expect(format('* Free.\n\n\na{\n; B.\nb=1\n      ; Below b.\n}\n')).toBe(
    '* Free.\n\na {\n  ; B.\n  b = 1\n    ; Below b.\n}\n',
  )
})
