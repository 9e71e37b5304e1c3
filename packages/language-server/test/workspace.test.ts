import { formats } from '@cfg/all'
import { RUN } from '@cfg/testkit'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { editor } from './client'
import { PROJECT, SPELLINGS } from './project'

const codes = async (document, isReady) =>
  (await document.diagnostics(isReady)).map(({ code }) => code)

test('a changed schema or project takes effect by the next keystroke', async () => {
  const { open, save } = await editor({
    '.cfg.nt': 'schemas:\n  *: s.json',
    's.json': { $ref: 'part.json' },
    'part.json': {},
  })
  const document = open('a.nt', 'a: 1')
  expect(await codes(document)).toEqual([])
  save('part.json', { required: ['b'] })
  expect(await codes(document.type('a: 2'))).toEqual(['schema'])
  save('.cfg.nt', 'schemas:')
  expect(await codes(document.type('a: 3'))).toEqual([])
})

test.for([
  ['#:schema gone.json', {}, 1],
  ['#:schema s.json', { 's.json': '{' }, 1],
  ['#:schema s.json', { 's.json': { type: 5 } }, 1],
  ['#:schema s.mjs', { 's.mjs': 'process.exit(7)' }, 1],
  ['#:schema https://example.org/s.json', {}, 3],
  ['', { '.cfg.nt': 'schemas\nformats' }, 1],
])('%j with %j is one diagnostic, and the rest goes on', async ([line, files, severity]) => {
  const document = (await editor(files)).open('a.nt', `${line}\na: 1\n`)
  expect(await document.diagnostics()).toMatchObject([{ severity, range: { start: { line: 0 } } }])
  expect(await codes(document.type(`${line}\na: 1\na: 2`))).toContain('duplicate-key')
  expect(await document.ask('documentSymbol')).toHaveLength(2)
})

test('what is deprecated is a warning, and a layer needs no key', async () => {
  const { open } = await editor({
    '.cfg.nt': 'schemas:\n  *: s.json\npartial:\n  - local.nt',
    's.json': { required: ['a'], properties: { old: { deprecated: true } } },
  })
  expect(await open('local.nt', 'old: 1').diagnostics()).toMatchObject([
    { severity: 2, message: 'old: this is deprecated.' },
  ])
  expect(await codes(open('whole.nt', 'b: 1'))).toEqual(['schema'])
})

test('a habit from YAML is a warning, with no schema too', async () => {
  const { open } = await editor({})
  expect(await open('a.nt', 'name: "Shop" # the name').diagnostics()).toMatchObject([
    { severity: 2, range: { start: { line: 0, character: 6 } } },
  ])
  expect(await open('a.sml', 'a:\n    b: "c", "d"').diagnostics()).toMatchObject([
    { severity: 2, range: { start: { line: 1, character: 12 } } },
  ])
})

test('completion ends under a recursive union', async () => {
  const node = (op) => ({
    properties: { args: { items: { $ref: '#' } }, op: { const: op } },
    required: ['op'],
    type: 'object',
  })
  const { open } = await editor({
    's.json': { oneOf: [{ type: 'integer' }, ...['add', 'mul', 'sub'].map(node)] },
  })
  const data = Array(30)
    .fill()
    .reduce((inner) => ({ args: [inner], op: 'sub' }), { op: '‸' })
  const document = open('a.nt', `#:schema s.json\n${formats.nestedtext.stringify(data)}`)
  expect((await document.ask('completion')).map(({ label }) => label)).toEqual([
    'add',
    'mul',
    'sub',
  ])
})

test('a project file names the format of a file that has no language', async () => {
  const document = (await editor({ '.cfg.nt': 'formats:\n  config: scfg' })).open('config', 'a {\n')
  expect(await codes(document)).toEqual(['syntax'])
})

test('onefig follows imports, unsaved ones included, and links them', async () => {
  const { open, uriOf } = await editor({
    'p a/part.nf': 'import "deep.nf"',
    'p a/deep.nf': 'a = {}',
  })
  const main = open(
    'main.nf',
    'import "p a/part.nf"\ninclude "f" as "g"\nb = 1\nconff json a: "a"\nt = {}\nt$ touch ran\nconff json t: "t"',
  )
  expect(await main.diagnostics()).toEqual([])
  expect((await main.ask('documentLink')).map(({ target }) => target)).toEqual([
    uriOf('p a/part.nf'),
    uriOf('f'),
  ])

  const deep = open('p a/deep.nf', 'a = {}\nb = 2\nconff json t: "u"')
  const [repeat] = await main.diagnostics(({ length }) => length)
  expect(repeat).toMatchObject({
    code: 'duplicate-key',
    relatedInformation: [{ location: { uri: deep.uri, range: { start: { line: 1 } } } }],
  })
  expect(await deep.diagnostics(({ length }) => !length)).toEqual([])
  deep.type('a = ?')
  const [inside] = await main.diagnostics(([first]) => first?.code === 'syntax')
  expect([main.textAt(inside.range), inside.message]).toEqual([
    '"p a/part.nf"',
    expect.stringMatching(/^deep\.nf:1:5: /),
  ])
})

test('past the limits it says so once, and lives', async () => {
  const document = (await editor(PROJECT)).open('a.nf', `a = ${'['.repeat(100_000)}‸`)
  expect(await codes(document)).toEqual(['too-deep'])
  for (const method of ['completion', 'documentSymbol', 'foldingRange'])
    expect(await document.ask(method)).toEqual([])
  expect(await codes(document.type('x'.repeat(2 ** 26 + 1)))).toEqual(['too-large'])
  expect(await document.ask('semanticTokens/full')).toEqual({ data: [] })
})

test('it exits when it is told to', async () => {
  const { connection, child } = await editor()
  const exited = new Promise((resolve) => child.on('exit', resolve))
  await connection.sendRequest('shutdown')
  await connection.sendNotification('exit')
  expect(await exited).toBe(0)
})

test.for(SPELLINGS)(
  'no request fails while $name is typed, character by character',
  async ({ name, file }) => {
    const text = fc.constantFrom('', 'x', 'debug', '😀 é', 'a # b', '80')
    const fields = fc.record(
      { host: text, level: text, port: fc.nat(99), list: fc.array(text, { maxLength: 2 }) },
      { requiredKeys: [] },
    )
    const noise = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...'"\'\\#[]{}:=>-@$\t\r\n')), {
      maxLength: 2,
    })
    const document = (await editor(PROJECT)).open(file, '')
    const range = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } }
    let answers = 0
    for (const [db, cache, slips] of fc.sample(fc.tuple(fields, fields, noise), {
      seed: RUN.seed,
      numRuns: RUN.numRuns / 50,
    })) {
      const chars = [...formats[name].stringify(name === 'mico' ? db : { db, cache })]
      for (const [at, char] of slips) chars.splice(at % chars.length, 0, char)
      for (const at of chars.keys()) {
        // Every other document is typed before its own last lines.
        document.type(
          `${chars.slice(0, at + 1).join('')}‸${slips.length % 2 ? chars.slice(-9).join('') : ''}`,
        )
        const methods = [
          'completion',
          'hover',
          ['documentSymbol', 'foldingRange', 'semanticTokens/full', 'codeAction', 'formatting'][
            at % 5
          ],
        ]
        const [items] = await Promise.all(methods.map((method) => document.ask(method, { range })))
        answers += items.length
      }
    }
    expect(answers).toBeGreaterThan(0)
  },
)
