import { join } from 'node:path'
import { expect, test } from 'vitest'
import { workspace } from './cfg'

const convert = (file, text, flags) => workspace({ [file]: text }).cfg(`convert ${file} ${flags}`)

test.for([
  [
    'a.yaml',
    'zip: 01234\npython: 3.10\nn: &n 1e3\nm: *n',
    '--to nt --yaml-version 1.2',
    'zip: 01234\npython: 3.10\nn: 1e3\nm: 1e3\n',
  ],
  [
    'a.yaml',
    'a: [0x1F, +1, .inf, 1e400, -0]',
    '--to scfg --yaml-version 1.2',
    'a 0x1F +1 .inf 1e400 -0\n',
  ],
  ['a.json', '{"a": [3.10, 1E3, 1e400]}', '--to mico', 'a\n- 3.10\n- 1E3\n- 1e400\n'],
  ['a.toml', 'a = 1_000\nb = 3.10', '--to nt', 'a: 1_000\nb: 3.10\n'],
  ['a.lqf', '> s a >> 007 b >> 3.10', '--to sml', 's:\n    a: "007"\n    b: "3.10"\n'],
  ['a.lqf', '> s a >> 1.0 b >> -0.0', '--to toml', '[s]\na = 1.0\nb = -0.0\n'],
  ['a.nf', 'a = [1.0, 1]', '--to json', '{\n  "a": [\n    1.0,\n    1\n  ]\n}\n'],
  [
    'a.json',
    '[1e-7, 1e21, -0.0, "=", "\\u007f\\u0085\\u2028"]',
    '--to yaml',
    '- 1.0e-7\n- 1.0e+21\n- -0.0\n- "="\n- "\\u007f\\u0085\\u2028"\n',
  ],
  ['a.json', '{"a": "one\\n\\ttwo\\n"}', '--to yaml', 'a: |\n  one\n  \ttwo\n'],
  [
    'a.toml',
    'a = 07:32\nb = 1979-05-27 07:32+01:00',
    '--to toml',
    'a = 07:32:00\nb = 1979-05-27 07:32:00+01:00\n',
  ],
  ['a.jsonc', '// note\n{"a": [1,], /* b */}', '--to nf', 'a = [1]\n'],
  ['a.yaml', 'a: 1\n---\na: 2\n---\n# end\n', '--documents --to yaml', '- a: 1\n- a: 2\n'],
  ['a.yaml', 'a: 1\n---\n', '--to yaml', 'a: 1\n'],
  ['a.yaml', 'a: &x [&x 1]\nb: *x', '--to nf', 'a = [1]\nb = 1\n'],
  ['a.yaml', '<<: {a: 1}\n<<: [{a: 2}, {a: 3}]', '--to nf', 'a = 2\n'],
  ['a.nt', 'a:\n  - b', '--to json --indent tab', '{\n\t"a": [\n\t\t"b"\n\t]\n}\n'],
  ['a.nt', 'a:\n  - b', '--to yaml --indent 4', 'a:\n    - b\n'],
  ['a.nt', 'a:\n  - b', '--to nt --indent 1', 'a:\n - b\n'],
  ['a.scfg', 'a b # c', '--to nt --trailing-comments', 'a: b\n'],
  ['a.nt', 'a: 1\na: 2', '--to nt --on-duplicate last', 'a: 2\n'],
  ['a.json', '{"a": 1, "a": 2}', '--to nt --on-duplicate first', 'a: 1\n'],
])('%s %j %s', ([file, text, flags, stdout]) => {
  expect(convert(file, text, flags)).toMatchObject({ status: 0, stdout, stderr: '' })
})

test.for(['', '%YAML 1.1\n---\n'])('the standard tags convert after %j', (head) => {
  const text = `${head}!!merge <<: {m: 1}
b: !!binary |
  aGVs
  bG8=
s: !!set {x, z}
o: !!omap [{k: 1}, {j: 2}]
p: !!pairs [k: 1, k: 2]
t: !!timestamp 2001-12-14
u: 2001-12-14 21:59:43.10 -5`
  expect(JSON.parse(convert('a.yaml', text, '--to json').stdout)).toEqual({
    m: 1,
    b: 'aGVsbG8=',
    s: ['x', 'z'],
    o: { k: 1, j: 2 },
    p: [{ k: 1 }, { k: 2 }],
    t: '2001-12-14',
    u: '2001-12-14 21:59:43.10 -5',
  })
})

