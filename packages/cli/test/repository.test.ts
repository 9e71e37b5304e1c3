import { execFileSync, spawnSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { binOf, describeWith } from '@cfg/testkit'
import { expect, test } from 'vitest'
import { workspace } from './cfg'

const PORT = '{"properties": {"port": {"type": "integer"}}, "additionalProperties": false}'
const DRAFT = '"$schema": "https://json-schema.org/draft/2020-12/schema"'

const failing = ({ stdout }) => [...new Set(JSON.parse(stdout).map(({ source }) => source))]

test.for([
  [
    'a.sml',
    'db:\n    hosts: "a", "hunter2"\n',
    'a.sml:2:17: warning: db.hosts: what follows the closing quote',
  ],
  [
    'a.nt',
    'name: "hunter2" # the name\n',
    'a.nt:1:7: warning: name: the quotes and the comment are part',
  ],
  [
    'a.keytree',
    'db:\n    name: hunter2 # why\n',
    'a.keytree:2:11: warning: db.name: the comment is part',
  ],
  ['a.mico', "name: 'hunter2'\n", 'a.mico:1:7: warning: name: the quotes are part'],
])('check warns that %s says something else than it seems to', ([name, text, warning]) => {
  const { status, stdout, stderr } = workspace({ [name]: text }).cfg(`check ${name}`)
  expect([status, stderr]).toEqual([0, expect.stringContaining(warning)])
  expect(stdout + stderr).not.toContain('hunter2')
})

test('check has no warning for text that is plainly meant, or already an error', () => {
  const { cfg } = workspace({
    'a.nt': 'colour: #fff\nchannel: a #b\nsay:\n    > "Hi" # there\n',
    'refused.nt': '#:schema s.json\nport: 80 # web\n',
    's.json': PORT,
    'a.sml': 'db:\n    host: "a" the "main" one\n',
    'a.scfg': 'say "a # b" \'"c"\'\n',
  })
  expect(cfg('check .').stderr).not.toMatch(/warning/i)
})

test('a file names its schema in any of the usual ways', () => {
  const named = {
    'a.toml': '#:schema s.json\nport = "x"\n',
    'b.yaml': '---\n#:schema s.json\nport: x\n',
    'c.jsonc': '//:schema s.json\n{"port": "x"}',
    'd.yaml': '# yaml-language-server: $schema=./s.json\nport: x\n',
    'e.json': '{"$schema": "s.json", "port": "x"}',
    'f.yaml':
      '# yaml-language-server: $schema=any.json\na: 1\n---\n# yaml-language-server: $schema=s.json\nport: x\n',
  }
  const { cfg, folder } = workspace({
    ...named,
    's.json': PORT,
    'any.json': '{}',
    'good.json': '{"$schema": "s.json", "port": 1}',
    'text.yaml': 'a: |\n  # yaml-language-server: $schema=s.json\n',
  })
  const checked = cfg('check . --json')
  expect(failing(checked)).toEqual(Object.keys(named))
  expect(JSON.parse(checked.stdout)).toHaveLength(6)
  expect(checked.stderr).toBe('6 of 10 files failed. 1 met a schema, and 3 were only read.\n')
  const input = `#:schema file://${folder}/s.json\nport: x\n`
  expect(cfg('check - --from nt', { input }).stderr).toMatch(/^<stdin>:2:7/)
  expect(cfg('convert d.yaml').status).toBe(0)
  expect(cfg('set good.json port "x" --json').stderr).toContain('warning: port: expected')
})

test('the rules rank, and a schema that cannot be had gives way to the next', () => {
  const { cfg } = workspace({
    '.cfg.nt': 'schemas:\n  ruled/*: any.json\ncatalog: catalog.json\n',
    'catalog.json': '{"schemas": [{"fileMatch": ["*.yaml"], "url": "s.json"}]}',
    's.json': PORT,
    'any.json': '{}',
    'ruled/below.yaml': '# yaml-language-server: $schema=../s.json\nport: x\n',
    'ruled/above.yaml': '#:schema ../s.json\nport: x\n',
    'gone.yaml': '#:schema gone.json\nport: x\n',
    'own.yaml': '$schema: any.json\nport: x\n',
  })
  const checked = cfg('check . --json')
  expect(failing(checked)).toEqual(['gone.yaml', 'ruled/above.yaml'])
  expect(checked.stderr).toMatch(/^gone.yaml:1:10: warning: cannot use the schema gone.json/)
})

test("a catalogue's fileMatch is read as SchemaStore writes it", () => {
  const fileMatch = [
    'app.yaml',
    '*.app.json',
    '**/.github/workflows/*.yml',
    'conf/*.{toml,yaml}',
    '**/forms/!(config).yml',
    '!**/skip.*',
  ]
  const taken = [
    '.github/workflows/a.yml',
    'a/.b.app.json',
    'a/app.yaml',
    'a/conf/b.yaml',
    'forms/bug.yml',
  ]
  const left = [
    'myapp.yaml',
    '.github/workflows/skip.yml',
    '.github/workflows/a/b.yml',
    'forms/config.yml',
    'aconf/b.yaml',
  ]
  const { cfg } = workspace({
    ...Object.fromEntries([...taken, ...left].map((name) => [name, '{"port": "x"}'])),
    'c/catalog.json': JSON.stringify({
      schemas: [{ url: 'none.json' }, { fileMatch, url: 's.json' }],
    }),
    'c/s.json': PORT,
  })
  expect(failing(cfg('check . --hidden --json --catalog c/catalog.json'))).toEqual(taken)
  expect(cfg('check . --catalog c/s.json')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no catalogue'),
  })
})

