import { win32 } from 'node:path'
import { Projects } from '@cfg/interop/internal'
import { expect, test } from 'vitest'
import { beside, slashed } from '../src/paths'

const ROOTS = ['C:\\', '\\\\server\\share\\']

test.for(ROOTS)('a path from a file on %s leads where Node says', (root) => {
  const file = `${root}app\\a.nt`
  for (const path of [
    's.json',
    '..\\s.json',
    '..\\..\\..\\s.json',
    '.\\x\\s.json',
    'x/s.json',
    'D:\\s.json',
    '\\\\other\\share\\s.json',
  ])
    expect(beside(slashed(file), path), path).toBe(
      slashed(win32.resolve(win32.dirname(file), path)),
    )
})

test.for(ROOTS)(
  'a project on %s may use backslashes, and is not looked for above it',
  async (root) => {
    const [top, asked] = [slashed(root), []]
    const projects = new Projects(async (path) => {
      asked.push(path)
      return path === `${top}app/.cfg.nt`
        ? 'schemas:\n  config\\*.nt: schemas\\s.json\n'
        : undefined
    })
    expect(await projects.schemaOf(`${top}a.nt`)).toBeUndefined()
    expect(asked).toEqual([`${top}.cfg.nt`])
    expect((await projects.schemaOf(`${top}app/config/a.nt`)).target).toBe(
      `${top}app/schemas/s.json`,
    )
  },
)
