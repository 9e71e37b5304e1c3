import fs from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { scratch } from '@cfg/testkit'
import { parse as parseToml } from 'smol-toml'
import { expect, test } from 'vitest'
import { machine } from './machine'

const ONE_TARGET = 'conff json t: "t.json"\nt.a = 1\n'

test('the example goes through check, compile, dry run, run and rollback', () => {
  const { onefig, at, read, snapshot } = machine({ 'project/.editor.toml': 'theme = "dawn"\n' })
  fs.cpSync(new URL('../example', import.meta.url), at('source'), { recursive: true })
  const untouched = snapshot()
  expect(onefig('check source/machine.nf').stdout).toMatch(/is valid: 6 files, 1 command/)
  expect(snapshot()).toEqual(untouched)
  expect(onefig('compile source/machine.nf machine.bundle').status).toBe(0)
  fs.rmSync(at('source'), { recursive: true })
  expect(onefig('check -b machine.bundle').status).toBe(0)

  const before = snapshot()
  const dryRun = onefig('run --dry-run machine.bundle').stdout
  expect(dryRun).toMatch(/^-theme = "dawn"\n\+theme = "dusk"$.*^would run: echo/ms)
  expect(dryRun).not.toMatch(/^The editor's/m)
  expect(snapshot()).toEqual(before)

  expect(onefig('r machine.bundle').stdout).toMatch(/^The editor's settings are in place\.$/m)
  expect(parseToml(read('.config/editor/config.toml')).language).toHaveLength(2)
  expect(read('project/.editor.toml')).toBe(read('.config/editor/config.toml'))
  expect(JSON.parse(read('.config/notifier/settings.json')).timeout).toBe(4.5)
  expect(read('nixos/configuration.nix')).toContain('[ pkgs.git pkgs.ripgrep')
  expect(read('.config/editor/themes/dusk.toml')).toContain('#1d2030')

  expect(onefig('rollback').status).toBe(0)
  expect(snapshot()).toEqual(before)
})

test('onefig test checks the installation, and leaves nothing behind', () => {
  const { onefig, snapshot, state } = machine()
  expect(onefig('test')).toMatchObject({ status: 0, stdout: expect.stringMatching(/works\.\n$/) })
  expect([snapshot(), fs.readdirSync(state)]).toEqual([{}, []])
  expect(
    onefig('test', "fs.renameSync = () => { throw Object.assign(new Error(), { code: 'EROFS' }) }")
      .status,
  ).toBe(1)
})

test('the same input gives the same bytes, wherever and whenever it is compiled', () => {
  const script = `${ONE_TARGET}include "d" as "e"`
  const { onefig, at } = machine({
    'a/s.nf': script,
    'a/d/f': '1',
    'b/c/s.nf': script,
    'b/c/d/f': '1',
  })
  fs.utimesSync(at('a/d/f'), 0, 0)
  onefig('compile a/s.nf one')
  onefig(`compile ${at('b/c/s.nf')} two`)
  expect(fs.readFileSync(at('one'))).toEqual(fs.readFileSync(at('two')))
})

test('included files and folders keep their modes and bytes', () => {
  const { onefig, at } = machine({
    's.nf': 'include "d" as "e"',
    'd/run': Buffer.of(0, 255),
    'd/empty/x': '',
  })
  fs.rmSync(at('d/empty/x'))
  fs.chmodSync(at('d/run'), 0o751)
  fs.chmodSync(at('d'), 0o700)
  expect(onefig('run --dry-run s.nf').stdout).toMatch(/e\/run would be created \(binary/)
  onefig('run s.nf')
  expect(['e', 'e/run'].map((name) => fs.statSync(at(name)).mode & 0o777)).toEqual([0o700, 0o751])
  expect([fs.readFileSync(at('e/run')), fs.readdirSync(at('e/empty'))]).toEqual([
    Buffer.of(0, 255),
    [],
  ])
})

test.for([
  ['conff json t: "t"\nt.a = [pkgs.zsh]', /^s\.nf:2:8: a path exists only in Nix.*quotes/s],
  ['conff toml t: "t"\nt.a = </\nx\n\\>', /^s\.nf:2:7: a raw block exists only in Nix/],
  ['conff toml t: "t"\nt.a = 18446744073709551616', /^s\.nf:2:7: t\.a: a TOML integer/],
  ['conff nix t: "t"\nt.a = let.x', /^s\.nf:2:7: t\.a: this path does not start/],
  [
    `${ONE_TARGET}conff nix t: "./t.json"`,
    /^s\.nf:3:1: .*two different contents, here and at s\.nf:1:1/,
  ],
  [`${ONE_TARGET}conff nix t: "t.json/x"`, /both a file and a folder/],
  ['conff json t: "out/"\nt = {}', /names a folder/],
  ['include "none" as "x"', /^s\.nf:1:1: cannot include none: no such file/],
  ['import "none.nf"', /^s\.nf:1:1: cannot import none\.nf: no such file/],
  ['import "x/bad.nf"', /^x\/bad\.nf:2:1: expected a key/],
  ['import "x/loop.nf"', /cycle: s\.nf -> x\/loop\.nf -> s\.nf/],
  ['a = 2\nimport "x/a.nf"', /^x\/a\.nf:1:1: duplicate key: a, also in s\.nf:1:1/],
])('%j is refused before anything is written', ([script, message]) => {
  const parts = { 'x/bad.nf': '\n?', 'x/a.nf': 'a = 1', 'x/loop.nf': 'import "../s.nf"' }
  const { onefig, snapshot } = machine({ 's.nf': script, ...parts })
  const before = snapshot()
  for (const args of ['check s.nf', 'compile s.nf out', 'run s.nf']) {
    expect(onefig(args)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) })
  }
  expect(snapshot()).toEqual(before)
})

test('JSON and TOML targets keep order, digits, floats and mixed arrays', () => {
  const table = 't = { z = 1.0, 10 = 9007199254740993, 2 = [1, "x"] }'
  const { onefig, read } = machine({ 's.nf': `${table} conff json t: "j" conff toml t: "t"` })
  onefig('run s.nf')
  expect(read('j').replace(/\s/g, '')).toBe('{"z":1.0,"10":9007199254740993,"2":[1,"x"]}')
  expect(read('t')).toBe('z = 1.0\n10 = 9007199254740993\n2 = [ 1, "x" ]\n')
})

test('only run executes commands: in order, after the writes, until one fails', () => {
  const commands = ['cat t.json > log', "touch it's", 'exit 3', 'touch never'].map(
    (line) => `t$ ${line}\n`,
  )
  const { onefig, at, read } = machine({ s: ONE_TARGET + commands.join('') })
  for (const args of ['check s', 'compile s b', 'run --dry-run s', 'run --no-commands s']) {
    expect([onefig(args).status, fs.existsSync(at('log'))]).toEqual([0, false])
  }
  fs.rmSync(at('t.json'))
  for (const args of ['run -s s', 'run b']) {
    const failure =
      /^s:4:1: warning: .*plain words\.\n( .*\n)+s:5:1: this command exited with status 3: exit 3/
    expect(onefig(args)).toMatchObject({ status: 1, stderr: expect.stringMatching(failure) })
  }
  expect(read('log')).toBe(read('t.json'))
  expect([fs.existsSync(at("it's")), fs.existsSync(at('never'))]).toEqual([true, false])
})

test('a truncated, damaged or foreign bundle is to be recompiled', () => {
  const { onefig, at } = machine({ 's.nf': ONE_TARGET })
  onefig('compile s.nf good')
  const good = fs.readFileSync(at('good'))
  const altered = (offset) => Buffer.from(good).fill(9, offset, offset + 1)
  const bundles = [0, 3, 40, good.length - 1].map((length) => good.subarray(0, length))
  for (const bytes of [...bundles, altered(11), altered(good.length - 1), gzipSync('foreign')]) {
    fs.writeFileSync(at('bad'), bytes)
    expect(onefig('run bad')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/recompile it from the script/),
    })
  }
  fs.writeFileSync(at('old.cnf'), 'anything')
  for (const args of ['run old.cnf', 'check -b s.nf'])
    expect(onefig(args).stderr).toMatch(/recompile/)
  fs.truncateSync(at('good'), 2 ** 32)
  expect(onefig('run good').stderr).toMatch(/larger than/)
  expect(fs.existsSync(at('t.json'))).toBe(false)
})

