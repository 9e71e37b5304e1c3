import * as api from '@cfg/scfg'
import { describeRules } from '@cfg/testkit'
import { expect, test } from 'vitest'

describeRules(api, {
  reads: [
    ['a', { a: [] }],
    ['a x', { a: 'x' }],
    ['a\tx  y', { a: ['x', 'y'] }],
    ['a {\nb c\n    }', { a: { b: 'c' } }],
    ['a x {\n}', { a: { $params: ['x'] } }],
    ['a x\na y z', { a: [['x'], ['y', 'z']] }],
    ['a\na {\n}\na x', { a: [[], {}, ['x']] }],
    [`a "x \\"y" 'z\\' w\\ v ""`, { a: ['x "y', 'z\\', 'w v', ''] }],
    ['  # note\nchannel #room', { channel: '#room' }],
    ['a --name="a b"', { a: '--name=a b' }],
    ['a ${HOME} x{y}z', { a: ['${HOME}', 'x{y}z'] }],
    ['a {}\nb { }', { a: {}, b: {} }],
    ['a { # note\n} # note', { a: {} }],
  ],
  mistakes: [
    ['a { b }', 'syntax 1:5', /line of its own/],
    ['name{\n}', 'syntax 1:5', /space before/],
    ['a\n{\n}', 'syntax 2:1', /end of the line/],
    ['a b\\\nc', 'syntax 1:4', /next line/],
    ['a {\n  b {\n  }', 'syntax 1:3', /Add a }/],
    ['a\n}', 'syntax 2:1', /Remove it/],
    ['a "b\nc"', 'syntax 1:3', /closing "/],
    ["a 'b", 'syntax 1:3', /closing '/],
    ['a "b”', 'syntax 1:3', /curly quote ”/],
    ['a {\n\xa0b\n}', 'indentation 2:1', /no-break space/],
    ['a {\n$params x\n}', 'unrepresentable 2:1', /Scfg/],
  ],
  writes: [
    [{ a: ['$USER', 'pay $5', '`id`', "it's $5"] }, `a '$USER' 'pay $5' '\`id\`' "it's \\$5"\n`],
    [
      { a: ['', '#x', 'x#', 'x y', '${H}', "'", '"\\'] },
      `a "" "#x" x# "x y" '\${H}' "'" "\\"\\\\"\n`,
    ],
    [{ a: { $params: [1], b: true } }, 'a 1 {\n\tb true\n}\n'],
    [{ a: [['x'], { b: [] }] }, 'a x\na {\n  b\n}\n', { indent: 2 }],
  ],
  refusals: [
    [{ a: 'x\ny' }, ['a']],
    [{ a: ['x', ['y']] }, ['a', 1]],
    [{ a: [['x'], 'y'] }, ['a', 1]],
    [{ $params: ['x'] }, ['$params']],
  ],
  edits: [
    ['a "x"\n', ['a'], '$x y', "a '$x y'\n"],
    ['a 1\n# about b\nb 2\n', ['a'], undefined, '# about b\nb 2\n'],
    ["a 'x' y\n", ['a', 0], 'new', "a 'new' y\n"],
    ['a x\\  y\n', ['a', 1], undefined, 'a x\\ \n'],
    ['a{ x\n', ['a{'], [], 'a\\{\n'],
    ['a {} x\n', ['a', 1], undefined, 'a {\\}\n'],
    ['a x\n', ['a', 1], 'y z', 'a x "y z"\n'],
    ['a x {\n  b 1\n}\n', ['a', 'c'], 2, 'a x {\n  b 1\n  c 2\n}\n'],
    ['a x {\n  b 1\n}\n', ['a', '$params'], undefined, 'a {\n  b 1\n}\n'],
    ['a 1\nb\na 2\n', ['a', 1, 0], 3, 'a 1\nb\na 3\n'],
  ],
  formats: [
    ['a   1 {  # n\nb\n\n\n  # end\n   }\nc\na 2', 'a 1 { # n\n\tb\n\n\t# end\n}\nc\na 2\n'],
  ],
})

test('trailingComments makes an unquoted # begin a comment', () => {
  const options = { trailingComments: true }
  const text = 'a x "#y" #z w\n'
  expect(api.parse(text, options)).toEqual({ a: ['x', '#y'] })
  expect(`${api.parseDocument(text, options).set(['a'], '#')}`).toBe('a "#" #z w\n')
  expect(api.format(text, options)).toBe(text)
})
