import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { workspace } from './cfg'

const BACK = 'convert v.nt --comments --update -o v.yaml'
const FORTH = 'convert v.yaml --comments --update -o v.nt'

function migrated(text, flags = '', more = {}) {
  const space = workspace({ 'v.yaml': text, ...more })
  const { stdout } = space.cfg(`migrate v.yaml${flags}`)
  const edit = (file, from, to) =>
    writeFileSync(join(space.folder, file), space.read(file).replace(from, to))
  return { ...space, edit, stdout }
}

test('an update prints its paths, and --check prints the same and both commands', () => {
  const original = '---\nversion: 1.4.0 # bot\nport: "80"\nold: [ a ]\n'
  const { cfg, read, edit } = migrated(original)
  edit('v.nt', /80.*/s, '81\nnew: x\n')
  const lines = 'removed old\nchanged port\nadded new\n'
  const checked = cfg(`${BACK} --check`)
  expect(checked).toMatchObject({ status: 1, stdout: lines })
  expect(checked.stderr).toMatch(new RegExp(`^v.yaml:3:9: .*cfg ${FORTH} .*cfg ${BACK}\n$`, 's'))
  expect(read('v.yaml')).toBe(original)
  expect(cfg(BACK)).toMatchObject({ status: 0, stdout: lines, stderr: '' })
  expect(read('v.yaml')).toBe('---\nversion: 1.4.0 # bot\nport: "81"\nnew: x\n')

  edit('v.yaml', '1.4.0', '1.5.0')
  expect(cfg(FORTH).stdout).toBe('changed version\n')
  expect(read('v.nt')).toMatch(/^#:schema v.schema.json\n# bot\nversion: 1.5.0\n/)
  for (const way of [BACK, FORTH])
    expect(cfg(`${way} --check`)).toMatchObject({ status: 0, stdout: '', stderr: '' })
})

test('without --update, an output keeps its schema line, and --check names both directions', () => {
  const { cfg, read, edit } = migrated('a: 1\n')
  edit('v.yaml', '1', '2')
  expect(cfg('convert v.nt --comments -o v.yaml --check').stderr).toMatch(
    new RegExp(`v.yaml:1:4.*${FORTH}`, 's'),
  )
  cfg('convert v.yaml -o v.nt')
  expect(read('v.nt')).toBe('#:schema v.schema.json\na: 2\n')
})

test('an output that is missing is written, and one that is broken is left alone', () => {
  const { cfg, read } = workspace({ 'a.nt': 'a: b\n', 'bad.yaml': 'a: [\n' })
  expect(cfg('convert a.nt --update -o a.toml --check').status).toBe(1)
  expect(cfg('convert a.nt --update -o a.toml').status).toBe(0)
  expect(read('a.toml')).toBe('a = "b"\n')
  expect(cfg('convert a.nt --update -o bad.yaml')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^bad.yaml:\d/),
  })
  expect(read('bad.yaml')).toBe('a: [\n')
  expect(cfg('convert a.nt --update').status).toBe(2)
})

test('the way back repeats the read options, and keeps the encoding', () => {
  const original = Buffer.from('mode: 0755 # é\n', 'latin1')
  const { cfg, stdout, edit, read } = migrated(original, ' --yaml-version 1.1 --encoding latin1')
  const back = /cfg (.*)/.exec(stdout)[1]
  expect(back).toContain('--yaml-version 1.1 --encoding latin1 --comments --update')
  expect(cfg(`${back} --check`)).toMatchObject({ status: 0, stdout: '' })
  edit('v.nt', '493', '420')
  expect(cfg(back).stdout).toBe('changed mode\n')
  expect(read('v.yaml')).toBe('mode: 0644 # \ufffd\n')
})

test('a marked schema refuses nothing under --update, and its line is named wherever it does', () => {
  const { cfg, read, edit } = migrated('cpu: 1\n')
  edit('v.nt', '1', '500m')
  const line =
    read('v.schema.json')
      .split('\n')
      .findIndex((one) => one.includes('"cpu"')) + 1
  const named = expect.stringContaining(`v.schema.json:${line}`)
  expect(cfg(BACK)).toMatchObject({ status: 0, stderr: named })
  expect(read('v.yaml')).toBe('cpu: 500m\n')
  expect(cfg('check v.nt')).toMatchObject({ status: 1, stderr: named })
  expect(cfg('convert v.nt')).toMatchObject({ status: 1, stderr: named })
  edit('v.schema.json', /.*\$comment.*\n/, '')
  expect(cfg(BACK).status).toBe(1)
})

test.for([
  ['l: [1, "1", 2]\n', 'l:\n', 'l:\n    - 7\n', /position of l\[0\].*--update/s],
  ['a: null\n', 'a:', 'b:', /b: written as text/],
  ['a: 0.50\n', 'a:', 'b:', /b: written as text/],
  ['a: 12345678901234567890\n', 'a:', 'b:', /b: written as text/],
  ['a: 2026-01-31\n', 'a:', 'b:', /b: written as text/],
  [
    'a: "x # y"\nt: z\n',
    't: z',
    't: "1.12" # pinned',
    /^v.nt:3:4: warning: t: the quotes and the comment/,
  ],
])('without --update, %j with %j as %j warns', ([text, from, to, warning]) => {
  const { cfg, edit } = migrated(text)
  edit('v.nt', from, to)
  expect(cfg('convert v.nt -o v.yaml')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(warning),
  })
})

test('set --json warns where no schema keeps the type', () => {
  const { cfg } = migrated('a: 1\n')
  expect(cfg('set v.nt a 2 --json').stderr).toBe('')
  expect(cfg('set v.nt b "x" --json').stderr).toBe('')
  expect(cfg('set v.nt c 2 --json').stderr).toMatch(
    /^v.nt:4:4: warning: c: nestedtext holds only text/,
  )
})

test('beside a Chart.yaml, the schema has a name that Helm passes over', () => {
  const { cfg, folder } = workspace({ 'Chart.yaml': 'name: a\n', 'values.yaml': 'a: 1\n' })
  expect(cfg('migrate values.yaml').stdout).toContain('values.nt.schema.json')
  expect(existsSync(join(folder, 'values.schema.json'))).toBe(false)
})

test('--force says that it replaced a schema which differed', () => {
  const { cfg, edit } = migrated('a: 1\n')
  expect(cfg('migrate v.yaml --force').stderr).toBe('')
  edit('v.schema.json', '"integer"', '"number"')
  expect(cfg('migrate v.yaml --force').stderr).toMatch(
    /v.schema.json: warning: .*replaced.*--update/s,
  )
})

test('a schema that names no draft keeps its checks of format', () => {
  const own = '{"properties": {"to": {"format": "email"}}}'
  const { cfg, edit } = migrated('to: a@b.example\n', ' --schema own.json', { 'own.json': own })
  edit('v.nt', '@', ' ')
  expect(cfg('check v.nt').stderr).toContain('must be a valid email')
  expect(cfg(BACK).status).toBe(1)
})

test('!!binary gets a warning where it cannot stay', () => {
  const { cfg } = workspace({ 'a.yaml': 'content: !!binary aGk=\n' })
  expect(cfg('convert a.yaml').stderr).toContain('!!binary is lost')
})
