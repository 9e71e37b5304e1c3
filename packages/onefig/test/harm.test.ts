import fs from 'node:fs'
import { join } from 'node:path'
import { describeWith } from '@cfg/testkit'
import { describe, expect, test, vi } from 'vitest'
import { pack } from '../src/node/bundle'
import { machine, onWriteOf } from './machine'

const TARGET = 'a.v = 1 conff json a: "a.json"\n'
const failure = (pattern) => ({ status: 1, stderr: expect.stringMatching(pattern) })

describe('a command that is not valid shell', () => {
  const HARMFUL = 'rm old.tmp && cp notes.txt "backup'

  test.for([HARMFUL, 'rm a; echo "b', "rm a | it's", 'echo (a) > notes.txt', 'rm a & (b'])(
    'is refused before anything is written: %s',
    (line) => {
      const { onefig, snapshot } = machine({ 's.nf': `${TARGET}a$ ${line}\n`, 'notes.txt': 'mine' })
      const before = snapshot()
      for (const args of ['check s.nf', 'compile s.nf b', 'run s.nf', 'run --dry-run s.nf']) {
        expect(onefig(args)).toMatchObject(failure(/^s\.nf:2:1: .*not valid shell/))
      }
      expect(snapshot()).toEqual(before)
    },
  )

  test('is refused in an old bundle, which --no-commands still applies', () => {
    const place = { source: 's.nf', location: { line: 2, column: 1, offset: 9 } }
    const files = [{ ...place, path: 'a.json', content: Buffer.from('{}') }]
    const commands = [{ ...place, name: 'a', command: HARMFUL }]
    const old = pack({ files, folders: [], commands }, 's.nf')
    const { onefig, has } = machine({ old, 'notes.txt': 'mine' })
    for (const args of ['check old', 'run old']) {
      expect(onefig(args)).toMatchObject(failure(/^s\.nf:2:1: .*not valid shell/))
    }
    expect(has('a.json')).toBe(false)
    expect(onefig('run --no-commands old').status).toBe(0)
    expect([has('a.json'), has('notes.txt')]).toEqual([true, true])
  })

  test('runs as words, with a notice, if it has no operator', () => {
    const { onefig } = machine({ 's.nf': `${TARGET}a$ echo hi (there)\n` })
    const notice = { status: 0, stderr: expect.stringMatching(/s\.nf:2:1: .*runs as plain words/) }
    for (const args of ['check s.nf', 'run --dry-run s.nf'])
      expect(onefig(args)).toMatchObject(notice)
    expect(onefig('run s.nf')).toMatchObject({
      ...notice,
      stdout: expect.stringMatching(/^hi \(there\)$/m),
    })
  })
})

test.for([
  ['touch done // mark it', true],
  ['touch done //mark', true],
  ['echo https://example.org "a // b" //server/share # c // d', false],
])('a // word gets a warning: %s', ([line, warns]) => {
  const { onefig } = machine({ 's.nf': `${TARGET}a$ ${line}\n` })
  expect(/s\.nf:2:1: .*\/\/ starts no comment/.test(onefig('check s.nf').stderr)).toBe(warns)
})

describe('modes', () => {
  function withKey(mode, files) {
    const setup = machine({ 's.nf': 'include "key" as "copy"', key: 'secret', ...files })
    fs.chmodSync(setup.at('key'), Number.parseInt(mode, 8))
    return setup
  }

  test.for(['compile s.nf new', 'compile s.nf old', 'compile s.nf - > new'])(
    'a bundle is as private as what it holds: %s',
    (args) => {
      const { shell, modeOf } = withKey('600', { old: '' })
      expect(shell(`umask 022; onefig ${args}`).status).toBe(0)
      expect(modeOf(args.slice(-3))).toBe('600')
    },
  )

  test.for([
    ['600', '644', 'old', '600'],
    ['600', '644', 'secret', '600'],
    ['755', '644', 'secret', '755'],
    ['644', '755', 'secret', '644'],
    ['755', '600', 'old', '700'],
  ])('a source of %s over a copy of %s that holds %s gives %s', ([source, old, copy, wanted]) => {
    const { onefig, at, modeOf, snapshot } = withKey(source, { copy })
    fs.chmodSync(at('copy'), Number.parseInt(old, 8))
    const before = snapshot()
    expect(onefig('run --dry-run s.nf').stdout).toContain(`copy from 0${old} to 0${wanted}`)
    onefig('run s.nf')
    expect([modeOf('copy'), onefig('status s.nf').status]).toEqual([wanted, 0])
    onefig('rollback')
    expect(snapshot()).toEqual(before)
  })
})

test.for([
  ['a = {} conff json a: "s.nf"', 'run s.nf'],
  ['a = {} conff json a: "soft"', 'run s.nf'],
  ['a = {} conff json a: "hard"', 'run s.nf'],
  ['import "part" a = {} conff json a: "part"', 'run s.nf'],
  ['include "part" as "s.nf"', 'run s.nf'],
  ['include "part" as "copy" a = {} conff json a: "part"', 'run s.nf'],
  ['include "part" as "copy"', 'compile s.nf part'],
  ['import "part"', 'compile s.nf ./part'],
  ['a = {}', 'compile s.nf soft'],
])('an output that is an input is refused: %s, %s', ([script, args]) => {
  const { onefig, at, snapshot } = machine({ 's.nf': script, part: 'b = {}' })
  fs.symlinkSync('s.nf', at('soft'))
  fs.linkSync(at('s.nf'), at('hard'))
  const before = snapshot()
  expect(onefig(args).stderr).toMatch(/is the input/)
  expect(snapshot()).toEqual(before)
})

