import fs from 'node:fs'
import { join } from 'node:path'
import { apply, compile } from '@cfg/onefig/node'
import { expect, test } from 'vitest'
import { machine } from './machine'

const script = (v, ...names) =>
  `t.v = ${v} ${names.map((name) => `conff json t: "${name}"`).join(' ')}\n`

test('status tells the four states apart, and writes nothing', () => {
  const { onefig, write, snapshot, state } = machine({ 's.nf': script(1, 'same', 'edited', 'old') })
  expect([onefig('status s.nf').status, fs.readdirSync(state)]).toEqual([1, []])
  onefig('run s.nf')
  expect(onefig('status s.nf').status).toBe(0)
  write('edited', 'mine')
  write('s.nf', `${script(1, 'same', 'edited', 'fresh')}u = {} conff json u: "old"`)
  const before = snapshot()
  const { status, stdout } = onefig('status s.nf')
  expect([status, ...stdout.trim().split(/\n| {2,}/)]).toEqual([
    1,
    'up to date',
    'same',
    'edited by hand',
    'edited',
    'new',
    'fresh',
    'changed by the script',
    'old',
  ])
  expect(JSON.parse(onefig('status --json s.nf').stdout)[1]).toEqual({
    path: 'edited',
    state: 'edited',
  })
  expect(snapshot()).toEqual(before)
})

test('a hand edit is known after more runs than the history keeps', () => {
  const { onefig, write, at, home, state } = machine({ 's.nf': script(1, 'a') })
  onefig('run s.nf')
  write('a', 'mine')
  for (let run = 0; run < 25; run++) {
    write('other.nf', script(run, 'b'))
    apply(compile(at('other.nf')), { cwd: home, stateDir: join(state, 'onefig') })
  }
  expect(onefig('status s.nf').stdout).toMatch(/^edited by hand/)
})

test('a run replaces a hand edit and says how to get it back, unless --keep-edits', () => {
  const { onefig, write, read, snapshot } = machine({ 's.nf': script(1, 'a', 'b') })
  onefig('run s.nf')
  write('a', 'mine')
  write('s.nf', script(2, 'a', 'b'))
  const before = snapshot()
  expect(onefig('run --keep-edits s.nf')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^a: .*edited by hand/),
  })
  expect(snapshot()).toEqual(before)
  expect(onefig('run s.nf')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/a: .*edited by hand.*onefig rollback/s),
  })
  onefig('rollback')
  expect(read('a')).toBe('mine')
  expect(onefig('status s.nf').stdout).toMatch(/^edited by hand +a\nchanged by the script +b\n$/)
})

test('history lists the runs, and rollback --dry-run shows the diff of the last', () => {
  const { onefig, write, at, snapshot } = machine({ 's.nf': script(1, 'a') })
  expect(JSON.parse(onefig('history --json').stdout)).toEqual([])
  onefig('run s.nf')
  write('s.nf', script(2, 'a', 'b'))
  onefig('run s.nf')
  const before = snapshot()
  expect(onefig('rollback --dry-run').stdout).toMatch(
    /- {2}"v": 2\n\+ {2}"v": 1.*\+\+\+ \/dev\/null/s,
  )
  expect(snapshot()).toEqual(before)
  const runs = JSON.parse(onefig('history --json').stdout)
  expect(runs).toMatchObject([
    { script: at('s.nf'), files: [at('a'), at('b')] },
    { script: at('s.nf'), files: [at('a')] },
  ])
  expect(onefig('history').stdout).toContain(`${runs[0].time}  ${at('s.nf')}\n    ${at('a')}\n`)
})

test('--if-changed runs the commands after a change, a failure or a run without them', () => {
  const commands = 't$ echo >> log\nt$ test -e fine\n'
  const { onefig, write, read } = machine({ 's.nf': script(1, 'a') + commands })
  const runsSoFar = () => onefig('run --if-changed s.nf') && read('log').length
  expect([runsSoFar(), runsSoFar()]).toEqual([1, 2])
  write('fine', '')
  expect([runsSoFar(), runsSoFar()]).toEqual([3, 3])
  write('s.nf', script(2, 'a') + commands)
  expect([runsSoFar(), runsSoFar()]).toEqual([4, 4])
  write('s.nf', script(3, 'a') + commands)
  onefig('run --no-commands s.nf')
  expect([runsSoFar(), runsSoFar()]).toEqual([5, 5])
})