test('migrate builds on a named schema that the file meets, and says when it does not', () => {
  const line = '# yaml-language-server: $schema=s.json\n'
  const { cfg, read } = workspace({
    's.json': PORT,
    'a.yaml': `${line}port: 1\n`,
    'b.yaml': `${line}port: x\n`,
    'c.toml': '#:schema gone.json\na = 1\n',
    'd.json': '{"$schema": "s.json", "port": 1}',
  })
  expect(cfg('migrate a.yaml').stderr).toBe('')
  expect(read('a.schema.json')).toContain('"$ref": "s.json"')
  for (const file of ['b.yaml', 'c.toml'])
    expect(cfg(`migrate ${file}`)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('does not build on it'),
    })
  expect(cfg('migrate d.json').status).toBe(0)
  expect(cfg('check a.nt b.nt c.nt d.nt').status).toBe(0)
})

test('a bad format is a warning in 2020-12, and so is what is deprecated', () => {
  const { cfg } = workspace({
    's.json': `{${DRAFT}, "properties": {"to": {"format": "email"}, "old": {"deprecated": true}, "was": {"deprecationMessage": "Use to."}}}`,
    'a.nt': '#:schema s.json\nto: nobody\nold: 1\nwas: 2\n',
  })
  const { status, stderr } = cfg('check a.nt')
  expect([status, stderr.match(/^a.nt.*/gm)]).toEqual([
    0,
    [
      'a.nt:2:5: warning: to: must be a valid email.',
      'a.nt:3:1: warning: old: this is deprecated.',
      'a.nt:4:1: warning: was: deprecated: Use to.',
    ],
  ])
  expect(cfg('check a.nt --check-formats')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('a.nt:2:5: to: must be'),
  })
})

test.for([
  '"exclusiveMinimum": "five"',
  '"pattern": ["^a"]',
  '"$ref": 5',
  '"$ref": "#/nowhere"',
  '"required": [1]',
  '"minLength": -1',
  '"multipleOf": 0',
  '"items": 5',
  '"anyOf": {}',
])("a schema's own mistake is refused at its place: %s", (keyword) => {
  const { cfg } = workspace({ 's.json': `{"properties": {"a": {\n${keyword}}}}`, 'a.yaml': 'a: 1' })
  const column = keyword.indexOf(' ') + 2
  expect(cfg('check a.yaml --schema s.json')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(`^s.json:2:${column}: not a usable`),
  })
})

