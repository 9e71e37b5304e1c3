import {
  documentParser,
  formatter,
  layOutline,
  outlineEditor,
  parser,
  readOutline,
  skipFaulty,
  stringifier,
  Writing,
  writeArray,
  writeOutline,
} from '@cfg/core/internal-kit'
import { errorOf } from '@cfg/testkit'
import { expect, test } from 'vitest'

const dialect = {
  read(reading, start, end, span) {
    span.end = end
    return reading.text.slice(start, end)
  },
  spell: (_, value) => value,
  marker: ';',
  quote: '',
  bareKeyIsText: true,
  topLevelPairs: true,
  columnStep: 1,
}
const syntax = {
  read: (reading) => readOutline(reading, dialect),
  traits: { loneIsList: true, missingIsEmpty: true },
  comments: { markers: [';'] },
}

test('an outline takes any comment marker', () => {
  const text = '; A: 1\na:\n    ; B.\n    b: 1\n    b: 2\n'
  expect(parser(syntax.read)(text)).toEqual({ a: { b: ['1', '2'] } })
  expect(formatter(syntax, (reading, layout) => layOutline(reading, layout, dialect))(text)).toBe(
    text,
  )
  expect(
    `${documentParser(syntax, outlineEditor(dialect))(text).set(['a', 'b'], ['2', '1'])}`,
  ).toBe('; A: 1\na:\n    b: 2\n    ; B.\n    b: 1\n')
  const stringify = stringifier((writing, data) => writeOutline(writing, dialect, data))
  expect(stringify({ '//': 1 })).toBe('//: 1\n')
  expect(errorOf(() => stringify({ ';': 1 })).code).toBe('unrepresentable')
})

test.for([
  ['a [ 1 * ]\n', { resume: 9, open: ['['] }],
  ['a "*" [ ]\n', { resume: 9, open: [] }],
  ['a ? } b\n', { resume: 4, open: [] }],
])('after a mistake in %j, brackets go on at %j', ([text, rest]) => {
  expect(skipFaulty(text, 0, 2, ['*'])).toEqual(rest)
})

test.for([
  [0, '[1, 2]'],
  [78, '[\n  1,\n  2,\n]'],
])('after %i columns, an array is %j', ([used, text]) => {
  expect(
    writeArray(new Writing(), [1, 2], { unit: '  ', separator: ',' }, '\n', used, String),
  ).toBe(text)
})
