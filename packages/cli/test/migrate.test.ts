import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { describeWith } from '@cfg/testkit'
import { expect, test } from 'vitest'
import { workspace } from './cfg'

const fromInterop = createRequire(new URL('../../interop/package.json', import.meta.url))
const YAML = fromInterop('yaml')
const { Ajv2020 } = fromInterop('ajv/dist/2020.js')

const VALUES = '# Pods.\nreplicas: 2\n\nenabled: "false"\nproxy: null\ntoken: ""\n'

test('migrate writes two files, and prints a way back that gives the input', () => {
  const { cfg, read } = workspace({ 'd/values.yaml': VALUES })
  const { stdout, stderr } = cfg('migrate d/values.yaml')
  expect([stdout, stderr]).toEqual([
    'Wrote d/values.nt and d/values.schema.json.\nThe way back: cfg convert d/values.nt --comments --update -o d/values.yaml\n',
    '',
  ])
  expect(read('d/values.nt')).toBe(
    '#:schema values.schema.json\n# Pods.\nreplicas: 2\n\nenabled: false\nproxy:\ntoken:\n',
  )
  const back = 'convert d/values.nt --comments --update -o d/values.yaml'
  expect(cfg(`${back} --check`)).toMatchObject({ status: 0, stderr: '' })
  cfg('set d/values.nt replicas 3')
  expect(cfg(`${back} --check`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('d/values.yaml:2:11'),
  })
  expect(read('d/values.yaml')).toBe(VALUES)
})

test.for([
  ['a.yaml', 'a: 1\n---\nb: 2\n', '', 'a.nt --documents --comments --update -o a.yaml'],
  ['a.yaml', 'a: 1\n', ' --to mico', 'a.mico --schema a.schema.json --comments --update -o a.yaml'],
  ['a.toml', '# c\n[s]\na = 1\n', ' --to lqf', 'a.lqf --comments --update -o a.toml'],
  ['a.conf', 'a: 1\n', ' --from yaml', 'a.nt --comments --update --to yaml -o a.conf'],
])('the way back of %s, %j%s, works', ([file, text, flags, back]) => {
  const { cfg } = workspace({ [file]: text })
  expect(cfg(`migrate ${file}${flags}`).stdout).toContain(`cfg convert ${back}\n`)
  expect(cfg(`convert ${back} --check`)).toMatchObject({ status: 0, stderr: '' })
})

test.for([
  [{ 'a.yaml': 'a: 1\n', 'a.nt': 'mine' }, 'a.nt: this file exists'],
  [{ 'a.yaml': 'a: 1\n', 'a.schema.json': '{}' }, 'a.schema.json: this file exists'],
  [{ 'a.yaml': 'a: [1\n' }, 'a.yaml:1:4'],
  [{ 'a.yaml': 'a: !Ref b\n' }, 'a.yaml:1:4'],
  [{ 'a.yaml': 'a:\n  - .nan\n' }, 'a.yaml:2:5: a[0]: this would not come back'],
  [{ 'a.yaml': 'a: 1\na: 2\n' }, '--on-duplicate last'],
])('with %j, migrate fails and writes nothing', ([files, message]) => {
  const { cfg, folder, read } = workspace(files)
  expect(cfg('migrate a.yaml')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  })
  expect(Object.fromEntries(readdirSync(folder).map((name) => [name, read(name)]))).toEqual(files)
})

test("the written schema adds only what the user's own leaves open, and never replaces it", () => {
  const own = '{"properties": {"a": {"type": "integer"}, "b": {"type": ["integer", "string"]}}}'
  const { cfg, read } = workspace({
    'v.yaml': 'a: 1\nb: 2\nc: text\nd: "3"\n',
    'v.schema.json': own,
  })
  expect(cfg('migrate v.yaml --schema v.schema.json --force').status).toBe(0)
  expect(read('v.schema.json')).toBe(own)
  expect(JSON.parse(read('v.nt.schema.json'))).toMatchObject({ $ref: 'v.schema.json' })
  expect(JSON.parse(read('v.nt.schema.json')).properties).toEqual({
    b: { type: 'integer' },
    d: { type: 'string' },
  })
  expect(cfg('convert v.nt -o v.yaml --check')).toMatchObject({ status: 0, stderr: '' })
})

test('values that the versions of YAML differ on are named, and the rest counted', () => {
  const { cfg } = workspace({
    'a.yaml': `become: yes\nl: [off, 0644, 1:30, 0o7, 1_0, n, "no", 007]\n`,
  })
  for (const command of ['convert a.yaml --to nt', 'migrate a.yaml']) {
    const { stderr } = cfg(command)
    expect(stderr).toMatch(/a\.yaml:1:9: warning: become: yes is text.*--yaml-version.*and 2 more/s)
  }
  const old = cfg('convert a.yaml --yaml-version 1.1')
  expect(JSON.parse(old.stdout)).toEqual({
    become: true,
    l: [false, 420, 90, '0o7', 10, false, 'no', 7],
  })
  expect(cfg('convert a.yaml --to nt --yaml-version 1.2').stderr).toBe('')
  expect(cfg('get a.yaml l --yaml-version 1.1').stdout).toContain('420')
})

