import fs from 'node:fs'
import { join } from 'node:path'
import { apply, compile, rollback } from '@cfg/onefig/node'
import { errorOf } from '@cfg/testkit'
import { expect, test } from 'vitest'
import { machine, onWriteOf } from './machine'

const THREE = {
  's.nf':
    't.v = 1 conff json t: "first" conff json t: "second" conff json t: "new/third"\nt$ touch ran',
  first: 'old 1',
  second: 'old 2',
}

test.for(['second', 'third'])('when the %s write fails, the files are put back', (name) => {
  const { onefig, snapshot } = machine(THREE)
  const before = snapshot()
  const result = onefig(
    'run s.nf',
    onWriteOf(name, "throw Object.assign(new Error(), { code: 'ENOSPC' })"),
  )
  expect(result).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/cannot write.*disk is full/),
  })
  expect(snapshot()).toEqual(before)
  expect(onefig('rollback').stderr).toMatch(/no run to roll back/)
})

test.for(['record.json', 'first', 'second', 'third'])(
  'a run that is killed at %s is rolled back',
  (name) => {
    const { onefig, snapshot, read } = machine(THREE)
    const before = snapshot()
    expect(onefig('run s.nf', onWriteOf(name, "process.kill(process.pid, 'SIGKILL')")).signal).toBe(
      'SIGKILL',
    )
    expect(read('first') === 'old 1').toBe(name === 'first' || name === 'record.json')
    onefig('rollback')
    expect(snapshot()).toEqual(before)
  },
)

test('a rollback that is killed can be repeated', () => {
  const { onefig, snapshot } = machine(THREE)
  const before = snapshot()
  onefig('run --no-commands s.nf')
  expect(
    onefig('rollback', onWriteOf('second', "process.kill(process.pid, 'SIGKILL')")).signal,
  ).toBe('SIGKILL')
  expect(onefig('rollback').status).toBe(0)
  expect(snapshot()).toEqual(before)
})

test('a folder in the way stops the run before it writes', () => {
  const { onefig, snapshot } = machine({ ...THREE, 'new/third/x': '' })
  const before = snapshot()
  expect(onefig('run s.nf').stderr).toMatch(/cannot write new\/third: it is a folder/)
  expect(snapshot()).toEqual(before)
})

test('replacing keeps mode, owner and symlink, and an unchanged file is not touched', () => {
  const { onefig, at, read } = machine({ 's.nf': 't = {} conff json t: "link"', real: 'old' })
  fs.symlinkSync('real', at('link'))
  fs.chmodSync(at('real'), 0o604)
  if (process.getuid() === 0) fs.chownSync(at('real'), 1234, 5678)
  const { mode, uid, gid } = fs.statSync(at('real'))
  onefig('run s.nf')
  const { ino, mtimeMs } = fs.statSync(at('real'))
  expect(onefig('run s.nf').stdout).toBe('Every file is up to date.\n')
  expect(fs.statSync(at('real'))).toMatchObject({ mode, uid, gid, ino, mtimeMs })
  expect([read('real'), fs.readlinkSync(at('link'))]).toEqual(['{}\n', 'real'])
  onefig('rollback')
  expect(fs.statSync(at('real'))).toMatchObject({ mode, uid, gid })
  expect(read('link')).toBe('old')
})

test('two contents for one file are an error, by whatever paths it is reached', () => {
  const { onefig } = machine({ 's.nf': 't = {} conff json t: "~/a" conff nix t: "a"' })
  expect(onefig('run s.nf').stderr).toMatch(/two different contents/)
})

test('rollback refuses an edited file without --force, and then touches none', () => {
  const { onefig, at, snapshot } = machine(THREE)
  const before = snapshot()
  onefig('run --no-commands s.nf')
  fs.writeFileSync(at('new/third'), 'mine')
  const edited = snapshot()
  expect(onefig('rollback')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/third: .*edited.*--force/s),
  })
  expect(snapshot()).toEqual(edited)
  onefig('rollback --force')
  expect(snapshot()).toEqual(before)
})

test('each rollback goes one run back, for 20 runs, from private backups', () => {
  const { home, state: stateDir, at, read } = machine()
  for (let run = 1; run <= 22; run++) {
    fs.writeFileSync(at('s.nf'), `t.run = ${run} conff json t: "t"`)
    apply(compile(at('s.nf')), { cwd: home, stateDir })
  }
  for (const name of ['.', ...fs.readdirSync(stateDir, { recursive: true })]) {
    expect(fs.statSync(join(stateDir, name)).mode & 0o077).toBe(0)
  }
  for (let run = 21; run >= 2; run--) {
    expect(rollback({ stateDir })).toEqual({ restored: [at('t')], removed: [] })
    expect(JSON.parse(read('t'))).toEqual({ run })
  }
  expect(errorOf(() => rollback({ stateDir })).code).toBe('not-found')
})

test('two runs cannot work at once', () => {
  const { onefig, state, read } = machine(THREE)
  fs.mkdirSync(join(state, 'onefig'))
  fs.writeFileSync(join(state, 'onefig/lock'), `${process.pid}`)
  expect([onefig('run s.nf').stderr, read('first')]).toEqual([
    expect.stringMatching(/another onefig/),
    'old 1',
  ])
})