test.for([
  ['a.yaml', 'a: 1e400', '--to yaml', /^a\.yaml:1:4: a: a double cannot hold.*quotes/s],
  ['a.toml', 'a = -1e400', '--to toml', /^a\.toml:1:5: a: a double cannot hold/],
  ['a.json', '[1e-400]', '--to json', /^a\.json:1:2: \[0\]: a double cannot hold/],
  ['a.yaml', '!!omap [a]', '--to json', /^a\.yaml:1:9: .*one pair.*Write/s],
  ['a.yaml', '!!set {a: 1}', '--to json', /^a\.yaml:1:8: .*no value.*Write/s],
  ['a.yaml', 'a: &x 1\n---\nb: *x', '--documents', /^a\.yaml:3:4: there is no anchor/],
  ['a.json', '{} // c', '--to json', /^a\.json:1:4: .*--from jsonc/s],
])('%s %j %s is refused', ([file, text, flags, message]) => {
  expect(convert(file, text, flags)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(message),
  })
})

test.for([
  ['a.yaml', 'a: 1\nzip: 01234', /^a\.yaml:2:6: warning: zip: 01234 is written as the number 1234/],
  ['a.nf', 'mode = 0644', /^a\.nf:1:8: warning: mode: 0644/],
  ['a.scfg', 'allow a\ndeny b\nallow c', /^a\.scfg:3:1: warning: allow: this repeat moves up/],
  ['a.keytree', 'x:\n    a: 1\n    b: 2\n    a: 3', /^a\.keytree:4:5: warning: x\.a: this repeat/],
  ['a.sml', 'a:\nb:\na:', /^a\.sml:3:1: warning: a: this repeat/],
  ['a.mico', 'a: 1\nb: 2\na\n- 3', /^a\.mico:3:1: warning: a: this repeat/],
  ['a.scfg', 'allow a\nallow c\ndeny b', /^$/],
])('the warning for %s %j', ([file, text, message]) => {
  const { cfg } = workspace({ [file]: text })
  for (const args of [`convert ${file}`, `get ${file} .`]) {
    expect(cfg(args)).toMatchObject({ status: 0, stderr: expect.stringMatching(message) })
  }
})

test('a schema changes no number’s spelling in a text format', () => {
  const schema = '{"additionalProperties": {"type": "number"}}'
  const { cfg } = workspace({ 'a.nt': 'a: 3.10', 's.json': schema })
  expect(cfg('convert a.nt --schema s.json --to mico').stdout).toBe('a: 3.10\n')
  expect(cfg('convert a.nt --schema s.json --to yaml').stdout).toBe('a: 3.10\n')
})

test('fmt and set take the same options', () => {
  const { cfg, read } = workspace({ 'a.scfg': 'a {\nb 1 # c\n}\n' })
  cfg('fmt a.scfg --indent 2')
  cfg('set a.scfg a.b 2 --trailing-comments')
  expect(read('a.scfg')).toBe('a {\n  b 2 # c\n}\n')
})

const MANIFESTS = `---
apiVersion: v1
kind: Service
metadata: {name: web}
---
# The pods.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: web
---
`

test('a healthy repository passes check', () => {
  const commented = '{\n  // Why.\n  "a": [1,],\n}\n'
  const { cfg, folder } = workspace({
    'tsconfig.json': commented,
    'app/tsconfig.build.json': commented,
    'app/jsconfig.json': commented,
    '.devcontainer.json': commented,
    '.vscode/settings.json': commented,
    'deploy/web.yaml': MANIFESTS,
    'compose.yaml':
      'x-base: &base\n  restart: always\nservices:\n  web:\n    <<: *base\n    image: web\n',
  })
  expect(cfg('check . .vscode')).toMatchObject({
    status: 0,
    stdout: '7 files are valid. 0 met a schema, and 7 were only read.\n',
  })
  expect(cfg('check settings.json', { cwd: join(folder, '.vscode') }).status).toBe(0)
})

test.for([
  [MANIFESTS, []],
  [`${MANIFESTS}apiVersion: v1\n---\nkind: 1\n`, [12, 14]],
  ['a: [\n---\nkind: b\n---\n\ta: 1\n', [2, 5]],
  ['kind: a\nn: 1e400', [2]],
])('check judges each document: %$', ([text, lines]) => {
  const schema = '{"required": ["kind"], "properties": {"kind": {"type": "string"}}}'
  const { stdout } = workspace({ 'a.yaml': text, 's.json': schema }).cfg(
    'check a.yaml --schema s.json --json',
  )
  expect(JSON.parse(stdout).map(({ location }) => location.line)).toEqual(lines)
})
