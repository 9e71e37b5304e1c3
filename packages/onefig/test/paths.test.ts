import fs from 'node:fs'
import { expect, test } from 'vitest'
import { machine } from './machine'

test('an include may start at the home folder', () => {
  const { onefig, read } = machine({ 'dots/s.nf': 'include "~/f" as "copy"', f: 'text' })
  onefig('run dots/s.nf')
  expect(read('copy')).toBe('text')
})

test.for([
  'conff json t: "$HOME/a.json"',
  'conff json t: "${HOME}/a"',
  'include "s.nf" as "$HOME/a"',
])('a variable in a path is refused: %s', (statement) => {
  const { onefig, snapshot } = machine({ 's.nf': `t = {} ${statement}` })
  expect(onefig('run s.nf').stderr).toMatch(/not expanded.*Write ~/s)
  expect(Object.keys(snapshot())).toEqual(['s.nf'])
})

test('a dangling link is named as one', () => {
  const { onefig, at } = machine({ 's.nf': 'include "d" as "e"', 'd/f': '' })
  fs.symlinkSync('gone', at('d/link'))
  expect(onefig('check s.nf').stderr).toMatch(/d\/link: it is a dangling link, to gone/)
})

test('an empty folder is a change', () => {
  const { onefig, at, has } = machine({ 's.nf': 'include "d" as "e"' })
  fs.mkdirSync(at('d'))
  expect(onefig('status s.nf').status).toBe(1)
  expect(onefig('run --dry-run s.nf').stdout).toBe('would create e/\n')
  expect(onefig('run s.nf').stdout).toBe('created e/\n')
  onefig('rollback')
  expect(has('e')).toBe(false)
})

test.for(['- | cat', '/dev/stdout | cat', '-', '/dev/stdout'])(
  'compile s.nf %s writes just the bundle',
  (out) => {
    const { shell, has } = machine({ 's.nf': 't = {} conff json t: "a"' })
    const { status } = shell(
      `onefig compile s.nf wanted && onefig compile s.nf ${out} > got && cmp wanted got`,
    )
    expect([status, has('-')]).toEqual([0, false])
  },
)

test("messages and commands' output keep their order in a slow pipe", () => {
  const targets = Array.from({ length: 400 }, (_, n) => `conff json t: "${'x'.repeat(200)}${n}"\n`)
  const { shell } = machine({ 's.nf': `t = {} ${targets.join('')}t$ echo one\nt$ echo two\n` })
  expect(shell('onefig run s.nf | (sleep 2; tail -n 4)').stdout).toBe(
    'running: echo one\none\nrunning: echo two\ntwo\n',
  )
})
