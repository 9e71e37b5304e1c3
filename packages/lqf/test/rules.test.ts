import * as api from '@cfg/lqf'
import { describeRules } from '@cfg/testkit'

describeRules(api, {
  reads: [
    ['', {}],
    ['> a', { a: {} }],
    ['>a k>>1 l\n>>\ntrue # note', { a: { k: 1, l: true } }],
    ['> a k >> "x\\ # y\r\nz"', { a: { k: 'x\\ # y\nz' } }],
    ['> a k >> [null, [false, "x"], -1.5, +2e3,]', { a: { k: [null, [false, 'x'], -1.5, 2000] } }],
    ['> größe_1 max-n >> 1', { größe_1: { 'max-n': 1 } }],
    ['> a k >> 1 > b > a l >> 2', { a: { k: 1, l: 2 }, b: {} }],
    ['> a k >> 9007199254740991', { a: { k: 9007199254740991 } }],
    ['> a k >> -9007199254740993', { a: { k: -9007199254740993n } }],
  ],
  mistakes: [
    ['k >> 1', 'syntax 1:1', /"> name"/],
    ['> a\nk = 1', 'syntax 2:3', /key >> value/],
    ['> a\nk >> text', 'syntax 2:6', /double quotes/],
    ['> a\nk >> "x', 'syntax 2:6', /closing "/],
    ['> a\nk >> "x\nl >> "y"', 'syntax 2:6', /closing "/],
    ['> a\nk >> “x”', 'syntax 2:6', /curly quote “/],
    ['> a\n\xa0k >> 1', 'syntax 2:1', /no-break space/],
    ['> a\nk >> [1, 2\nl >> 3', 'syntax 2:6', /closing \]/],
    ['> a\nk >> [1 2]', 'syntax 2:9', /comma/],
    ['> a\nk >> 1e999', 'syntax 2:6', /quotes/],
    ['> a\nk >> 1\n> a\nk >> 2', 'duplicate-key 4:1', /line 2/],
    ['// note', 'syntax 1:1', /#/],
  ],
  writes: [
    [{ a: { k: 'x', l: [1, null] }, b: {} }, '> a\nk >> "x"\nl >> [1, null]\n\n> b\n'],
    [{ a: { k: [[1]] } }, '> a\nk >> [\n  [1],\n]\n', { indent: 2 }],
    [
      { a: { k: 2 ** 53, l: 2n ** 53n } },
      '> a\nk >> 9.007199254740992e+15\nl >> 9007199254740992\n',
    ],
  ],
  refusals: [
    [{ a: { k: '"' } }, ['a', 'k']],
    [{ k: 1 }, ['k']],
    [{ a: { k: {} } }, ['a', 'k']],
    [{ a: { k: [Number.NaN] } }, ['a', 'k', 0]],
    [{ a: { k: Infinity } }, ['a', 'k']],
    [{ a: { 'k l': 1 } }, ['a', 'k l']],
  ],
  edits: [
    ['> a\nk >> 1   # kept\n', ['a', 'k'], 'x', '> a\nk >> "x"   # kept\n'],
    ['> a\nk >> 1 # goes\n# stays\nl >> 2\n', ['a', 'k'], undefined, '> a\n# stays\nl >> 2\n'],
    ['> a\n  k   >> 1\n', ['a', 'lo'], 2, '> a\n  k   >> 1\n  lo  >> 2\n'],
    ['> a k >> "x"l >> 2', ['a', 'k'], 1, '> a k >> 1 l >> 2'],
    ['> a\nk >> [1]\n', ['a', 'k', 1], 2, '> a\nk >> [1, 2]\n'],
    ['> a\nk >> [\n  1, 2\n]\n', ['a', 'k', 2], 3, '> a\nk >> [\n  1, 2,\n  3\n]\n'],
    ['> a\nk >> 1\n', ['b', 'l'], true, '> a\nk >> 1\n\n> b\nl >> true\n'],
  ],
  formats: [
    [
      '>a k>>[1,2,]  # n\n\n\nl >> [1, # one\n2]',
      '> a\nk >> [1, 2] # n\n\nl >> [\n    1, # one\n    2,\n]\n',
    ],
  ],
})
