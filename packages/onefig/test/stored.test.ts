import fs from 'node:fs'
import { join } from 'node:path'
import { apply, rollback } from '@cfg/onefig/node'
import { errorOf } from '@cfg/testkit'
import { expect, test } from 'vitest'
import { fixture, machine } from './machine'

/** A home folder as the version 1 bundle left it, with a stored state of that run. */
function afterFixtureRun(name = 'record-v1', folder = '.') {
  const setup = machine({ 'app.json': '{\n  "port": 8080\n}\n', 'bin/hello': '#!/bin/sh\n' })
  const state = join(setup.state, folder)
  fs.cpSync(fixture(name), state, { recursive: true })
  for (const file of fs.readdirSync(state, { recursive: true })) {
    if (!file.endsWith('.json')) continue
    const text = fs
      .readFileSync(join(state, file), 'utf8')
      .replaceAll('/home/user', setup.home)
      .replace('"uid": 0', `"uid": ${process.getuid()}`)
      .replace('"gid": 0', `"gid": ${process.getgid()}`)
    fs.writeFileSync(join(state, file), text)
  }
  return setup
}

test('a version 1 bundle still applies', () => {
  const { home, state: stateDir, at, read } = machine()
  const { commands } = apply(fs.readFileSync(fixture('bundle-v1.bin')), {
    cwd: home,
    home,
    stateDir,
  })
  expect(commands).toMatchObject([{ command: 'echo done', source: 'v1.nf', location: { line: 4 } }])
  expect([JSON.parse(read('app.json')), read('bin/hello')]).toEqual([{ port: 8080 }, '#!/bin/sh\n'])
  expect(fs.statSync(at('bin/hello')).mode & 0o777).toBe(0o755)
})

test('a version 3 record brings back what its run pruned, and its ledger knows that file', () => {
  const { onefig, read, write } = afterFixtureRun('record-v3', 'onefig')
  write('s.nf', 't.port = 8080 conff json t: "app.json"')
  expect(onefig('status s.nf').stdout).toMatch(/^up to date +app.json\n$/)
  onefig('rollback')
  expect([read('old.json'), onefig('status s.nf').stdout]).toEqual([
    '{}\n',
    expect.stringMatching(/left over .*old.json/),
  ])
})

test('what an earlier release wrote is not foreign, can be left over, and keeps its original', () => {
  const { onefig, write, state } = afterFixtureRun('record-v2', 'onefig')
  for (let port = 0; port < 21; port++) {
    write('v1.bundle', `t.port = ${port} conff json t: "app.json"`)
    expect(onefig('run v1.bundle --keep-edits').status).toBe(0)
  }
  expect(onefig('status v1.bundle').stdout).toMatch(/left over .*bin\/hello/)
  const originals = join(state, 'onefig/originals')
  expect(
    fs.readdirSync(originals).map((name) => fs.readFileSync(join(originals, name), 'utf8')),
  ).toEqual(['the old content\n'])
})

test.for(['record-v1', 'record-v2'])('%s still rolls back', (name) => {
  const { state: stateDir, snapshot } = afterFixtureRun(name)
  rollback({ stateDir })
  expect(snapshot()).toEqual({ 'app.json': [0o100640, 'the old content\n'] })
})

test.for([
  ['record.json', '{"version": 4}', /format version 4/],
  ['record.json', '{"version": 1', /damaged/],
  ['0.backup', 'other', /backup is missing or damaged/],
])('a bad %s stops a rollback, which changes nothing', ([name, content, reason]) => {
  const { state: stateDir, snapshot } = afterFixtureRun()
  const before = snapshot()
  fs.writeFileSync(join(stateDir, 'runs/1', name), content)
  expect(errorOf(() => rollback({ stateDir }))).toMatchObject({
    code: 'bad-record',
    reason: expect.stringMatching(reason),
  })
  expect(snapshot()).toEqual(before)
})

test('a version 1 ledger still knows a hand edit', () => {
  const { onefig, write, state } = afterFixtureRun('record-v2', 'onefig')
  fs.rmSync(join(state, 'onefig/runs'), { recursive: true })
  write('s.nf', 't = {} conff json t: "app.json"')
  expect(onefig('status s.nf').stdout).toMatch(/^changed by the script/)
  write('app.json', 'mine')
  expect(onefig('status s.nf').stdout).toMatch(/^edited by hand/)
})

test('old and new records stand in one history', () => {
  const { onefig, write, read, at, snapshot } = afterFixtureRun('record-v1', 'onefig')
  write('s.nf', 't = {} conff json t: "app.json"')
  write('app.json', 'mine')
  expect(onefig('run s.nf').stderr).toMatch(/edited by hand/)
  expect(JSON.parse(onefig('history --json').stdout)).toMatchObject([
    { script: at('s.nf'), files: [at('app.json')] },
    { script: null, files: [at('app.json'), at('bin/hello')] },
  ])
  onefig('rollback')
  expect(read('app.json')).toBe('mine')
  fs.rmSync(at('s.nf'))
  expect(onefig('rollback --force').stdout).toMatch(/the run of an unrecorded script at 2/)
  expect(snapshot()).toEqual({ 'app.json': [0o100640, 'the old content\n'] })
})
