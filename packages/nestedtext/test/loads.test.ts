import { PassThrough, Readable } from 'node:stream'
import { inspect } from 'node:util'
import { dump, load, loads, NestedTextError, parse } from '@cfg/nestedtext'
import { errorOf } from '@cfg/testkit'
import { expect, test } from 'vitest'

test.for([
  ['dict', new Map()],
  ['list', []],
  ['string', ''],
  ['any', null],
])('an empty document as %s', ([top, value]) => {
  expect(loads('', top)).toEqual(value)
})

test('top refuses another kind of document', () => {
  expect(errorOf(() => loads('- a', 'dict')).message).toMatch(/must start with key/)
  expect(errorOf(() => parse('a: 1', { top: 'list' })).code).toBe('syntax')
})

test('colno counts code points, and the line stays out of logs', () => {
  const error = errorOf(() => loads('[😀, hunter2'))
  expect(error).toBeInstanceOf(NestedTextError)
  expect([error.lineno, error.colno, error.location.column]).toEqual([0, 11, 13])
  expect(error.line).toBe('[😀, hunter2')
  expect(inspect(error)).not.toContain('hunter2')
})

test('load reads Node and web streams, even when a character is split', async () => {
  const bytes = Buffer.from('a: €')
  const chunks = [bytes.subarray(0, 4), bytes.subarray(4)]
  const expected = new Map([['a', '€']])
  expect(await load(Readable.from(chunks))).toEqual(expected)
  expect(await load(Readable.toWeb(Readable.from(chunks)), 'dict')).toEqual(expected)
  const web = Readable.toWeb(Readable.from(chunks))
  expect(await load({ getReader: () => web.getReader() })).toEqual(expected)
})

test('load gives up on an endless stream', async () => {
  const chunk = new Uint8Array(2 ** 20)
  const endless = (async function* () {
    for (;;) yield chunk
  })()
  await expect(load(endless)).rejects.toMatchObject({ code: 'too-large' })
})

test('dump writes to Node and web streams, and leaves them open', async () => {
  const node = new PassThrough()
  await dump({ a: ['é'] }, node, { indent: 2 })
  expect([`${node.read()}`, node.writableEnded]).toEqual(['a:\n  - é\n', false])

  const chunks = []
  const web = new WritableStream({ write: (chunk) => void chunks.push(chunk) })
  await dump(['é'], web)
  expect([`${Buffer.concat(chunks)}`, web.locked]).toEqual(['- é\n', false])
})
