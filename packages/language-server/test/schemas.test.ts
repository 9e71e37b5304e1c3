import { describe, expect, test } from 'vitest'
import { editor } from './client'
import { SPELLINGS } from './project'

const EVERYWHERE = {
  range: { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } },
  context: { diagnostics: [] },
}
const MARKDOWN = { textDocument: { hover: { contentFormat: ['markdown'] } } }

async function opened(file, schema, text, capabilities) {
  const files = { '.cfg.nt': 'schemas:\n  *: s.json\n', 's.json': schema }
  return (await editor(files, capabilities)).open(file, text)
}
const offered = async (document) => (await document.ask('completion')).map(({ label }) => label)

describe.for(SPELLINGS)('in $name', ({ name, file, inDb, pair }) => {
  const under = (db) => (name === 'mico' ? db : { properties: { db } })
  const closed = (...keys) => ({
    properties: Object.fromEntries(keys.map((key) => [key, { type: 'string' }])),
    additionalProperties: false,
  })
  const head = (key) => pair(key, 'X').replace(/"?X"?/, '')

  test.for([
    [
      'a list or an object',
      { oneOf: [{ type: 'array', items: { type: 'string' } }, closed('push', 'fork')] },
      ['‸'],
      ['push', 'fork'],
    ],
    [
      'a closed branch',
      { oneOf: [closed('a', 'b'), closed('c', 'd')] },
      [pair('c', 'x'), '‸'],
      ['d'],
    ],
    [
      'a branch that is complete',
      {
        oneOf: [
          { required: ['run'], properties: { shell: {} } },
          { required: ['uses'], properties: { with: {} } },
        ],
      },
      [pair('run', 'x'), '‸'],
      ['shell'],
    ],
    [
      'propertyNames',
      { type: 'object', propertyNames: { enum: ['x', 'y'] } },
      [pair('x', 'a'), '‸'],
      ['y'],
    ],
    [
      'examples',
      { properties: { a: { type: 'string', examples: ['one', 'two'] } } },
      [`${head('a')}‸`],
      ['one', 'two'],
    ],
  ])('completion follows %s', async ([, schema, lines, wanted]) => {
    expect(await offered(await opened(file, under(schema), inDb(...lines)))).toEqual(wanted)
  })

  const phrases = {
    keytree: ['log l'],
    nestedtext: ['log l'],
    mico: ['log l'],
    scfg: ['log l', '"log l'],
    onefig: ['log l', '"log l'],
  }
  test.for(phrases[name] ?? [])('a key with a space completes from %s', async (typed) => {
    const document = await opened(file, under(closed('log level', 'other')), inDb(`${typed}‸`))
    const { textEdit } = (await document.ask('completion')).find(
      ({ label }) => label === 'log level',
    )
    expect(document.edited([textEdit])).toMatch(/^\s*(log level|"log level")(:| |$)/m)
  })

  test('hover describes the constant that is written', async () => {
    const oneOf = ['a', 'b'].map((value) => ({ const: value, description: `About ${value}.` }))
    const document = await opened(
      file,
      under({ properties: { k: { description: 'The key.', oneOf } } }),
      inDb(`‸${pair('k', 'b')}`),
    )
    expect((await document.ask('hover')).contents.value).toMatch(/^The key.\n\nAbout b.\n\nType/)
  })
})

const tags = (uniqueItems) => ({
  properties: { tag: { type: 'array', uniqueItems, items: { enum: ['a', 'b'] } } },
})
test.for([
  ['a.scfg', 'tag a\n‸', false, ['tag']],
  ['a.keytree', 'tag: a\n‸', false, ['tag']],
  ['a.sml', 'tag: "a"\n‸', false, ['tag']],
  ['a.nt', 'tag:\n  - a\n‸', false, []],
  ['a.scfg', 'tag a ‸', false, ['a', 'b']],
  ['a.scfg', 'tag a ‸', true, ['b']],
  ['a.scfg', 'tag a\ntag ‸', true, ['b']],
  ['a.keytree', 'tag: a\ntag: ‸', true, ['b']],
  ['a.mico', 'tag\n- a\n- ‸', true, ['b']],
  ['a.nt', 'tag:\n  - a\n  - ‸', true, ['b']],
  ['a.nt', 'tag:\n  [a, ‸]', true, ['b']],
  ['a.nf', 'tag = ["a", ‸]', true, ['b']],
])('%s, at %j, where unique is %s', async ([file, text, isUnique, wanted]) => {
  expect(await offered(await opened(file, tags(isUnique), text))).toEqual(wanted)
})