describe('signals', () => {
  const TWO = { 's.nf': `${TARGET}conff json a: "b.json"\na$ touch ran\n`, 'a.json': 'old' }
  const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP']

  test.for(SIGNALS)('%s lets the writes finish, and starts no command', (signal) => {
    const { onefig, snapshot } = machine(TWO)
    const result = onefig('run s.nf', onWriteOf('a.json', `process.kill(process.pid, '${signal}')`))
    expect(result.signal).toBe(signal)
    expect(Object.keys(snapshot())).toEqual(['a.json', 'b.json', 's.nf'])
    expect(onefig('status s.nf').status).toBe(0)
  })

  test.for(SIGNALS)('%s reaches a running command', async (signal) => {
    const { start, has } = machine({
      's.nf': `${TARGET}a$ sh wait.sh; true\na$ touch later\n`,
      'wait.sh': `trap 'touch heard; exit 1' INT TERM HUP\ntouch started\nfor i in $(seq 100); do sleep 0.1; done`,
    })
    const { child, ended } = await start('run s.nf')
    child.kill(signal)
    expect([await ended, has('heard'), has('later')]).toEqual([signal, true, false])
  })

  test('after SIGKILL, the next run says so and leaves no temporary file', () => {
    const { onefig, snapshot, read } = machine(TWO)
    onefig('run s.nf', onWriteOf('b.json', "process.kill(process.pid, 'SIGKILL')"))
    expect(onefig('run s.nf').stderr).toMatch(/the run of .*s\.nf at .* was killed/)
    expect(Object.keys(snapshot())).toEqual(['a.json', 'b.json', 'ran', 's.nf'])
    onefig('rollback')
    expect(read('a.json')).toBe('old')
  })
})

describe('while commands run', () => {
  test('another terminal cannot roll back', async () => {
    const wait = 'touch started; for i in $(seq 600); do [ -e go ] || sleep 0.1; done'
    const { start, onefig, write, has } = machine({ 's.nf': `${TARGET}a$ ${wait}\n` })
    const { ended } = await start('run s.nf')
    const result = onefig('rollback')
    write('go', '')
    expect(result).toMatchObject(failure(/another onefig/))
    expect([await ended, has('a.json')]).toEqual([0, true])
    await vi.waitUntil(() => onefig('rollback').status === 0)
  })

  test('one of them may call onefig', () => {
    const { shell, has } = machine({
      's.nf': `${TARGET}a$ onefig status s.nf && onefig run inner.nf\n`,
      'inner.nf': 'b = {} conff json b: "b.json"',
    })
    expect([shell('onefig run s.nf').status, has('b.json')]).toEqual([0, true])
  })

  test('a script that runs itself is stopped', () => {
    const { shell } = machine({
      's.nf': `${TARGET}a$ [ -e twice ] && exit 9; [ -e once ] && touch twice; touch once; onefig run s.nf\n`,
    })
    expect(shell('onefig run s.nf')).toMatchObject(failure(/runs this script again/))
  })
})

test('a failed command hints at rollback only if this run changed something', () => {
  const { onefig, at } = machine({ 's.nf': `${TARGET}a$ false\n` })
  expect(onefig('run s.nf').stderr).toMatch(/onefig rollback undoes/)
  expect(onefig('run s.nf').stderr).not.toMatch(/rollback/)
  expect(onefig('rollback').stdout).toMatch(
    RegExp(`the run of ${at('s.nf')} at \\d{4}-\\d\\d-\\d\\dT`),
  )
})

describeWith('CFG_SYSTEM_TESTS', 'as root', () => {
  test('when a real disk fills up, what was created goes first', () => {
    const { shell } = machine({
      's.nf':
        'include "small" as "disk/old" include "big" as "disk/new" include "big" as "disk/last"',
      small: 'x',
      big: 'y'.repeat(600_000),
      old: 'z'.repeat(600_000),
      'disk/.keep': '',
      'try.sh': `mount -t tmpfs -o size=1m none disk && cp old disk/old
        onefig run s.nf; cmp old disk/old && ls -A disk`,
    })
    expect(shell('unshare -m sh try.sh')).toMatchObject({
      stdout: 'old\n',
      stderr: expect.stringMatching(/disk is full.*Every file is as it was/s),
    })
  })

  test("under sudo, all that is new in a user's home is theirs", () => {
    const { shell, home } = machine({
      's.nf': 'a = {} conff json a: "~/.config/a/a.json" include "s.nf" as "~/copy"',
    })
    for (const path of [home, join(home, 's.nf')]) fs.chownSync(path, 1234, 5678)
    expect(shell('unset XDG_STATE_HOME; onefig run s.nf').status).toBe(0)
    const names = fs.readdirSync(home, { recursive: true })
    expect(names).toContain('.local/state/onefig/runs/1/record.json')
    for (const name of names) {
      expect(fs.statSync(join(home, name)), name).toMatchObject({ uid: 1234, gid: 5678 })
    }
  })
})
