import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { describe, expect, test } from 'vitest'
import { workspace } from './cfg'

const SCHEMA = JSON.stringify({
  $schema: 'http://json-schema.org/draft-07/schema#',
  properties: { port: { type: 'integer', maximum: 65535 }, mode: { enum: ['a', 'b'] } },
  required: ['port'],
  additionalProperties: false,
})

describe('check', () => {
  test('shows the place, the line, a caret and a hint', () => {
    expect(workspace({ 'a.nt': 'a: 1\nb:2' }).cfg('check a.nt')).toMatchObject({
      status: 1,
      stdout: '',
      stderr:
        'a.nt:2:1: unrecognized line.\n  2 | b:2\n    | ^\n  hint: Put a space after the ":".\n\n1 of 1 file failed. 0 met a schema, and 0 were only read.\n',
    })
  })

  test('reports every bad file in a folder', () => {
    const { cfg } = workspace({
      'a.nt': '?',
      'x/b.lqf': '?',
      'x/c.json': '1',
      'x/d.txt': '?',
      'node_modules/e.nt': '?',
    })
    const { status, stdout } = cfg('check . none.nt --json')
    expect(
      JSON.parse(stdout).map(({ source, code, location }) => [source, code, location?.line]),
    ).toEqual([
      ['a.nt', 'syntax', 1],
      ['x/b.lqf', 'syntax', 1],
      ['none.nt', 'not-found', undefined],
    ])
    expect(status).toBe(1)
    expect(cfg('check x/c.json --json')).toMatchObject({ status: 0, stdout: '[]\n' })
  })

  test('an imported script is judged as a part of its importer', () => {
    const { cfg } = workspace({ 'a.nf': 'import "b.nf" t = {}', 'b.nf': 'conff json t: "t"' })
    expect(cfg('check .')).toMatchObject({
      status: 0,
      stdout: '2 files are valid. 0 met a schema, and 2 were only read.\n',
    })
    expect(cfg('check b.nf').status).toBe(1)
  })

  test.for([
    ['a.nt', 'mode: c\nextra: 1', ['1:1', '1:7', '2:1']],
    ['a.nt', 'port: 70000', ['1:7']],
    ['a.yaml', 'port: "80"', ['1:7']],
    ['a.toml', 'port = 99999999999999999', ['1:8']],
    ['a.json', '{"port": 1, "x": 2}', ['1:13']],
    ['a.mico', 'port: 80', []],
  ])('--schema on %s %j', ([file, text, places]) => {
    const { stdout } = workspace({ [file]: text, 's.json': SCHEMA }).cfg(
      'check . --schema s.json --json',
    )
    expect(JSON.parse(stdout).map(({ location }) => `${location.line}:${location.column}`)).toEqual(
      places,
    )
  })
})

test.for([
  ['convert none.nt', 1, /^none\.nt: no such file or folder\.\n$/],
  ['convert folder', 1, /^folder: this is a folder, not a file\.\n$/],
  ['convert a.txt', 2, /^a\.txt: unknown extension: add --from.*\n$/],
  ['check config', 2, /^config: unknown extension: add --from/],
  ['check config none.nt', 2, /unknown extension.*no such file/s],
  ['fmt config none.nt', 2, /unknown extension.*no such file/s],
  ['convert a.nt -o b.txt', 2, /^b\.txt: unknown extension: add --to.*\n$/],
  ['convert a.nt --to ini', 2, /The formats are/],
  ['convert a.nt --encoding klingon', 2, /unknown encoding/],
  ['convert a.nt --schema a.nt', 1, /not a usable JSON Schema/],
  ['convert -', 2, /needs --from/],
  ['check folder', 1, /no config files/],
  ['get a.nt a..b', 2, /not a path/],
  ['get a.nt type.b', 1, /^a\.nt:1:1: type\.b: this is missing/],
  ['delete a.nt b', 1, /no such entry/],
  ['fmt a.json', 2, /but not formatted/],
  ['set a.nt a { --json', 1, /^<value>:1:1: this \{ is never closed/],
  ['frobnicate', 2, /unknown command/],
])('cfg %s exits %d', ([args, status, message]) => {
  const files = {
    'a.nt': 'type: none',
    'a.txt': '',
    config: '',
    'a.json': '{}',
    'folder/b.txt': '',
  }
  const result = workspace(files).cfg(args)
  expect(result.stderr).toMatch(message)
  expect(result.stderr).not.toMatch(/\x1b|^\s+at /m)
  expect([result.status, result.stdout]).toEqual([status, ''])
})

test.for([
  ['a.keytree', 'server.hosts[1]', 'b\n'],
  ['a.keytree', 'server["b.c"][0]', 'dotted\n'],
  ['a.keytree', 'server.hosts', '[\n  "a",\n  "b"\n]\n'],
  ['a.nf', 'shell', 'pkgs.zsh\n'],
  ['a.json', '[0]', '9007199254740993\n'],
  ['a.json', '.', '[\n  9007199254740993\n]\n'],
])('get %s %s', ([file, path, stdout]) => {
  const { cfg } = workspace({
    'a.keytree': 'server:\n    hosts: a\n    hosts: b\n    b.c: dotted',
    'a.nf': 'shell = pkgs.zsh',
    'a.json': '[9007199254740993]',
  })
  expect(cfg(['get', file, path])).toMatchObject({ status: 0, stdout })
})

describe('set and delete', () => {
  const LQF = '# shop\n> s\nn >> 1 # count\nt >> "x"\nb >> true\n'

  test.for([
    ['set a.lqf s.n -2.5', LQF.replace('1 #', '-2.5 #')],
    ['set a.lqf s.n 9007199254740993', LQF.replace('1 #', '9007199254740993 #')],
    ['set a.lqf s.n 2.0', LQF.replace('1 #', '2.0 #')],
    ['set a.lqf s.t 007', LQF.replace('"x"', '"007"')],
    ['set a.lqf s.b no', LQF.replace('true', 'false')],
    ['set a.lqf s.new 5', `${LQF}new >> "5"\n`],
    ['set a.lqf s.t [1,null] --json', LQF.replace('"x"', '[1, null]')],
    ['delete a.lqf s.n', LQF.replace(/n >>.*\n/, '')],
  ])('%s changes one line', ([args, text]) => {
    const { cfg, read } = workspace({ 'a.lqf': LQF })
    expect(cfg(args)).toMatchObject({ status: 0, stdout: '', stderr: '' })
    expect(read('a.lqf')).toBe(text)
  })

  test.for([
    ['set a.nf n many', /a\.nf:1:5: n: this is a number/],
    ['set a.nf n 1#2', /this is a number/],
    ['set a.nf other 2', /duplicate key: other/],
  ])('%s is refused', ([args, message]) => {
    const text = 'n = 1\nimport "b.nf"\n'
    const { cfg, read } = workspace({ 'a.nf': text, 'b.nf': 'other = 1' })
    expect(cfg(args)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) })
    expect(read('a.nf')).toBe(text)
  })

  test('standard input is edited onto standard output', () => {
    expect(workspace().cfg('set - a 2 --from nt', { input: '# c\na: 1\n' }).stdout).toBe(
      '# c\na: 2\n',
    )
  })
})