test("hover shows the words that VS Code's schemas have", async () => {
  const k = {
    markdownDescription: 'Use `<x>`.',
    enum: ['a', 'b'],
    enumDescriptions: ['First.', 'Second *.'],
    deprecationMessage: 'Use j.',
  }
  const document = await opened('a.nt', { properties: { k } }, '‸k: b\n', MARKDOWN)
  expect((await document.ask('hover')).contents).toEqual({
    kind: 'markdown',
    value: expect.stringMatching(/^Use `<x>`\.\n\nSecond \\\*\.\n\n.*Deprecated: Use j\./s),
  })
})

test.for([
  ['**a** [b](https://example.com/c)', '**a** [b](https://example.com/c)'],
  ['<img src=x>', '\\<img src=x>'],
  ['\\\\<b>', '\\\\\\<b>'],
  ['![a](https://example.com/a.png)', '\\![a](https://example.com/a.png)'],
  ['[a](command:quit)', '\\[a\\](command:quit)'],
  ['[a]\n\n[a]: command:quit', '\\[a\\]\n\n\\[a\\]: command:quit'],
  ['```sh\na <b\n```', '```sh\na <b\n```'],
])('the Markdown %j is shown as %j', async ([markdownDescription, wanted]) => {
  const document = await opened(
    'a.nt',
    { properties: { k: { markdownDescription } } },
    '‸k: b\n',
    MARKDOWN,
  )
  expect((await document.ask('hover')).contents.value).toBe(`${wanted}\n\nReads as the text "b"`)
})

test.for([
  ['on: [push, fork]\n', 'Move it to its own line'],
  ['on: {push: x}\n', 'Move it to its own line'],
  ['on: "push"\n', 'Remove the quotes'],
  ['on: push # why\n', 'Move the comment above'],
  ['on:\n  - "push"\n', 'Remove the quotes'],
  ['on: ~\n', 'Leave the value empty'],
])('%j in a union is one mistake, with a fix', async ([text, title]) => {
  const event = { type: 'string', enum: ['push', 'fork'], pattern: '^\\w+$' }
  const on = {
    oneOf: [
      event,
      { type: 'array', items: event, minItems: 1 },
      { type: 'object', minProperties: 1 },
      { type: 'null' },
    ],
  }
  const document = await opened('a.nt', { properties: { on } }, text)
  expect(await document.diagnostics()).toEqual([
    expect.objectContaining({ message: expect.stringContaining('\n') }),
  ])
  const [fix] = await document.ask('codeAction', EVERYWHERE)
  expect(fix.title).toBe(title)
  expect(
    await document.type(document.edited(fix.edit.changes[document.uri])).diagnostics(),
  ).toEqual([])
})

test.for([
  [{ uniqueItems: true }, '[1, 2, ‸1]', 'k[2]: this repeats item [0], and each must differ.'],
  [{ minItems: 2 }, '‸[1]', 'k: must have at least 2 items.'],
  [
    { contains: { const: 2 } },
    '‸[1]',
    'k: must have at least 1 item of the kind that its schema asks for.',
  ],
  [{ items: [{}], additionalItems: false }, '[1, ‸2]', 'k[1]: this is not allowed here.'],
  [{ maxProperties: 0 }, '‸{ a = 1 }', 'k: must have at most 0 keys.'],
  [
    { propertyNames: { maxLength: 1 } },
    '{ ‸ab = 1 }',
    'k.ab: this key must have at most 1 character.',
  ],
  [{ multipleOf: 2 }, '‸3', 'k: must be a multiple of 2.'],
  [{ exclusiveMinimum: 3 }, '‸3', 'k: must be more than 3.'],
  [{ pattern: '^a' }, '‸"b"', 'k: must fit the pattern ^a.'],
  [{ format: 'email' }, '‸"b"', 'k: must be a valid email.'],
  [{ not: { const: 1 } }, '‸1', 'k: this is not allowed here.'],
  [{ oneOf: [{}, {}] }, '‸1', 'k: must fit exactly one of its forms, but fits several.'],
])('%j refuses %s in our words', async ([k, value, message]) => {
  const document = await opened(
    'a.nf',
    { $schema: 'http://json-schema.org/draft-07/schema#', properties: { k } },
    `k = ${value}\n`,
  )
  expect(await document.diagnostics()).toMatchObject([
    { message, range: { start: { character: 4 + value.indexOf('‸') } } },
  ])
})
