import fs from 'node:fs'
import { join } from 'node:path'
import { readBytesSync, saveBytes, sweep, withLockSync, writeEdited } from '@cfg/core/internal-node'
import { errorOf, scratch } from '@cfg/testkit'
import { expect, test } from 'vitest'

test('a save goes through a link, keeps the mode and leaves nothing behind', async () => {
  const folder = scratch({ real: 'old' })
  fs.chmodSync(join(folder, 'real'), 0o640)
  fs.symlinkSync('real', join(folder, 'link'))
  await saveBytes(join(folder, 'link'), 'new')
  expect(`${readBytesSync(join(folder, 'real'))}`).toBe('new')
  expect(fs.statSync(join(folder, 'real')).mode & 0o777).toBe(0o640)
  expect(fs.readdirSync(folder)).toEqual(['link', 'real'])
})

test('a lock is a claim beside the file, for as long as the work takes', () => {
  const folder = scratch({ a: '' })
  expect(withLockSync(join(folder, 'a'), () => sweep(folder))).toEqual([
    expect.stringMatching(/\.lock$/),
  ])
  expect(sweep(folder)).toEqual([])
})

test.for([
  [(folder) => readBytesSync(join(folder, 'none')), 'not-found'],
  [(folder) => readBytesSync(folder), 'io'],
  [(folder) => readBytesSync(join(folder, 'a'), 2), 'too-large'],
  [
    (folder) => writeEdited(join(folder, 'a'), Buffer.from('other'), Buffer.from('new')),
    'conflict',
  ],
])('a failure has its code (%#)', ([work, code]) => {
  expect(errorOf(() => work(scratch({ a: 'text' }))).code).toBe(code)
})
