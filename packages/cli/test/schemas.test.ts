import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { workspace } from './cfg'

const PORT = '{"properties": {"port": {"type": "integer"}}}'

const issuesOf = ({ stdout }) =>
  JSON.parse(stdout).map(({ source, location, code }) => `${source}:${location?.line} ${code}`)

test('check . finds the schema and format of each file', () => {
  const { cfg, read } = workspace({
    '.cfg.nt':
      'schemas:\n  config/own.nt: schemas/none.json\n  config/**: schemas/port.json\n  .ci/*.yml: schemas/port.json\nformats:\n  kanshi/config: scfg\n',
    'schemas/port.json': PORT,
    'schemas/any.json': '{}',
    'config/bad.nt': 'port: x',
    'config/deep/bad.yaml': 'port: x',
    'config/own.nt': '# First.\n#:schema ../schemas/any.json\nport: x',
    'config/near/.cfg.nt': 'schemas:\n',
    'config/near/free.nt': 'port: x',
    'late.nt': 'port: x\n#:schema schemas/port.json',
    'line.keytree': '//:schema schemas/port.json\nport: x',
    'kanshi/config': 'a "x\nb 1\nc "y',
    '.ci/bad.yml': 'port: x',
    '.ci/other.json': '{',
  })
  expect(issuesOf(cfg('check . --json'))).toEqual([
    '.ci/bad.yml:1 schema',
    'config/bad.nt:1 schema',
    'config/deep/bad.yaml:1 schema',
    'kanshi/config:1 syntax',
    'kanshi/config:3 syntax',
    'line.keytree:2 schema',
  ])
  expect(cfg('check config --schema schemas/any.json').status).toBe(0)
  cfg('set config/bad.nt port 1')
  expect([read('config/bad.nt'), JSON.parse(cfg('convert config/bad.nt').stdout)]).toEqual([
    'port: 1',
    { port: 1 },
  ])
  expect(cfg('get kanshi/config b').stderr).toMatch(/quote does not close/)
})

test('a URL gets one notice, and is no failure', () => {
  const text = '#:schema https://example.org/s.json\na: 1'
  const { status, stderr } = workspace({ 'a.nt': text, 'b.nt': text }).cfg('check .')
  expect([status, stderr.match(/is not fetched/g).length]).toEqual([0, 1])
})

test.for([
  [{ 'a.nt': '#:schema gone.json\na: 1' }, /^a\.nt:1:10: cannot use the schema gone\.json/],
  [{ 'a.nt': '#:schema s.mjs\na: 1', 's.mjs': 'process.exit(7)' }, /never run unasked/],
  [
    { 'a.nt': '', '.cfg.nt': 'schemas:\n  *.nt: s.mjs', 's.mjs': 'process.exit(7)' },
    /^\.cfg\.nt:2:9: .*never run/,
  ],
  [{ 'a.nt': '', '.cfg.nt': 'shemas:\n  *.nt: s.json' }, /^\.cfg\.nt:1:1: .*Did you mean schemas/s],
])('a schema that cannot be used is told where it is named: %j', ([files, message]) => {
  expect(workspace(files).cfg('check .')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  })
})

test('--schema takes a module, and --unknown-keys names the nearest key', () => {
  const { cfg, folder } = workspace({
    's.mjs':
      "import { z } from 'zod'\nexport default z.object({ port: z.int().refine(async (n) => n > 0) })",
    's.json': PORT,
    'a.nt': 'port: 80\nprot: 1',
  })
  symlinkSync(
    fileURLToPath(new URL('../../../node_modules', import.meta.url)),
    join(folder, 'node_modules'),
  )
  expect(JSON.parse(cfg('convert a.nt --schema s.mjs').stdout).port).toBe(80)
  for (const schema of ['s.mjs', 's.json']) {
    expect(cfg(`check a.nt --schema ${schema}`).status).toBe(0)
    expect(cfg(`check a.nt --schema ${schema} --unknown-keys error`).stderr).toMatch(
      /^a\.nt:2:1: prot: unknown key/,
    )
  }
  expect(
    cfg('check - --from nt --schema s.json --unknown-keys error', { input: 'prot: 1' }).stderr,
  ).toMatch(/Did you mean port/)
})

test('a schema that many files have is loaded once', () => {
  const { cfg } = workspace({
    '.cfg.nt': 'schemas:\n  config/**: port.json\n',
    'port.json': PORT,
    'config/a.nt': 'port: x',
    'config/deep/b.nt': 'port: x',
    'config/c.nt': '#:schema ../port.json\nport: x',
    'opens.cjs': `const fs = require('node:fs'), { openSync } = fs
      fs.openSync = (path, ...rest) => (console.error('opened', path), openSync(path, ...rest))`,
  })
  const result = cfg('check config --json', { env: { NODE_OPTIONS: '--require ./opens.cjs' } })
  expect(issuesOf(result)).toHaveLength(3)
  expect(result.stderr.match(/^opened .*port\.json$/gm)).toHaveLength(1)
})
