import { describe, expect, test } from 'vitest'
import { workspace } from './cfg'

/** Runs a command on one file, which is its first argument. */
function edit(name, text, [command, ...args]) {
  const { cfg, read } = workspace({ [name]: text })
  const { status, stdout, stderr } = cfg([command, name, ...args])
  return { status, stdout, stderr, text: read(name) }
}

const TSCONFIG = '{\n\t/* Strict. */\n\t"a": {\n\t\t"strict": true, // always\n\t},\n}\n'
const PODS = 'c:\n  - name: a\n    image: x # one\n  - name: b\n    image: "y"\n'

test.for([
  ['a.yaml', 'tag: "1.9" # pinned\n', 'set tag 1.10', 'tag: "1.10" # pinned\n'],
  ['a.yaml', 'branches: [ main ]\n', 'set branches[] dev', 'branches: [ main, dev ]\n'],
  [
    'a.yaml',
    '- uses: a/b@abc # v2\n  x: 1\n',
    'set [0].uses a/b@def',
    '- uses: a/b@def # v2\n  x: 1\n',
  ],
  ['a.yaml', 'tag: v1\n', 'set tag 1.10', 'tag: "1.10"\n'],
  ['a.yaml', 'n: 1\n', 'set n 1e3', 'n: 1e3\n'],
  ['a.yaml', 'n: 0x1F\n', 'set n 255', 'n: 0xFF\n'],
  ['a.yaml', 'mode: 0644\n', 'set mode 0600', 'mode: 0600\n'],
  ['a.yaml', 'mode: 0644\n', 'set mode 384 --yaml-version 1.1', 'mode: 0600\n'],
  ['a.yaml', 'wipe: no\n', 'set wipe true --yaml-version 1.1', 'wipe: yes\n'],
  ['a.yaml', 'day: 2024-01-02\n', 'set day 2025-03-04', 'day: 2025-03-04\n'],
  ['a.yaml', 'pw: !secret db\n', 'set pw other', 'pw: !secret other\n'],
  ['a.yaml', 'pw: !Ref db\n', 'set pw 5 --json', 'pw: !Ref 5\n'],
  ['a.yaml', 'a: 1\n---\na: 2\n', 'set [1].a 3', 'a: 1\n---\na: 3\n'],
  ['a.yaml', 'a: 1\n', 'set [0].a 3 --documents', 'a: 3\n'],
  [
    'a.yaml',
    'm:\n  name: web\nn: 1\n',
    'set [m.name=web].n 2 --documents',
    'm:\n  name: web\nn: 2\n',
  ],
  ['a.yaml', PODS, 'set c[*].image z', PODS.replace('x #', 'z #').replace('"y"', '"z"')],
  ['a.yaml', PODS, 'rename c[*].image from', PODS.replaceAll('image', 'from')],
  ['a.yaml', 'c:\n  - {a: 1, b: 2}\n  - {b: 3}\n', 'delete c[*].a', 'c:\n  - {b: 2}\n  - {b: 3}\n'],
  ['a.yaml', 'c: [1, 2, 3]\n', 'delete c[*]', 'c: []\n'],
  ['a.toml', 'x = { version = "1" }\n', 'set x.version 2', 'x = { version = "2" }\n'],
  ['a.toml', 'mode = 0o644\n', 'set mode 384', 'mode = 0o600\n'],
  ['a.toml', 'mode = 0o644\n', 'set mode 0600', 'mode = 0o600\n'],
  ['a.toml', 'n = 1\n', 'set n 10_000', 'n = 10_000\n'],
  ['a.toml', 'd = 2024-01-02\n', 'set d 2025-03-04', 'd = 2025-03-04\n'],
  ['a.toml', 'd = 2024-01-02\n', 'set d soon', 'd = "soon"\n'],
  ['a.toml', '[a]\nv = 1\n[b]\nv = 2\n', 'set [*].v 0', '[a]\nv = 0\n[b]\nv = 0\n'],
  ['a.json', '{"n": 1}', 'set n 2.0', '{"n": 2.0}'],
  ['a.nt', '- a\n- b\n', 'set [*] c', '- c\n- c\n'],
  [
    'tsconfig.json',
    TSCONFIG,
    'set a.lib dom',
    TSCONFIG.replace('always\n', 'always\n\t\t"lib": "dom",\n'),
  ],
])('%s: %j, %s', ([name, text, command, expected]) => {
  expect(edit(name, text, command.split(' '))).toMatchObject({
    status: 0,
    stderr: '',
    text: expected,
  })
})