test.for(['compile s.nf s.nf', 'run', 'run --loud s.nf'])('onefig %s is bad usage', (args) => {
  const { onefig, read } = machine({ 's.nf': ONE_TARGET })
  expect([onefig(args).status, read('s.nf')]).toEqual([2, ONE_TARGET])
})

test('search lists config files, and skips what it may not read', () => {
  const { onefig, at } = machine({
    '.bashrc': '',
    '.config/a/b.toml': '',
    'c.jpg': '',
    'locked/d.conf': '',
  })
  const etc = scratch({ 'e.conf': '' })
  // A stand-in for /etc, and a refusal that holds for root too.
  const prelude = `for (const name of ['readdirSync', 'accessSync', 'statSync']) {
    const real = fs[name]
    fs[name] = (path, ...rest) => {
      if (path.endsWith('locked')) throw Object.assign(new Error(), { code: 'EACCES' })
      return real(path.replace(/^\\/etc/, ${JSON.stringify(etc)}), ...rest)
    }
  }`
  const found = `${at('.bashrc')}\n${at('.config/a/b.toml')}\n`
  expect(onefig('search', prelude)).toMatchObject({ status: 0, stdout: found, stderr: '' })
  expect(onefig('search -e', prelude).stdout).toBe(`${found}${join('/etc', 'e.conf')}\n`)
})