test('an $id inside an unknown keyword is no identifier', () => {
  const schema = {
    'x-sample': { $id: 'port', type: 'string' },
    $defs: { a: { $id: 'port', type: 'integer' } },
    $ref: 'port',
  }
  expect(
    workspace({ 's.json': JSON.stringify(schema), 'a.json': '1' }).cfg(
      'check a.json --schema s.json',
    ).status,
  ).toBe(0)
})

test('a file that is itself a schema needs no download', () => {
  const { cfg } = workspace({
    'a.json': `{${DRAFT}, "pattern": "(?P<a>.)"}`,
    'b.json': `{${DRAFT}, "type": "text"}`,
  })
  expect(cfg('check a.json')).toMatchObject({ status: 0, stderr: '' })
  expect(cfg('check b.json').stderr).toMatch(/^b.json:1:\d+: type: must be/)
})

test("a chart's templates are passed over and counted, even by name", () => {
  const { cfg } = workspace({
    'c/Chart.yaml': 'name: c',
    'c/templates/deep/a.yaml': '{{- if }}',
    'templates/b.yaml': 'a: 1',
  })
  expect(cfg('check .').stdout).toBe(
    '2 files are valid. 0 met a schema, and 2 were only read. 1 Helm template was passed over.\n',
  )
  expect(cfg('check c/templates/deep/a.yaml').status).toBe(0)
})

test('a layer needs no key, but what it has must be right', () => {
  const kind = (name, key) => ({
    properties: { kind: { const: name }, [key]: { type: 'integer' } },
    required: ['kind', key],
    additionalProperties: false,
  })
  const schema = {
    required: ['a', 'db'],
    not: { required: ['banned'] },
    properties: { db: { oneOf: [kind('x', 'port'), kind('y', 'size')] } },
  }
  const { cfg } = workspace({
    '.cfg.nt': 'schemas:\n  *.*: s/s.json\npartial:\n  - *.local.*\n',
    's/s.json': JSON.stringify(schema),
    'a.local.yaml': 'db: {size: 1}',
    'b.local.nt': 'db:\n  {}',
    'c.local.yaml': 'db: {size: x}',
    'd.local.yaml': 'banned: 1',
    'e.yaml': 'a: 1',
  })
  expect(failing(cfg('check . --json'))).toEqual(['c.local.yaml', 'd.local.yaml', 'e.yaml'])
  expect(cfg('check e.yaml --partial').status).toBe(0)
})

test('--git and exclusions choose the files', () => {
  const broken = [
    '.github/a.yml',
    'deleted.json',
    'ignored.json',
    'new.json',
    'vendor/a/b.json',
    'x/a.lock.json',
    'x/y/a.json',
  ]
  const { cfg, folder } = workspace({
    ...Object.fromEntries(broken.map((name) => [name, '{'])),
    '.gitignore': 'ignored.json',
    '.cfg.nt': 'exclude:\n  - vendor/\n',
    'vendor/a/.cfg.nt': '',
  })
  expect(cfg('check . --git').stderr).toContain('git cannot list')
  execFileSync('sh', ['-c', 'git init -q && git add .github deleted.json'], { cwd: folder })
  rmSync(join(folder, 'deleted.json'))
  expect(failing(cfg('check . --git --json --exclude *.lock.json --exclude x/y/**'))).toEqual([
    '.github/a.yml',
    'new.json',
  ])
  expect(cfg('check vendor/a/b.json x/y/a.json --exclude y').status).toBe(0)
})

test("names and messages stay text in GitHub's annotations", () => {
  const name = '::stop,a%\n::error::b.yaml'
  const { cfg } = workspace({
    [name]: '"50%\\n::warning::x": 1\n',
    's.json': '{"additionalProperties": false}',
  })
  const { status, stdout, stderr } = cfg('check . --schema s.json --reporter github')
  expect([status, stderr, stdout]).toEqual([
    1,
    '',
    '::error file=%3A%3Astop%2Ca%25%0A%3A%3Aerror%3A%3Ab.yaml,line=1,col=1::["50%25\\n::warning::x"]: unknown key.\n1 of 1 file failed. 0 met a schema, and 0 were only read.\n',
  ])
})

