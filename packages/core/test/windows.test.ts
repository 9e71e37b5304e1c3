import fs from 'node:fs'
import { join } from 'node:path'
import { scratch } from '@cfg/testkit'
import { expect, onTestFinished, test, vi } from 'vitest'
import { saveBytes } from '../src/node/save'

test.for(['EPERM', 'EBUSY'])(
  'on Windows, a save outwaits %s, and syncs no folder',
  async (code) => {
    const folder = scratch({ 'a.nt': 'old' })
    const file = join(folder, 'a.nt')
    const { ino } = fs.statSync(file)
    const refuse = () => {
      throw Object.assign(new Error(code), { code })
    }
    const { fsyncSync } = fs
    onTestFinished(() => vi.restoreAllMocks())
    vi.spyOn(process, 'platform', 'get').mockReturnValue('win32')
    vi.spyOn(fs, 'renameSync').mockImplementationOnce(refuse).mockImplementationOnce(refuse)
    vi.spyOn(fs, 'fsyncSync').mockImplementation((handle) =>
      fs.fstatSync(handle).isDirectory() ? refuse() : fsyncSync(handle),
    )
    await saveBytes(file, 'new')
    expect([fs.readFileSync(file, 'utf8'), fs.readdirSync(folder)]).toEqual(['new', ['a.nt']])
    expect(fs.statSync(file).ino).not.toBe(ino)
  },
)