test('an alias is expanded, with a warning', () => {
  const { cfg } = workspace({ 'a.yaml': 'a: &x 1\nb: *x\n' })
  expect(cfg('migrate a.yaml').stderr).toContain(
    'a.yaml:2:4: warning: b: the alias *x becomes a copy',
  )
})

test('text that the schema leaves open is named, until a flag decides', () => {
  const { cfg } = workspace({
    'a.nt': '#:schema s.json\nmode: 0644\ndebug: false\nv: 2.50\n',
    's.json': '{"properties": {"mode": {"type": "integer"}}}',
  })
  const plain = cfg('convert a.nt --to yaml')
  expect(plain.stdout).toBe('mode: 0644\ndebug: "false"\nv: "2.50"\n')
  expect(plain.stderr).toMatch(
    /a\.nt:2:7: warning: mode.*leading zero.*a\.nt:3:8: warning: debug.*--infer-types/s,
  )
  expect(cfg('convert a.nt --infer-types').stdout).toContain('"debug": false')
  expect(cfg('convert a.nt --no-infer-types').stderr).toMatch(
    /^[^\n]*decimal number 644.\n( {2}.*\n)+$/,
  )
  expect(cfg('convert - --from nt --infer-types --to toml', { input: 'a: 1\nb: 01' }).stdout).toBe(
    'a = 1\nb = "01"\n',
  )
})

test.for([
  ['a.nt', 'm:\n  x: 1\n', 'set m."a.b" 2', 'm:\n  x: 1\n  a.b: 2\n'],
  ['a.nt', 'l:\n  - a\n  - b\n', 'set l[-1] c', 'l:\n  - a\n  - c\n'],
  ['a.nt', 'l:\n  - a\n', 'set l[] b', 'l:\n  - a\n  - b\n'],
  ['a.nt', 'l:\n  - a\n', 'set m[].k b', 'l:\n  - a\nm:\n  -\n    k: b\n'],
  ['a.keytree', 'l:\n', 'set l[] b', 'l:  b\n'],
  ['a.scfg', 'l a\n', 'set l[] b', 'l a b\n'],
  ['a.nf', 'l = [1, 2]\n', 'delete l[-2]', 'l = [2]\n'],
  ['a.nt', '# Only for tests.\na: 1\nb: 2\n', 'delete a', '# Only for tests.\n\nb: 2\n'],
])('in %s, %j: cfg %s', ([file, text, line, result]) => {
  const { cfg, read } = workspace({ [file]: text })
  expect(cfg(line.replace(' ', ` ${file} `)).stderr).toBe('')
  expect(read(file)).toBe(result)
})

test.for([
  ['set a.nt l[-3] x', 1],
  ['get a.nt l[-3]', 1],
  ['get a.nt l[]', 1],
  ['set a.nt m."a x', 2],
])('cfg %s exits %i', ([line, status]) => {
  expect(workspace({ 'a.nt': 'l:\n  - a\n' }).cfg(line).status).toBe(status)
})

test.for([
  ['a.yaml', 'v: 3.10', '3.10'],
  ['a.yaml', 'v: 0x1F', '0x1F'],
  ['a.toml', 'v = 1_000', '1_000'],
  ['a.json', '{"v": 1e3}', '1e3'],
  ['a.nf', 'v = 2.50', '2.50'],
])('get prints a number of %s as it is spelled', ([file, text, printed]) => {
  expect(workspace({ [file]: text }).cfg(`get ${file} v`).stdout).toBe(`${printed}\n`)
})

test("an application's tag is valid, and only what holds one is refused", () => {
  const { cfg } = workspace({
    'a.yaml': 'a: !Ref b\nb: !Sub [x]\nc: !!python/object:m.C {}\nn: 1\n',
    's.json': '{"additionalProperties": {"type": "integer"}}',
    'bad.yaml': 'a: !!int x\n',
  })
  expect(
    ['check a.yaml', 'check a.yaml --schema s.json', 'get a.yaml n'].map(
      (line) => cfg(line).status,
    ),
  ).toEqual([0, 0, 0])
  expect(cfg('get a.yaml b').stderr).toContain('a.yaml:2:4')
  expect(cfg('convert a.yaml').stderr).toContain('a.yaml:1:4')
  expect(cfg('check bad.yaml').status).toBe(1)
})

test('--hidden looks into every folder but .git', () => {
  const { cfg } = workspace({ 'a.nt': 'a: 1\n', '.github/b.nt': 'a:\n  b: 1\n', '.git/c.nt': '{' })
  expect([cfg('check .').stdout, cfg('check . --hidden').stdout]).toEqual([
    '1 file is valid. 0 met a schema, and 1 was only read.\n',
    '2 files are valid. 0 met a schema, and 2 were only read.\n',
  ])
  expect(cfg('fmt . --hidden').stdout).toBe('.github/b.nt\n')
})

