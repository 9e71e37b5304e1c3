import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describeWith, utf16 } from '@cfg/testkit'
import { expect, test } from 'vitest'
import { workspace } from './cfg'

const NAMES = [
  'sml',
  'keytree',
  'nestedtext',
  'mico',
  'scfg',
  'lqf',
  'onefig',
  'json',
  'jsonc',
  'yaml',
  'toml',
]

test.for(NAMES)('%s keeps key order and every digit, there and back', (name) => {
  const fields = '{"z":"x","10":9007199254740993,"2":"no","__proto__":"p"}'
  const json = name === 'mico' ? fields : `{"top":${fields}}`
  const { cfg } = workspace({ 'a.json': json })
  const input = cfg(`convert a.json --to ${name}`).stdout
  const back = cfg(`convert - --from ${name}`, { input }).stdout
  expect(back.replace(/\s/g, '').replace('"9007199254740993"', '9007199254740993')).toBe(json)
})

test.for([
  ['a.json', '[1.0, 1e30, 1]', 'yaml', '- 1.0\n- 1.0e+30\n- 1\n'],
  ['a.toml', 'a = [1.0, 1]\nb = 07:32:00', 'nf', 'a = [1.0, 1]\nb = "07:32:00"\n'],
  ['a.json', '{"a": 1.0}', 'mico', 'a: 1.0\n'],
  ['a.nt', 'a: no\nb: 1.10', 'yml', 'a: "no"\nb: "1.10"\n'],
  ['a.yml', 'a: &x {b: 1}\nc:\n  <<: *x\n  d: ~', 'nt', 'a:\n    b: 1\nc:\n    b: 1\n    d:\n'],
  ['a.yaml', 'a: 1\rb: 2', 'mico', 'a: 1\nb: 2\n'],
  [
    'a.toml',
    'at = 1979-05-27T07:32:00.123456Z\nf = 1.0',
    'toml',
    'at = 1979-05-27T07:32:00.123456Z\nf = 1.0\n',
  ],
  [
    'a.toml',
    '[[a.b]]\nx = 0xff\n[[a.b]]\nc.d = 1979-05-27',
    'keytree',
    'a:\n    b:\n        x:      0xff\n    b:\n        c:\n            d:  1979-05-27\n',
  ],
  [
    'a.scfg',
    'p a {\no 1\nx y\no 2 3\n}\np {\n}',
    'scfg',
    'p a {\n\to 1\n\to 2 3\n\tx y\n}\np {\n}\n',
  ],
])('%s %j as %s', ([file, text, to, result]) => {
  expect(workspace({ [file]: text }).cfg(`convert ${file} --to ${to}`).stdout).toBe(result)
})

test.for([
  ['a.json', '{"a": 1,\n}', 'json', /^a\.json:1:8: a comma after the last item.*\^.*Remove/s],
  ['a.json', '{"a": 1, "a": 2}', 'json', /^a\.json:1:10: duplicate key: a\./],
  ['a.json', '', 'json', /^a\.json:1:1: expected a value/],
  ['a.yaml', 'a:\n\tb: 1', 'json', /^a\.yaml:2:1: tabs.*\^/s],
  ['a.yaml', 'a: 1\na: 2', 'json', /^a\.yaml:2:1: duplicate key/],
  ['a.yaml', 'a: !Ref b', 'json', /^a\.yaml:1:4: unresolved tag/],
  ['a.yaml', 'a: 1\n---\nb: 2', 'json', /^a\.yaml:2:1: .*several documents.*--documents/s],
  ['a.toml', 'a = 1\nb = ', 'json', /^a\.toml:2:\d: .*\^/s],
  ['a.json', '{"a": [1, null]}', 'toml', /^a\.json:1:11: a\[1\]: TOML has no null/],
  ['a.json', '{"a": 18446744073709551616}', 'toml', /a: a TOML integer must fit/],
  ['a.yaml', 'a: .inf', 'json', /^a\.yaml:1:4: a: a number that is not finite/],
  ['a.nt', 'a:\n  b: 1', 'mico', /^a\.nt:2:3: a: mico holds only/],
  ['a.nf', 'a.b = pkgs.zsh', 'yaml', /^a\.nf:1:7: a\.b: paths.*only in Nix.*quotes/s],
  ['a.nf', 'a = [</\nx\n\\>\n]', 'nt', /^a\.nf:1:6: a\[0\]: paths and raw blocks/],
])('%s %j as %s is refused at its place', ([file, text, to, message]) => {
  const { cfg, read } = workspace({ [file]: text, out: 'kept' })
  const { status, stdout, stderr } = cfg(`convert ${file} --to ${to} -o out`)
  expect(stderr).toMatch(message)
  expect([status, stdout, read('out')]).toEqual([1, '', 'kept'])
})

test("the output's extension picks the format, and imports are followed", () => {
  const { cfg, read } = workspace({ 'x/a.nf': 'import "b.nf"', 'x/b.nf': 'b = 1' })
  expect(cfg('convert x/a.nf -o out.toml')).toMatchObject({ status: 0, stdout: '' })
  expect(read('out.toml')).toBe('b = 1\n')
})

test('a JSON Schema turns text into numbers and booleans, and no key moves', () => {
  const schema = {
    properties: { z: { type: 'boolean' }, 2: { type: 'array', items: { type: 'integer' } } },
  }
  const { cfg } = workspace({
    'a.keytree': 'z: on\n10: 007\n2: 5',
    's.json': JSON.stringify(schema),
  })
  expect(cfg('convert a.keytree --schema s.json').stdout.replace(/\s/g, '')).toBe(
    '{"z":true,"10":"007","2":[5]}',
  )
})

test.for(['json', 'yaml', 'toml', 'nt'])('%s is read in any encoding', (extension) => {
  const text = { json: '{"a": "€"}', toml: 'a = "€"' }[extension] ?? 'a: €'
  const { cfg } = workspace()
  const get = (input, flags = '') => cfg(`get - a --from ${extension}${flags}`, { input })
  const legacy = Buffer.from(text.replace('€', '\x80'), 'latin1')
  expect(get(utf16(`\ufeff${text}\r\n`, 'le')).stdout).toBe('€\n')
  expect(get(legacy, ' --encoding windows-1252').stdout).toBe('€\n')
  expect(get(legacy).stderr).toMatch(/not valid UTF-8/)
})

describeWith('NESTEDTEXT_SUITE', "the NestedText suite's source", (folder) => {
  test('converts to JSON, and survives YAML', () => {
    const { cfg } = workspace()
    const json = cfg(['convert', join(folder, 'tests.nt')]).stdout
    expect(JSON.parse(json)).toEqual(
      JSON.parse(readFileSync(join(folder, 'tests.nt.expected.json'))),
    )
    cfg('convert - --from json -o a.yaml', { input: json })
    cfg('convert a.yaml -o a.nt')
    expect(cfg('convert a.nt').stdout).toBe(json)
  })
})

describeWith('CFG_SAMPLES', 'the samples', (folder) => {
  test.for(readdirSync(folder).filter((name) => !name.endsWith('.json')))(
    '%s goes to JSON and back',
    (name) => {
      const { cfg } = workspace()
      cfg(['convert', join(folder, name), '-o', 'a.json'])
      cfg(`convert a.json -o ${name}`)
      expect(JSON.parse(cfg(`convert ${name}`).stdout)).toEqual(
        JSON.parse(readFileSync(join(folder, `${name}.json`))),
      )
    },
  )
})
