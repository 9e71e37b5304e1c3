import { execFile, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { AS_NOBODY, describeWith } from '@cfg/testkit'
import { expect, test } from 'vitest'
import { workspace } from './cfg'

const BIN = fileURLToPath(new URL('../dist/bin.cjs', import.meta.url))
const FILES = JSON.stringify(fileURLToPath(new URL('../../all/dist/node.cjs', import.meta.url)))
const program = (code) => ['-e', `const { editFile, saveFile } = require(${FILES}); ${code}`]
const node = (cwd, args) => promisify(execFile)(process.execPath, args, { cwd })

/** Runs a bash script in which `cfg` is the built command. */
const bash = (cwd, script, wrapper = []) => {
  const [name, ...args] = [
    ...wrapper,
    'bash',
    '--norc',
    '-c',
    `cfg() { "$NODE" "$BIN" "$@"; }; ${script}`,
  ]
  const env = { PATH: process.env.PATH, NODE: process.execPath, BIN }
  return spawnSync(name, args, { cwd, env, encoding: 'utf8' })
}

test('set, delete, fmt and editFile at once all land', async () => {
  const padding = Array.from({ length: 5000 }, (_, n) => `k${n}  : v\n`).join('')
  for (let round = 0; round < 3; round++) {
    const { folder, read } = workspace({ 'a.nt': `gone: 1\n${padding}` })
    await Promise.all([
      ...['a', 'b', 'c', 'd'].map((key) => node(folder, [BIN, 'set', 'a.nt', key, 'set'])),
      ...['e', 'f'].map((key) =>
        node(folder, program(`editFile('a.nt', (d) => d.set(['${key}'], 'set'))`)),
      ),
      node(folder, [BIN, 'delete', 'a.nt', 'gone']),
      node(folder, [BIN, 'fmt', 'a.nt']),
    ])
    expect(read('a.nt').match(/: set$/gm)).toHaveLength(6)
    expect(read('a.nt')).toMatch(/^k0: v\n/)
    expect(fs.readdirSync(folder)).toEqual(['a.nt'])
  }
})

test('four processes that count to 25 each reach 100', async () => {
  const { folder, read } = workspace({ 'a.nt': 'n: 0\n' })
  const count =
    "for (let i = 0; i < 25; i++) editFile('a.nt', (d) => d.set(['n'], +d.get(['n']) + 1))"
  await Promise.all([1, 2, 3, 4].map(() => node(folder, program(count))))
  expect(read('a.nt')).toBe('n: 100\n')
})

test('a killed process blocks nobody, and the next save in its folder clears up', async () => {
  const { folder, cfg, read } = workspace({ 'a.nt': 'a: 1\n', 'b.nt': '' })
  const killed = "fs.renameSync = () => process.kill(process.pid, 'SIGKILL'); saveFile('a.nt', {})"
  for (const next of ['a.nt', 'b.nt']) {
    await expect(node(folder, program(killed))).rejects.toMatchObject({ signal: 'SIGKILL' })
    expect(fs.readdirSync(folder)).toHaveLength(4)
    expect(cfg(`set ${next} b 2`).status).toBe(0)
    expect(fs.readdirSync(folder)).toEqual(['a.nt', 'b.nt'])
  }
  expect(read('a.nt')).toBe('a: 1\nb: 2\n')
})

test('a killed process that its parent has not yet noticed blocks nobody', async () => {
  const { folder, cfg } = workspace({ 'a.nt': '' })
  const stuck = "editFile('a.nt', () => { fs.writeSync(1, 'in'); for (;;); })"
  const child = spawn(process.execPath, program(stuck), { cwd: folder })
  await once(child.stdout, 'data')
  child.kill('SIGKILL')
  expect(cfg('set a.nt a 1').status).toBe(0)
})

test.for([
  'async (d) => { await other(); d.set(["a"], 1) }',
  '(d) => other().then(() => d.set(["a"], 1))',
])('the callback %s hangs nobody, and is a conflict', async (callback) => {
  const { folder, read } = workspace({ 'a.nt': '' })
  const other = `const other = () => util.promisify(child_process.execFile)(process.execPath, [${JSON.stringify(BIN)}, 'set', 'a.nt', 'b', '2'])`
  const code = `${other}; editFile('a.nt', ${callback}).catch((error) => console.log(error.code))`
  expect([(await node(folder, program(code))).stdout, read('a.nt')]).toEqual([
    'conflict\n',
    'b: 2\n',
  ])
})

test.for([
  'cfg convert a.nt --to yaml -o /dev/stdout >> log',
  'cfg convert a.nt --to yaml -o /dev/fd/7 7>> log',
  'cfg convert a.nt --to yaml -o /dev/stderr 2>> log',
  'ln -s /dev/stdout out.yaml; cfg convert a.nt -o out.yaml >> log',
  '{ echo earlier; cfg convert a.nt --to yaml -o /proc/self/fd/1; } > log',
  'exec 7>> log; cfg convert a.nt --to yaml -o /proc/$$/fd/7',
  'mkfifo p.yaml; cfg convert a.nt -o p.yaml & cat p.yaml >> log; test -p p.yaml',
])('%s keeps the earlier lines', (script) => {
  const { folder, read } = workspace({ 'a.nt': 'a: b', log: 'earlier\n' })
  expect([bash(folder, script).status, read('log')]).toEqual([0, 'earlier\na: b\n'])
})

test.for([
  ['ulimit -f 1; cfg convert big.nt > out', 1, /^<stdout>: .*size limit/],
  ['ulimit -f 1; cfg get big.nt . > out', 1, /^<stdout>: .*size limit/],
  ['cfg convert big.nt > /dev/full', 1, /^<stdout>: the disk is full/],
  ['cfg --help > /dev/full', 1, /^<stdout>: the disk is full/],
  ['set -o pipefail; cfg convert big.nt --to json -o /dev/stdout | true', 0, /^$/],
  ['cfg convert - --from nt < .', 1, /^<stdin>: this is a folder/],
])('%s exits %d', ([script, status, message]) => {
  const { folder } = workspace({ 'big.nt': '- item\n'.repeat(50_000) })
  expect(bash(folder, script)).toMatchObject({ status, stderr: expect.stringMatching(message) })
})

describeWith('CFG_SYSTEM_TESTS', 'mounts, users and ACLs', () => {
  /** A workspace in which `cfg` runs as the user nobody. */
  function asNobody(folderMode) {
    const setup = workspace({ 'in/a.nt': 'a: 1\n', 'nobody.cjs': AS_NOBODY })
    fs.chmodSync(setup.folder, 0o755)
    fs.chmodSync(join(setup.folder, 'in'), folderMode)
    fs.chmodSync(join(setup.folder, 'in/a.nt'), 0o666)
    const run = (script) => bash(setup.folder, `export NODE_OPTIONS='-r ./nobody.cjs'; ${script}`)
    return { ...setup, run }
  }

  test('a bind-mounted file is written in place', () => {
    const { folder, read } = workspace({ 'host.nt': 'a: 1\n', 'a.nt': '' })
    const { stderr } = bash(folder, 'mount --bind host.nt a.nt && cfg set a.nt a 2', [
      'unshare',
      '-m',
    ])
    expect([stderr, read('host.nt'), fs.readdirSync(folder)]).toEqual([
      '',
      'a: 2\n',
      ['a.nt', 'host.nt'],
    ])
  })

  test.for([0o555, 0o777, 0o1777])(
    "another user's file in a folder of mode %d takes edits at once",
    (mode) => {
      const { folder, run, read } = asNobody(mode)
      expect(run('for key in b c d e; do cfg set in/a.nt $key 2 & done; wait').stderr).toBe('')
      expect(read('in/a.nt').split('\n').sort()).toEqual([
        '',
        'a: 1',
        'b: 2',
        'c: 2',
        'd: 2',
        'e: 2',
      ])
      expect(fs.statSync(join(folder, 'in/a.nt')).uid).toBe(0)
      expect(fs.readdirSync(join(folder, 'in'))).toEqual(['a.nt'])
    },
  )

  test.for(['a: 1\n', `a: ${'y'.repeat(3000)}\n`])(
    'a write in place that fails is put back: %$',
    (text) => {
      const { folder, run, read } = asNobody(0o555)
      fs.writeFileSync(join(folder, 'in/a.nt'), text)
      expect(run(`ulimit -f 1; cfg set in/a.nt a ${'x'.repeat(2000)}`).stderr).toMatch(/size limit/)
      expect(read('in/a.nt')).toBe(text)
    },
  )

  test.for([
    'chmod 600 a.nt; setfacl -m u:nobody:rw a.nt',
    'chmod 644 a.nt; setfacl -m u:nobody:- a.nt',
    'chmod 640 a.nt; setfacl -d -m u:nobody:rw .',
  ])('after %s, a save changes nobody’s rights', (setup) => {
    const { folder, read } = workspace({ 'a.nt': '' })
    const before = bash(folder, `set -e; ${setup}; getfacl a.nt`).stdout
    expect(before).toMatch(/^user::/m)
    expect([bash(folder, 'cfg set a.nt a 1; getfacl a.nt').stdout, read('a.nt')]).toEqual([
      before,
      'a: 1\n',
    ])
  })

  test('with no GNU cp, a file that may have an ACL is written in place', () => {
    const { folder, read } = workspace({ 'a.nt': '' })
    const before = bash(folder, 'chmod 600 a.nt; setfacl -m u:nobody:rw a.nt; getfacl a.nt').stdout
    const script = 'mount --bind /bin/false /bin/cp && cfg set a.nt a 1; getfacl a.nt'
    expect([bash(folder, script, ['unshare', '-m']).stdout, read('a.nt')]).toEqual([
      before,
      'a: 1\n',
    ])
  })
})
