import { expect, test } from 'vitest'
import { editor } from './client'
import { FIELDS } from './project'

const LINE = { start: { line: 1, character: 0 }, end: { line: 1, character: 9 } }
const SLIP = '#:schema s.json\nprot: 80\n'
const severities = async (document) =>
  (await document.diagnostics()).map(({ severity }) => severity)

test.for(['?ref=HEAD', '#cell2'])('a URI that differs by %s is another document', async (rest) => {
  const { open, uriOf } = await editor()
  const [one, other] = [
    open('a.nt', 'one: 1\n'),
    open(uriOf('a.nt') + rest, 'other: 2\n', 'nestedtext'),
  ]
  const names = async (document) => (await document.ask('documentSymbol')).map(({ name }) => name)
  expect([await names(one), await names(other)]).toEqual([['one'], ['other']])
})

test('a document with no files around it gets a notice, and an old version finds its schema', async () => {
  const { open, uriOf } = await editor({ 's.json': FIELDS })
  const text = '#:schema s.json\nport: x\n'
  expect(await severities(open('untitled:Untitled-1', text, 'nestedtext'))).toEqual([3])
  expect(await severities(open('untitled:Untitled-2', 'import "b.nf"\n', 'onefig'))).toEqual([3])
  const old = open(
    `${uriOf('a.nt').replace('file://', 'git:')}?%7B%22ref%22%7D`,
    text,
    'nestedtext',
  )
  expect(await old.diagnostics()).toMatchObject([{ code: 'schema' }])
})

test.for([
  ['c%3A', 's.json'],
  ['C:', 's.json'],
  ['c:', 'C:\\app\\s.json'],
])('the drive %s has the schema %s, however that was opened', async ([drive, name]) => {
  const { open } = await editor()
  open('file:///C%3a/app/s.json', JSON.stringify(FIELDS))
  const document = open(`file:///${drive}/app/a.nt`, `#:schema ${name}\nport: x\n`)
  expect(await document.diagnostics()).toMatchObject([{ code: 'schema' }])
})

test('requests are refused before initialize and after shutdown', async () => {
  const { open, connection, initialize } = await editor({}, null)
  const early = open('a.nt', 'a: 1\n')
  const codeOf = (asking) => asking.catch(({ code }) => code)
  const codes = () => Promise.all([early.ask('documentSymbol'), early.ask('rename')].map(codeOf))
  expect(await codes()).toEqual([-32002, -32002])
  await initialize()
  expect([await codes(), await codeOf(initialize())]).toEqual([[null, -32601], -32600])
  await connection.sendRequest('shutdown')
  expect(await codes()).toEqual([-32600, -32600])
})

test('a space starts no completion', async () => {
  expect((await editor()).offered.completionProvider.triggerCharacters).toEqual(['"', '.'])
})

test.for([
  [['quickfix'], true],
  [['source.fixAll', 'refactor'], false],
])('context.only of %j', async ([only, isAnswered]) => {
  const document = (await editor({ 's.json': FIELDS })).open('a.nt', SLIP)
  const actions = await document.ask('codeAction', {
    range: LINE,
    context: { diagnostics: [], only },
  })
  expect(actions.length > 0).toBe(isAnswered)
})

test('a plain editor gets flat symbols, few folds, and fixes as commands', async () => {
  const capabilities = {
    workspace: { applyEdit: true },
    textDocument: { foldingRange: { rangeLimit: 1 } },
  }
  const { open, connection } = await editor({ 's.json': FIELDS }, capabilities)
  const nested = open('b.nt', 'a:\n  b:\n    c: 1\n    c: 2\n')
  expect(await nested.diagnostics()).toEqual([
    expect.not.objectContaining({ relatedInformation: expect.anything() }),
  ])
  nested.type('a:\n  b:\n    c: 1\n')
  expect(await nested.ask('documentSymbol')).toMatchObject([
    { name: 'a', kind: 7 },
    { containerName: 'a' },
    { location: { uri: nested.uri } },
  ])
  expect(await nested.ask('foldingRange')).toHaveLength(1)

  const document = open('a.nt', SLIP)
  let edited = ''
  connection.onRequest('workspace/applyEdit', ({ edit }) => {
    edited = document.edited(edit.changes[document.uri])
    return { applied: true }
  })
  const [fix] = await document.ask('codeAction', { range: LINE, context: { diagnostics: [] } })
  await connection.sendRequest('workspace/executeCommand', fix)
  expect(edited).toBe('#:schema s.json\nport: 80\n')
})
