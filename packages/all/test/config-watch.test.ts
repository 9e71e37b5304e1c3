import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { watchConfig } from '@cfg/all/node'
import { scratch } from '@cfg/testkit'
import { expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'

const schema = z.object({ n: z.number(), key: z.string().optional() })
/** Longer than the watcher waits for anything but its poll. */
const quiet = () => sleep(900)

async function watching(files, layersOf = (at) => [at('app.nt')], prepare = () => {}) {
  const folder = scratch(files)
  const at = (name) => join(folder, name)
  prepare(at)
  const calls = []
  const watcher = await watchConfig(
    { schema, layers: layersOf(at) },
    {
      onChange: ({ value }) => calls.push(value.key ?? value.n),
      onError: ({ code }) => calls.push(code),
    },
  )
  onTestFinished(() => watcher.close())
  const write = (name, text) => fs.writeFileSync(at(name), text)
  const sees = (...expected) =>
    vi.waitFor(() => expect(calls).toEqual(expected), { timeout: 10_000 })
  function replace(name, text) {
    write(`${name}.tmp`, text)
    fs.renameSync(at(`${name}.tmp`), at(name))
  }
  return { at, watcher, calls, write, replace, sees }
}

test('a save by rename is seen every time', async () => {
  const { replace, sees, watcher } = await watching({ 'app.nt': 'n: 0' })
  const numbers = [1, 2, 3, 4, 5, 6]
  for (const n of numbers) {
    replace('app.nt', `n: ${n}`)
    await sees(...numbers.slice(0, n))
  }
  expect(watcher.current.value).toEqual({ n: 6 })
})

test('a burst is one change, and the same value is none', async () => {
  const { replace, sees, calls, watcher } = await watching({ 'app.nt': 'n: 0' })
  for (let n = 1; n <= 20; n++) {
    replace('app.nt', `n: ${n}`)
    await sleep(10)
  }
  await sees(20)
  replace('app.nt', '# the same\nn: 20.0')
  await vi.waitFor(() => expect(watcher.current.origin(['n']).location.line).toBe(2), {
    timeout: 10_000,
  })
  expect(calls).toEqual([20])
})

test('a file that is truncated and then written is never seen empty', async () => {
  const { write, sees } = await watching({ 'app.nt': 'n: 0', 'l.nt': 'n: 1' }, (at) => [
    at('app.nt'),
    at('l.nt'),
  ])
  write('l.nt', '')
  await sleep(250)
  write('l.nt', 'n: 2')
  await sees(2)
})

test('a bad save is one error, and the last good config stays', async () => {
  const { write, replace, sees, calls, watcher } = await watching({ 'app.nt': 'n: 1' })
  write('app.nt', 'n: x')
  await sees('schema')
  replace('app.nt', 'n: x')
  write('other', '')
  await quiet()
  expect([calls, watcher.current.value]).toEqual([['schema'], { n: 1 }])
  write('app.nt', 'n: 2')
  await sees('schema', 2)
})

test("a ConfigMap's link swap is seen, in a file and in what it imports", async () => {
  const version = (n) => ({ [`..v${n}/app.nf`]: 'import "n.nf"', [`..v${n}/n.nf`]: `n = ${n}` })
  const { at, sees } = await watching(
    { ...version(1), ...version(2), ...version(3) },
    (at) => [at('app.nf')],
    (at) => {
      fs.symlinkSync('..v1', at('..data'))
      fs.symlinkSync('..data/app.nf', at('app.nf'))
    },
  )
  function swap(n) {
    fs.symlinkSync(`..v${n}`, at('..data_tmp'))
    fs.renameSync(at('..data_tmp'), at('..data'))
  }
  swap(2)
  await sees(2)
  swap(3)
  fs.rmSync(at('..v2'), { recursive: true })
  await sees(2, 3)
})

test.each(['a/b/app.nt', 'a/b', 'a'])('%s is deleted and comes back', async (gone) => {
  const { at, write, sees } = await watching({ 'a/b/app.nt': 'n: 1' }, (at) => [at('a/b/app.nt')])
  fs.rmSync(at(gone), { recursive: true })
  await sees('not-found')
  fs.mkdirSync(at('a/b'), { recursive: true })
  write('a/b/app.nt', 'n: 2')
  await sees('not-found', 2)
  write('a/b/app.nt', 'n: 3')
  await sees('not-found', 2, 3)
})

test('an optional file appears in a new folder, and goes', async () => {
  const { at, write, sees } = await watching({ 'app.nt': 'n: 1' }, (at) => [
    at('app.nt'),
    { file: at('x/y/l.scfg'), optional: true },
  ])
  await sleep(50)
  fs.mkdirSync(at('x/y'), { recursive: true })
  write('x/y/l.scfg', 'n 2')
  await sees(2)
  fs.rmSync(at('x/y/l.scfg'))
  await sees(2, 1)
})

test('a secret file is followed', async () => {
  const { replace, sees } = await watching({ 'app.nt': 'n: 1', 's/key': 'old' }, (at) => [
    at('app.nt'),
    { env: 'APP', vars: { APP_KEY_FILE: at('s/key') } },
  ])
  replace('s/key', 'new\n')
  await sees('new')
})

test('imports are followed as they come, even before they exist', async () => {
  const { write, sees } = await watching({ 'app.nf': 'n = 1', 'x/keep': '' }, (at) => [
    at('app.nf'),
  ])
  write('app.nf', 'import "x/n.nf"')
  await sees('import')
  write('x/n.nf', 'n = 2')
  await sees('import', 2)
  write('x/n.nf', 'n = 3')
  await sees('import', 2, 3)
})

test('no callback comes after close, even from a load that is under way', async () => {
  const file = join(scratch({ 'app.nt': 'n: 1' }), 'app.nt')
  const onChange = vi.fn()
  const closing = vi.fn(async ({ n }) => {
    if (n === 2) watcher.close()
    return true
  })
  const watcher = await watchConfig(
    { schema: schema.refine(closing), layers: [file] },
    { onChange },
  )
  fs.writeFileSync(file, 'n: 2')
  await vi.waitFor(() => expect(closing).toHaveBeenCalledWith({ n: 2 }), { timeout: 10_000 })
  await quiet()
  expect([onChange.mock.calls, watcher.current.value]).toEqual([[], { n: 1 }])
})

test('a process ends after close, and after a first load that fails', () => {
  const file = join(scratch({ 'app.nt': 'n: 1' }), 'app.nt')
  const program = `
    import { writeFileSync } from 'node:fs'
    import { watchConfig } from '@cfg/all/node'
    import { z } from 'zod'
    const options = { schema: z.object({ n: z.number() }), layers: [process.argv[1]] }
    await watchConfig({ ...options, schema: z.string() }).catch((error) => console.log(error.code))
    const watcher = await watchConfig(options, { onChange({ value }) { console.log(value.n); watcher.close() } })
    writeFileSync(process.argv[1], 'n: 2')`
  const { stdout, status } = spawnSync(
    process.execPath,
    ['--input-type=module', '-e', program, file],
    {
      cwd: join(import.meta.dirname, '..'),
      encoding: 'utf8',
      timeout: 20_000,
    },
  )
  expect([stdout, status]).toEqual(['schema\n2\n', 0])
})
