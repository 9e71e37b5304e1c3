import fs from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { editFile, loadFile, loadFileSync, saveFile } from '@cfg/all/node'
import { scratch, utf16 } from '@cfg/testkit'
import { expect, test } from 'vitest'
import { z } from 'zod'

test('a file loads by its extension, with or without a schema', async () => {
  const file = join(scratch({ 'app.NT': 'port: 80' }), 'app.NT')
  const schema = z.object({ port: z.number() })
  expect(await loadFile(pathToFileURL(file))).toEqual({ port: '80' })
  expect(await loadFile(file, { schema })).toEqual({ port: 80 })
  expect(loadFileSync(file, { schema })).toEqual({ port: 80 })
  expect(loadFileSync(file, { format: 'scfg', maps: true })).toEqual(new Map([['port:', '80']]))
})

test('imports are read from beside the script that says them', async () => {
  const folder = scratch({
    'a.nf': 'import "x/b.nf"',
    'x/b.nf': 'import "c.nf"',
    'x/c.nf': 'c = 1',
  })
  expect(await loadFile(join(folder, 'a.nf'), { source: 'shown.nf' })).toEqual({ c: 1 })
})

test.for([
  ['none.nt', {}, 'not-found'],
  ['folder.nt', {}, 'io'],
  ['a.txt', {}, 'unknown-format'],
  ['bad.nt', { format: 'ini' }, 'unknown-format'],
  ['bad.nt', {}, 'syntax'],
  ['bad.nt', { maxSize: 2 }, 'too-large'],
])('%s with %j is %3$s', async ([name, options, code]) => {
  const source = join(scratch({ 'folder.nt/a': '', 'a.txt': '', 'bad.nt': 'bad' }), name)
  await expect(loadFile(source, options)).rejects.toMatchObject({ code, source })
  expect(() => loadFileSync(source, options)).toThrow(expect.objectContaining({ code, source }))
})

test('a write keeps the mode and owner, and goes through a symlink', async () => {
  const folder = scratch({ 'real.nt': 'a: 1\n' })
  const [real, link] = [join(folder, 'real.nt'), join(folder, 'link.nt')]
  fs.symlinkSync('real.nt', link)
  fs.chmodSync(real, 0o640)
  if (process.getuid() === 0) fs.chownSync(real, 1234, 5678)
  const { mode, uid, gid } = fs.statSync(real)
  await saveFile(link, { a: 2 })
  await editFile(link, (document) => document.set(['b'], 3))
  expect(fs.readFileSync(real, 'utf8')).toBe('a: 2\nb: 3\n')
  expect(fs.statSync(real)).toMatchObject({ mode, uid, gid })
  expect(fs.lstatSync(link).isSymbolicLink()).toBe(true)
  expect(fs.readdirSync(folder)).toEqual(['link.nt', 'real.nt'])
})

test.for([
  [(text) => utf16(`\ufeff${text}`, 'be'), undefined],
  [(text) => Buffer.from(`\ufeff${text}`), undefined],
  [(text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1'), 'windows-1252'],
])('editFile keeps the encoding: %$', async ([encode, encoding]) => {
  const file = join(scratch({ 'a.nt': encode('a: é\n') }), 'a.nt')
  expect(await editFile(file, (document) => document.set(['b'], '€'), { encoding })).toBe(true)
  expect(fs.readFileSync(file)).toEqual(encode('a: é\nb: €\n'))
})

test('nothing is written when nothing changed, or when something fails', async () => {
  const file = join(scratch({ 'a.nt': 'a: 1' }), 'a.nt')
  const before = fs.statSync(file)
  expect(await editFile(file, (document) => document.set(['a'], 1))).toBe(false)
  const emoji = editFile(file, (document) => document.set(['a'], '😀'), { encoding: 'latin1' })
  await expect(emoji).rejects.toMatchObject({ code: 'unrepresentable' })
  await expect(saveFile(file, { a: '\r' })).rejects.toMatchObject({ code: 'unrepresentable' })
  expect(fs.statSync(file)).toMatchObject({ ino: before.ino, mtimeMs: before.mtimeMs })
})

test('edits that overlap all land, or say that they did not', async () => {
  const file = join(scratch({ 'a.nt': '' }), 'a.nt')
  const slow = editFile(file, async (document) => document.set(['slow'], 1))
  const quick = ['a', 'b'].map((key) => editFile(file, (document) => document.set([key], 1)))
  await expect(slow).rejects.toMatchObject({ code: 'conflict' })
  await Promise.all(quick)
  expect(fs.readFileSync(file, 'utf8')).toBe('a: 1\nb: 1\n')
})
