import * as api from '@cfg/sml'
import { describeRules } from '@cfg/testkit'

const long = 'k'.repeat(40)

describeRules(api, {
  reads: [
    ['', {}],
    ['a:\n\n    b: "1"\nc:', { a: { b: '1' }, c: {} }],
    ['      a:\n          b: "1"', { a: { b: '1' } }],
    ['a:\n    b: "say \\"hi\\""', { a: { b: 'say "hi"' } }],
    ['a:\n    b: "C:\\temp"', { a: { b: 'C:\\temp' } }],
    ['a:\n    b: "1" and "more"', { a: { b: '1' } }],
    ['// note\na:\n  // note\n    b: ""', { a: { b: '' } }],
    ['a:\n    b: "1"\n    c: "2"\n    b:', { a: { b: ['1', {}], c: '2' } }],
    ['a:\n    b: "x\fy\u2028z"', { a: { b: 'x\fy\u2028z' } }],
  ],
  mistakes: [
    ['a:\n\tb: "1"', 'indentation 2:1', /tab.*4 spaces/],
    ['a:\n  b: "1"', 'indentation 2:3', /4 spaces/],
    ['a:\n        b: "1"', 'indentation 2:9', /4 spaces/],
    ['    a:\nb:', 'indentation 2:1', /4 spaces/],
    ['a:\n\xa0   b: "1"', 'indentation 2:1', /no-break space/],
    ['a: "1"', 'syntax 1:1', /line above/],
    ['a:\n    b: "1"\n        c: "2"', 'indentation 3:9', /open a block/],
    ['a:\n    b: 1', 'syntax 2:8', /double quotes/],
    ['a:\n    b: "1', 'syntax 2:8', /closing "/],
    ['a:\n    b: “1”', 'syntax 2:8', /curly quote “/],
    ['a:\n    b: "1”', 'syntax 2:8', /curly quote ”/],
    ['a:\n    b: "C:\\"', 'syntax 2:8', /backslash/],
    ['a:\n    b "1"', 'syntax 2:6', /colon/],
    ['a:\n    b:c: "1"', 'syntax 2:7', /double quotes/],
    ['# note', 'syntax 1:1', /\/\//],
  ],
  writes: [
    [{ a: { b: 1, long: { c: null } } }, 'a:\n    b:     "1"\n    long:\n        c: ""\n'],
    [{ a: { b: 1, long: 2 } }, 'a:\n    b: "1"\n    long: "2"\n', { align: false }],
    [{ a: { b: 1, [long]: 2 } }, `a:\n    b: "1"\n    ${long}: "2"\n`],
    [{ a: [{ b: '"' }, {}] }, 'a:\n    b: "\\""\na:\n'],
  ],
  refusals: [
    [{ a: { b: 'x\ny' } }, ['a', 'b']],
    [{ a: { b: 'x\\' } }, ['a', 'b']],
    [{ a: { b: [['x']] } }, ['a', 'b', 0]],
    [{ a: 'x' }, ['a']],
    [{ 'a:b': {} }, ['a:b']],
    ['text', []],
  ],
  edits: [
    ['a:\n    b: "1"   kept\n', ['a', 'b'], 2, 'a:\n    b: "2"   kept\n'],
    ['a:\n    b:    "1"\n', ['a', 'c'], 2, 'a:\n    b:    "1"\n    c:    "2"\n'],
    ['a:\n    b: "1"\n', ['a', 'b', 1], 2, 'a:\n    b: "1"\n    b: "2"\n'],
    ['a:\n    b: "1"\n', ['a', 'b', 0], 2, 'a:\n    b: "2"\n'],
    ['a:\n    b: "1"\n    // c\n    c: "2"\n', ['a', 'b'], undefined, 'a:\n    // c\n    c: "2"\n'],
    ['a:\n    b: "1"\n', ['a', 'b'], undefined, 'a:\n'],
  ],
  formats: [
    [
      '  a :\n      b:"1"   note\n\n\n // about\n      long: "2"',
      'a:\n    b:    "1" note\n\n    // about\n    long: "2"\n',
    ],
  ],
})