test.for(['set a.nt n x', 'rename a.nt n m', 'delete a.nt n'])(
  'cfg %s warns of the break, and of no older one',
  (line) => {
    const text = '#:schema s.json\nn: 1\nold: x\n'
    const { cfg, read } = workspace({
      'a.nt': text,
      's.json': '{"required": ["n"], "additionalProperties": {"type": "integer"}}',
    })
    const { status, stderr } = cfg(line)
    expect([status, stderr.match(/warning: \w+/g)]).toEqual([0, ['warning: n']])
    expect(read('a.nt')).not.toBe(text)
  },
)

/** Comments and blank lines in their order, as the yaml package's lexer sees them. */
function marksIn(text) {
  const marks = []
  let isLineStart = true
  for (const lexeme of new YAML.Lexer().lex(text)) {
    const type = YAML.CST.tokenType(lexeme)
    if (type === 'comment' && marks.isScalar !== true) marks.push(lexeme)
    if (type === 'newline' && isLineStart) marks.push('')
    if (type !== 'space' && lexeme !== YAML.CST.DOCUMENT) isLineStart = lexeme.endsWith('\n')
    marks.isScalar = type === 'scalar'
  }
  return [...marks]
}

const run = (program, args, cwd, input) => {
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd,
    input,
    env: { HOME: cwd },
    encoding: 'utf8',
  })
  return { status, stdout, stderr }
}

describeWith('REAL_YAML', 'real files', (root) => {
  const files = ['helm', 'workflow', 'compose', 'cloud-init'].flatMap((kind) =>
    readdirSync(join(root, kind)).flatMap((name) => (name.endsWith('.yaml') ? [[kind, name]] : [])),
  )
  const moved = new Map()
  function thereAndBack(kind, name) {
    if (!moved.has(kind + name)) {
      const original = readFileSync(join(root, kind, name), 'utf8')
      const { cfg, read } = workspace({ 'f.yaml': original })
      const version = /helm|cloud/.test(kind) ? '1.1' : '1.2'
      expect(cfg(`migrate f.yaml --yaml-version ${version}`).status).toBe(0)
      const { stdout: back, stderr } = cfg('convert f.nt --comments --to yaml')
      expect(stderr).toBe('')
      moved.set(kind + name, { original, back, version, schema: JSON.parse(read('f.schema.json')) })
    }
    return moved.get(kind + name)
  }

  test.for(files)('%s/%s comes back with its data, comments and blank lines', ([kind, name]) => {
    const { original, back, version, schema } = thereAndBack(kind, name)
    const dataOf = (text) =>
      YAML.parse(text, { version, uniqueKeys: false, merge: true, logLevel: 'error' })
    expect(dataOf(back)).toEqual(dataOf(original))
    expect(marksIn(back)).toEqual(marksIn(original))
    expect(
      new Ajv2020({ strictTypes: false, strictTuples: false }).validate(schema, dataOf(original)),
    ).toBe(true)
  })

  describeWith('PYTHON', 'PyYAML', (python) => {
    test('cannot tell any from its original', () => {
      const pairs = files.map(([kind, name]) => ({ name, ...thereAndBack(kind, name) }))
      const code = `import json, sys, yaml
print([p['name'] for p in json.load(sys.stdin) if yaml.safe_load(p['original']) != yaml.safe_load(p['back'])])`
      expect(run(python, ['-c', code], root, JSON.stringify(pairs)).stdout).toBe('[]\n')
    })
  })

  describeWith('YAML_READERS', 'their own programs', (bin) => {
    const READERS = {
      helm: ['helm', 'template', 'chart', '-f', 'f.yaml'],
      compose: ['docker-compose', '-p', 'p', '-f', 'f.yaml', 'config', '--no-interpolate'],
      workflow: [
        'actionlint',
        '-shellcheck=',
        '-pyflakes=',
        '-format',
        '{{range .}}{{.Message}}\\n{{end}}',
        'f.yaml',
      ],
    }
    test.for(files.filter(([kind]) => READERS[kind]))(
      'cannot tell %s/%s from its original',
      ([kind, name]) => {
        const [program, ...args] = READERS[kind]
        expect(existsSync(join(bin, program))).toBe(true)
        const { original, back } = thereAndBack(kind, name)
        const [before, after] = [original, back].map((text) => {
          const { folder } = workspace({
            'f.yaml': text,
            'chart/Chart.yaml': 'apiVersion: v2\nname: values\nversion: 1.0.0\n',
            'chart/templates/all.yaml': 'values: {{ toJson .Values }}\n',
          })
          const { status, stdout } = run(join(bin, program), args, folder)
          return { status, stdout: stdout.replaceAll(folder, '').replace(/line:\d+,col:\d+/g, '') }
        })
        expect(after).toEqual(before)
        expect(before.status).toBeLessThanOrEqual(kind === 'workflow' ? 1 : 0)
      },
    )
  })
})