const node = (op) => ({
  type: 'object',
  properties: { args: { type: 'array', items: { $ref: '#' } }, op: { const: op } },
  required: ['op', 'args'],
})
const RECURSIVE = {
  oneOf: { oneOf: [{ type: 'integer' }, ...['add', 'mul', 'sub'].map(node)] },
  untagged: {
    anyOf: [
      { type: 'integer' },
      ...['add', 'mul', 'sub'].map((op) => ({ ...node(op), required: [] })),
    ],
  },
  allOf: {
    type: ['integer', 'object'],
    allOf: [node('sub'), node('sub')].map(({ properties }) => ({ properties })),
  },
  if: {
    type: ['integer', 'object'],
    if: node('add'),
    else: { properties: node('sub').properties },
  },
}

// At this depth, anything exponential would never end.
test.for(Object.keys(RECURSIVE))('a recursive %s ends, on good input and bad', (kind) => {
  const nested = (leaf) =>
    Array(40)
      .fill()
      .reduce((inner) => ({ args: [inner], op: 'sub' }), leaf)
  const { cfg } = workspace({
    's.json': JSON.stringify(RECURSIVE[kind]),
    'good.json': JSON.stringify(nested(1)),
    'bad.json': JSON.stringify(nested('x')),
  })
  const run = (args) => cfg(args, { timeout: 60_000 }).status
  for (const [name, status] of [
    ['good', 0],
    ['bad', 1],
  ]) {
    for (const end of ['nt', 'keytree', 'scfg'])
      expect(run(`convert ${name}.json -o ${name}.${end}`)).toBe(0)
    for (const end of ['json', 'nt', 'keytree', 'scfg']) {
      expect(run(`check ${name}.${end} --schema s.json --unknown-keys error`), end).toBe(status)
      expect(run(`convert ${name}.${end} --schema s.json`), end).toBe(status)
    }
  }
})

describeWith('CFG_SYSTEM_TESTS', 'on a terminal', () => {
  test('a long run shows its progress', () => {
    const { folder } = workspace({
      ...Object.fromEntries([1, 2, 3].map((name) => [`${name}.yaml`, ''])),
      's.mjs':
        "const validate = (value) => new Promise((done) => setTimeout(done, 600, { value }))\nexport default { '~standard': { version: 1, vendor: 'slow', validate } }",
    })
    const command = `${process.execPath} ${binOf('cli')} check . --schema s.mjs`
    const { stdout } = spawnSync('script', ['-qc', command, '/dev/null'], {
      cwd: folder,
      encoding: 'utf8',
      env: { ...process.env, TERM: 'xterm' },
    })
    expect(stdout).toContain('Checked 2 of 3 files\r\x1b[K3 files are valid.')
  })
})

describeWith('SCHEMASTORE', "SchemaStore's schemas", (folder) => {
  test('meet their own drafts, with no notice', () => {
    expect(
      workspace().cfg(['check', join(folder, 'schemas'), '--on-duplicate', 'last']),
    ).toMatchObject({ status: 0, stderr: '' })
  })
})

test.for([
  ['a.nt', '["x", y]\n', '1:2'],
  ['a.nt', "- 'x'\n", '1:3'],
  ['a.mico', 'a:"x"\n', '1:3'],
  ['a.keytree', 'a: x\t# why\n', '1:4'],
  ['a.sml', 's:\n    a: "x" "y"\n', '2:12'],
  ['a.nt', `a: x${' '.repeat(2e6)}x\nb: "x"\n`, '2:4'],
])('the only slip in %s is found, case %#', ([name, text, place]) => {
  const { status, stderr } = workspace({ [name]: text }).cfg(['check', name])
  expect([status, stderr.match(/^\S+ warning/gm)]).toEqual([0, [`${name}:${place}: warning`]])
})
