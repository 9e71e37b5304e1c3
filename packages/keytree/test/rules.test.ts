import * as api from '@cfg/keytree'
import { describeRules } from '@cfg/testkit'

describeRules(api, {
  reads: [
    ['', {}],
    ['a:   x y  \nb c:\tz', { a: 'x y', 'b c': 'z' }],
    ['a:\n    b:', { a: { b: '' } }],
    ['  // note\nurl: http://x // text', { url: 'http://x // text' }],
    ['    a: 1\n    b: 2\n    a: 3', { a: ['1', '3'], b: '2' }],
    ['a: "x"', { a: '"x"' }],
  ],
  mistakes: [
    ['key:value', 'syntax 1:5', /key: value/],
    ['a:\n\tb: 1', 'indentation 2:1', /tab/],
    ['a:\n  b: 1', 'indentation 2:3', /4 spaces/],
    ['a:\n\xa0b: 1', 'indentation 2:1', /no-break space/],
    ['a: 1\n    b: 2', 'indentation 2:5', /open a block/],
    ['a = 1', 'syntax 1:2', /colon/],
    [': 1', 'syntax 1:1', /key/],
  ],
  writes: [
    [{ key: 'value' }, 'key:    value\n'],
    [{ a: Array(200).fill(1), late: 2 }, `${'a:      1\n'.repeat(200)}late:   2\n`],
    [{ ky: 'value' }, 'ky: value\n'],
    [{ key: 'value' }, 'key: value\n', { align: false }],
    [{ a: { b: [1, 2] }, c: {}, d: null }, 'a:\n    b:  1\n    b:  2\nc:\nd:\n'],
  ],
  refusals: [
    [{ a: 'x\ny' }, ['a']],
    [{ a: ' x' }, ['a']],
    [{ a: 'x ' }, ['a']],
    [{ '//a': 'x' }, ['//a']],
    [{ a: [['x']] }, ['a', 0]],
  ],
  edits: [
    ['a: 1\n// about b\nb: 2\n', ['a'], undefined, '// about b\nb: 2\n'],
    ['    a:  1\n', ['b', 'c'], 2, '    a:  1\n    b:\n        c: 2\n'],
    ['a: 1\n', ['a'], ['x', 'y'], 'a: x\na: y\n'],
    ['a: 1\nb: 2\na: 3\n', ['a', 0], undefined, 'b: 2\na: 3\n'],
  ],
  formats: [['  a: 1\n\n\n  // b\n  b:\n      c:   2', 'a:      1\n\n// b\nb:\n    c:  2\n']],
})
