import * as api from '@cfg/onefig'
import { describeRules } from '@cfg/testkit'

const { Raw, Reference } = api
const SPREAD = 'a.x = 1\nb = 2\na = {\n    y = 2 # why\n}\na: { z.deep = 3 }\n'

describeRules(api, {
  reads: [
    ['', {}],
    ['a = 1; b: -2.5e1, 12 = true // note\n# note', { a: 1, b: -25, 12: true }],
    ['disks."/boot".type = "vfat"', { disks: { '/boot': { type: 'vfat' } } }],
    [
      'conff = 1 import: 2 include.as = 3 var = 4',
      { conff: 1, import: 2, include: { as: 3 }, var: 4 },
    ],
    [`a = "\\n\\t\\r\\\\\\"\\'" b = '"'`, { a: '\n\t\r\\"\'', b: '"' }],
    ['a = [1 "x"; [], {}]', { a: [1, 'x', [], {}] }],
    ['a.b.c = 1 a = { b = { d = 2 } }', { a: { b: { c: 1, d: 2 } } }],
    ['"" = 1 "" = 2', { '': 2 }],
    ['a = 9007199254740993', { a: 9007199254740993n }],
    [
      'a = pkgs."x y".z b = null',
      { a: new Reference(['pkgs', 'x y', 'z']), b: new Reference('null') },
    ],
    ['a = p >> [ x, y.z, "t" ]', { a: [new Reference('p.x'), new Reference('p.y.z'), 't'] }],
    ['a = </\n  x \\> # "\n\\>', { a: new Raw('  x \\> # "') }],
    ['@a = { b = 1 } @import "x" var v c = 1', { c: 1 }],
  ],
  mistakes: [
    ['a = 1\na = 2', 'duplicate-key 2:1', /line 1/],
    ['a.b = 1\na.b.c = 2', 'duplicate-key 2:3', /line 1/],
    ['a = 1.2.3', 'syntax 1:5', /quotes/],
    ['a = 1e999', 'syntax 1:5', /quotes/],
    ['a = "x\\q"', 'syntax 1:7', /backslash/],
    ['a = "x\ny"', 'syntax 1:5', /closing "/],
    ['a = “x”', 'syntax 1:5', /curly quote “/],
    ['a = {\n\xa0b = 1 }', 'syntax 2:1', /no-break space/],
    ['a 1', 'syntax 1:3', /key = value/],
    ['a = {\nb = 1', 'syntax 1:5', /closing }/],
    ['a = [1\nb = 2', 'syntax 1:5', /closing \]/],
    ['a = </\nx', 'syntax 1:5', /\\>/],
    ['a = { import "x" }', 'syntax 1:7', /Move it out/],
    ['conff ini a: "x"', 'syntax 1:7', /json, toml, yaml and/],
    ['conff json a: "x"', 'not-found 1:1', /Add a =/],
    ['a = {}\na$ true', 'not-found 2:1', /conff/],
    ['import "x.nf"', 'import 1:1', /resolve/],
  ],
  writes: [
    [{ a: { 'b c': ['x\n', 1] }, d: {} }, 'a = {\n    "b c" = ["x\\n", 1]\n}\nd = {}\n'],
    [{ a: new Reference('p.q'), b: new Raw('x') }, 'a = p.q\nb = </\nx\n\\>\n'],
    [{ a: new Raw(' \\>\nx') }, 'a = </ \\>\nx\n\\>\n'],
    [{ a: 1e21, b: 10n ** 21n }, 'a = 1e+21\nb = 1000000000000000000000\n'],
  ],
  refusals: [
    [{ a: null }, ['a']],
    [{ a: [Infinity] }, ['a', 0]],
    [{ a: new Raw('x\n\\>\nb = 1') }, ['a']],
    [{ a: new Reference('true') }, ['a']],
    [[], []],
  ],
  edits: [
    ["a = 'x'; // kept\n", ['a'], 'y', "a = 'y'; // kept\n"],
    ['a = 1\n# about b\nb = 2\n', ['a'], undefined, '# about b\nb = 2\n'],
    [SPREAD, ['a', 'y'], 5, SPREAD.replace('y = 2', 'y = 5')],
    [SPREAD, ['a', 'z', 'deep'], undefined, SPREAD.replace('z.deep = 3', 'z = {}')],
    [SPREAD, ['a'], undefined, 'b = 2\n'],
    [SPREAD, ['a'], true, 'a = true\nb = 2\n'],
    ['a.x = 1\n', ['a', 'y'], 2, 'a.x = 1\na.y = 2\n'],
    ['a = p >> [x]\n', ['a', 1], new Reference('p.y'), 'a = p >> [x, y]\n'],
    ['a = pkgs >> [git]\n', ['a', 1], new Reference('lib.x'), 'a = [pkgs.git, lib.x]\n'],
    ['a = pkgs >> [git jq."a b"]\n', ['a', 0], new Reference('q'), 'a = [q pkgs.jq."a b"]\n'],
    ['a = p >> [\n x # kept\n]\n', ['a', 1], new Reference('q'), 'a = [\n p.x # kept\n q\n]\n'],
    ['a = [x"y"z]', ['a', 1], undefined, 'a = [x z]'],
    ['a = [x"y"z]', ['a', 1], 1, 'a = [x 1 z]'],
    ['a = 1 @b = 2\n', ['c'], 3, 'a = 1 @b = 2\nc = 3\n'],
    ['import "x.nf"\n', ['a'], 1, 'import "x.nf"\na = 1\n'],
  ],
  formats: [
    [
      'import "x";a:{b:1;c:[1 2]} // n\n\n\nconff json a="o"\na $  echo  hi\n@z.y:1',
      'import "x"\na = {\n    b = 1\n    c = [1, 2]\n} // n\n\nconff json a: "o"\na$ echo  hi\n@z.y = 1\n',
    ],
  ],
})