const ANCHORED = 'a: &a\n  x: 1\nb: *a\nc:\n  <<: *a\n'

test.for([
  [
    'v: 1.9\n',
    'set v 1.10',
    'v: 1.10\n',
    /1:4: warning: v: 1.10 is a number, and reads as 1.1.*--json '"1.10"'/s,
  ],
  ['wipe: no\n', 'set wipe yes', 'wipe: "yes"\n', /--yaml-version 1.1/],
  ['a:\n  b: c\n', 'set a.* d', 'a:\n  b: c\n  "*": d\n', /write \[\*\]/],
  [ANCHORED, 'set a.x 2', ANCHORED.replace('1', '2'), /^2 other places changed.*: b.x, c.x\n$/],
  [ANCHORED, 'rename a.x z', ANCHORED.replace('x', 'z'), /^2 other places changed/],
  [ANCHORED, 'set c.x 2', `${ANCHORED}  x: 2\n`, /^$/],
  [ANCHORED, 'set b.x 2', ANCHORED.replace('b: *a', 'b:\n  x: 2'), /^$/],
])('%j, %s says what else is to know', ([text, command, expected, said]) => {
  const { stderr, ...result } = edit('a.yaml', text, command.split(' '))
  expect(result).toMatchObject({ status: 0, text: expected })
  expect(stderr).toMatch(said)
})

test.for([
  ['a.yaml', 'n: 1\n', 'set n many', /a.yaml:1:4: n: this is a number.*--json/s],
  ['a.json', '{"n": 1}', 'set n 01', /a.json:1:7: n: this is a number/],
  ['a.toml', 'n = 1\n', 'set n null --json', /a.toml:1:\d: n: .*null/],
  ['a.yaml', ANCHORED, 'delete a', /a.yaml:3:4: .*anchor/],
  ['a.yaml', ANCHORED, 'delete c.x', /a.yaml:\d:\d: c.x: /],
  ['a.yaml', 'c: []\n', 'set c[*].a 1', /\[\*\] finds nothing/],
  ['a.yaml', PODS, 'delete c[*].none', /\[\*\] finds nothing/],
  ['a.yaml', PODS, 'get c[*].none', /\[\*\] finds nothing/],
  ['a.yaml', 'a: "b\n', 'set a c', /a.yaml:1:4: /],
])('%s: %j, %s is refused, and the file stays', ([name, text, command, said]) => {
  const { stderr, ...result } = edit(name, text, command.split(' '))
  expect(result).toMatchObject({ status: 1, text })
  expect(stderr).toMatch(said)
})

describe('get', () => {
  test.for([
    [PODS, 'c[*].image', ['x', 'y']],
    ['a: 1\n---\na: 2\n', '[*].a', [1, 2]],
    ['a: {b: [1], c: [2, 3]}\n', 'a[*][*]', [1, 2, 3]],
  ])('%j, %s is a JSON list', ([text, path, expected]) => {
    expect(JSON.parse(edit('a.yaml', text, ['get', path]).stdout)).toEqual(expected)
  })

  test('reads past a tag that it is not asked for', () => {
    expect(edit('a.yaml', 'a: !Ref b\nc: 1.10\n', ['get', 'c']).stdout).toBe('1.10\n')
  })
})

test.for([
  ['a.json', '{"a": 1}', 'set b true', '{"a": 1, "b": "true"}', true],
  ['a.toml', 'l = [1]\n', 'set l[] 2', 'l = [1, "2"]\n', true],
  ['a.yaml', 'a:\n', 'set a 5', 'a: "5"\n', true],
  ['a.toml', 'l = ["1"]\n', 'set l[] 2', 'l = ["1", "2"]\n', false],
  ['a.yaml', 'a: 1\n', 'set b 1.10', 'a: 1\nb: "1.10"\n', false],
  ['a.yaml', 'a: 1\n', 'set b "5" --json', 'a: 1\nb: "5"\n', false],
  ['a.nt', 'a: 1\n', 'set b 5', 'a: 1\nb: 5\n', false],
])(
  '%s: %j, %s writes text, and says so if that may surprise',
  ([name, old, command, text, warns]) => {
    const { stderr, ...result } = edit(name, old, command.split(' '))
    expect(result).toMatchObject({ status: 0, text })
    expect(stderr).toMatch(warns ? /^a\.\w+:\d:\d+: warning: .*written as text.*--json/s : /^$/)
  },
)