describe('fmt', () => {
  const FILES = { 'a.nt': 'a:\n  b: 1', 'b.mico': 'a: 1\n', 'x/c.scfg': 'a   1', 'd.json': '{ }' }

  test('--check lists what would change, and fmt changes it', () => {
    const { cfg, read } = workspace(FILES)
    expect(cfg('fmt --check .')).toMatchObject({ status: 1, stdout: 'a.nt\nx/c.scfg\n' })
    expect(read('a.nt')).toBe(FILES['a.nt'])
    expect(cfg('fmt .')).toMatchObject({ status: 0, stdout: 'a.nt\nx/c.scfg\n' })
    expect(read('a.nt')).toBe('a:\n    b: 1\n')
    expect(cfg('fmt --check .')).toMatchObject({ status: 0, stdout: '' })
    expect(cfg('fmt - --from scfg', { input: 'a  1' }).stdout).toBe('a 1\n')
  })

  test('one bad file leaves every file as it was', () => {
    const { cfg, read } = workspace({ ...FILES, 'z.nt': '?' })
    expect(cfg('fmt .').status).toBe(1)
    expect(read('a.nt')).toBe(FILES['a.nt'])
  })
})

test('a closed pipe ends it quietly', () => {
  const { folder } = workspace({ 'a.nt': '- item\n'.repeat(200_000) })
  const bin = fileURLToPath(new URL('../dist/bin.cjs', import.meta.url))
  const pipeline = [
    '-o',
    'pipefail',
    '-c',
    '"$0" "$1" convert a.nt | head -c 1',
    process.execPath,
    bin,
  ]
  expect(spawnSync('bash', pipeline, { cwd: folder, encoding: 'utf8' })).toMatchObject({
    status: 0,
    stdout: '[',
    stderr: '',
  })
})

test.for([
  ['pkgs >> [git]', 'jq', 'pkgs >> [git, jq]'],
  ['pkgs >> [git]', 'pkgs.jq', 'pkgs >> [git, jq]'],
  ['[pkgs.git]', 'pkgs.jq', '[pkgs.git, pkgs.jq]'],
  ['["git"]', 'pkgs.jq', '["git", "pkgs.jq"]'],
])('in onefig, set adds to %s the item %s', ([list, item, wanted]) => {
  const { cfg, read } = workspace({ 'm.nf': `n.p = ${list}\n` })
  expect(cfg(`set m.nf n.p[1] ${item}`).stderr).toBe('')
  expect(read('m.nf')).toBe(`n.p = ${wanted}\n`)
})

test('get prints a table that holds paths', () => {
  const { cfg } = workspace({ 'm.nf': 'n.p = pkgs >> [git]\n' })
  expect(JSON.parse(cfg('get m.nf n').stdout)).toEqual({ p: ['pkgs.git'] })
})

test('only lsp loads the language server', () => {
  const { cfg } = workspace({
    'a.nt': 'a: 1\n',
    'loaded.cjs': "process.on('exit', () => console.error(Object.keys(require.cache).join()))",
  })
  const options = { input: '', env: { NODE_OPTIONS: '--require ./loaded.cjs' } }
  const commands = ['get a.nt a', 'check a.nt', 'convert a.nt', 'fmt a.nt', 'set a.nt a 2', 'lsp']
  const loads = (args) => /language-?server/.test(cfg(args, options).stderr)
  expect(commands.filter(loads)).toEqual(['lsp'])
})
