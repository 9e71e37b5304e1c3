import { formats } from '@cfg/all'
import { runBuilt } from '@cfg/testkit'
import { describe, expect, test } from 'vitest'
import { editor } from './client'
import { PROJECT, SPELLINGS } from './project'

const EVERYWHERE = {
  range: { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } },
  context: { diagnostics: [] },
}
const labels = (items) =>
  items.toSorted((a, b) => (a.sortText < b.sortText ? -1 : 1)).map(({ label }) => label)

describe.for(SPELLINGS)('$name', ({ name, file, inDb, pair }) => {
  const { parse, format } = formats[name]
  const fieldsOf = (text) => parse(text).db ?? parse(text)
  const good = inDb(pair('host', 'a'), pair('port', 80))

  test('diagnostics agree with cfg check, after an emoji, CRLF and a byte-order mark', async () => {
    const text =
      `\ufeff${inDb(pair('😀'.repeat(Number(name !== 'lqf' && name !== 'onefig')) || 'é', '😀'), pair('port', 'x😀'))}`.replaceAll(
        '\n',
        '\r\n',
      )
    const { open, folder } = await editor({ ...PROJECT, [file]: text })
    const document = open(file, text)
    const found = await document.diagnostics()
    const issues = JSON.parse(runBuilt('cli', folder, ['check', file, '--json']).stdout)
    expect(found.map(({ code, message }) => [code, message])).toEqual(
      issues.map(({ code, reason, hint }) => [code, [reason, hint].filter(Boolean).join('\n')]),
    )
    expect(found.map(({ range }) => document.textAt(range).replaceAll('"', ''))).toEqual([
      expect.stringMatching(/^(😀|é)$/u),
      'x😀',
    ])
    expect(await document.type(good).diagnostics()).toEqual([])
  })

  test('completes keys on a half-typed line of a broken file, required ones first', async () => {
    const document = (await editor(PROJECT)).open(file, inDb(pair('host', 'a'), 'le‸'))
    const items = await document.ask('completion')
    expect(labels(items)).toEqual(['port', 'level', 'tls'])
    for (const { label, textEdit } of items) {
      expect(Object.keys(fieldsOf(document.edited([textEdit])))).toEqual(['host', label])
    }
    const broken = inDb('‸', pair('host', 'a'), pair('tls', true).slice(0, -1).replace(/[:=]/, ''))
    expect(labels(await document.type(broken).ask('completion')).slice(0, 2)).toEqual([
      'port',
      'level',
    ])
  })

  test('completes values', async () => {
    const document = (await editor(PROJECT)).open(file, '')
    const head = (key) => pair(key, 'X').replace(/"?X"?/, '')
    for (const [line, wanted] of [
      [`${head('level')}‸`, ['info', 'debug']],
      [pair('level', 'de‸'), ['info', 'debug']],
      [pair('level', 'de‸').replace(/"$/, ''), ['info', 'debug']],
      [`${head('tls')}t‸`, ['true', 'false']],
      [`${head('port')}‸`, ['8080']],
    ]) {
      const items = await document.type(inDb(line, pair('host', 'a'))).ask('completion')
      expect(labels(items), line).toEqual(wanted)
      expect(Object.values(fieldsOf(document.edited([items[0].textEdit]))).map(String)).toEqual([
        wanted[0],
        'a',
      ])
    }
  })

  if (name !== 'mico') {
    test('completes a section, and then its keys', async () => {
      const capabilities = {
        textDocument: {
          completion: {
            completionItem: { snippetSupport: true, insertTextModeSupport: { valueSet: [1, 2] } },
          },
        },
      }
      const document = (await editor(PROJECT, capabilities)).open(
        file,
        `${good}${name === 'lqf' ? '> ' : ''}ca‸`,
      )
      const [item, ...others] = await document.ask('completion')
      expect([item.label, others]).toEqual(['cache', []])
      const { newText } = item.textEdit
      const typed =
        name === 'lqf'
          ? `${newText}\n‸`
          : newText.includes('$0')
            ? newText.replace('$0', '‸').replace('\\}', '}')
            : `${newText}‸`
      const [first] = await document
        .type(document.edited([{ ...item.textEdit, newText: typed }]))
        .ask('completion')
      expect(Object.keys(parse(document.edited([first.textEdit])).cache)).toEqual(['port'])
    })
  }

  test('hover gives the schema as plain text, and what the value reads as', async () => {
    const { contents } = await (await editor(PROJECT))
      .open(file, good.replace('port', 'po‸rt'))
      .ask('hover')
    expect(contents).toEqual({
      kind: 'plaintext',
      value:
        'Where it <b>listens</b>. [x](y)\n\nType: integer\nDefault: 8080\nReads as the number 80',
    })
  })

  test.for([
    [[['prot', 80]], 'Change to port'],
    [
      [
        ['port', 80],
        ['level', 'dbeug'],
      ],
      'Change to debug',
    ],
    [[['host', 'a']], 'Add the key port'],
  ])('a quick fix mends %j', async ([fields, title]) => {
    const document = (await editor(PROJECT)).open(
      file,
      inDb(...fields.map((field) => pair(...field))),
    )
    const action = (await document.ask('codeAction', EVERYWHERE)).find((one) => one.title === title)
    expect(
      await document.type(document.edited(action.edit.changes[document.uri])).diagnostics(),
    ).toEqual([])
  })

  test('formats by small edits, and leaves a broken file alone', async () => {
    const text =
      `\ufeff${inDb(pair('host', 'a'), '', '', pair('port', 80).replace(' ', '     '))}`.replaceAll(
        '\n',
        '\r\n',
      )
    const document = (await editor(PROJECT)).open(file, text)
    const edits = await document.ask('formatting', { options: { tabSize: 2, insertSpaces: true } })
    expect(document.edited(edits)).toBe(format(text))
    expect(edits.map(({ newText }) => newText).join('')).not.toMatch(/host|80/)
    if (name !== 'mico')
      expect(await document.type(`${text}"`).ask('formatting', { options: {} })).toEqual([])
  })

  test('gives symbols, folds, selections and tokens', async () => {
    const { open, offered } = await editor(PROJECT)
    const document = open(file, name === 'mico' ? 'db\n- a\n- ‸b\n' : good.replace('port', 'p‸ort'))
    const [db] = await document.ask('documentSymbol')
    expect([db.name, ...db.children.map((child) => child.name)]).toEqual(
      name === 'mico' ? ['db', '0', '1'] : ['db', 'host', 'port'],
    )
    expect(await document.ask('foldingRange')).toEqual([{ startLine: 0, endLine: 2 }])
    const [inner] = await document.ask('selectionRange', {
      positions: [db.children[1].selectionRange.start],
    })
    expect(document.textAt((name === 'mico' ? inner : inner.parent).range)).toBe(
      name === 'mico' ? '- b' : pair('port', 80),
    )
    const { data } = await document.ask('semanticTokens/full')
    const types = data
      .filter((_, at) => at % 5 === 3)
      .map((type) => offered.semanticTokensProvider.legend.tokenTypes[type])
    const number = name === 'lqf' || name === 'onefig' ? 'number' : 'string'
    expect(types).toEqual(
      name === 'mico'
        ? ['property', 'string', 'string']
        : ['property', 'property', 'string', 'property', number],
    )
  })

  if (name !== 'mico') {
    test('reports each mistake of syntax, and links its schema line', async () => {
      const { open, uriOf } = await editor(PROJECT)
      const marker = name === 'sml' || name === 'keytree' ? '//' : '#'
      const bad = name === 'lqf' ? '!' : '"oops'
      const document = open(
        file,
        `${marker}:schema nested.json\n${inDb(bad, pair('host', 'a'), bad)}`,
      )
      expect(
        (await document.diagnostics()).map(({ range, code }) => `${range.start.line} ${code}`),
      ).toEqual(['2 syntax', '4 syntax'])
      const [link] = await document.ask('documentLink')
      expect([document.textAt(link.range), link.target]).toEqual([
        'nested.json',
        uriOf('nested.json'),
      ])
    })
  }
})

test.for([
  ['a.nt', 'db:\n  port: 80 # web\n', 'db:\n  # web\n  port: 80\n'],
  ['a.nt', 'db:\r\n  port: "80"\r\n', 'db:\r\n  port: 80\r\n'],
  ['a.nt', 'a: |\n  one\n\n    two\nb: 1\n', 'a:\n  > one\n  >\n  >   two\nb: 1\n'],
  ['a.nt', 'l:\n  - name: a\n    port: 1\n', 'l:\n  -\n    name: a\n    port: 1\n'],
  ['a.nt', 'l:\n- a\n- b\nk: 1\n', 'l:\n    - a\n    - b\nk: 1\n'],
  ['a.nt', '---\na: 1\n', 'a: 1\n'],
  ['a.keytree', 'db:\n    port: 80 # web\n', 'db:\n    // web\n    port: 80\n'],
  ['a.scfg', 'db {\n\tport 80 # web\n}\n', 'db {\n\t# web\n\tport 80\n}\n'],
  ['a.nf', 'db.port = "80"\n', 'db.port = 80\n'],
])('a habit from YAML has a quick fix: %s %j', async ([file, text, mended]) => {
  const document = (await editor(PROJECT)).open(file, text)
  const [action] = await document.ask('codeAction', EVERYWHERE)
  expect(document.edited(action.edit.changes[document.uri])).toBe(mended)
})

const tagged = (kind, key) => ({
  properties: { kind: { const: kind }, [key]: { type: 'string' } },
  required: ['kind'],
})
const LISTS = {
  '.cfg.nt': 'schemas:\n  *: s.json',
  's.json': {
    properties: {
      l: { type: 'array', items: { oneOf: [tagged('disk', 'path'), tagged('net', 'url')] } },
      e: { type: 'array', items: { enum: ['x', 'y'] } },
    },
  },
}

test.for([
  ['a.nt', 'l:\n  -\n    ‸', ['kind', 'path', 'url'], 'l:\n  -\n    kind: '],
  ['a.nt', 'l:\n  -\n    kind: net\n    ‸', ['url'], 'l:\n  -\n    kind: net\n    url: '],
  ['a.nt', 'l:\n  -\n    kind:‸', ['disk', 'net'], 'l:\n  -\n    kind: disk'],
  ['a.nt', 'l:\n  - k‸', ['kind', 'path', 'url'], 'l:\n  -\n    kind: '],
  ['a.nt', 'e:\n  - ‸', ['x', 'y'], 'e:\n  - x'],
  ['a.nt', '‸', ['l', 'e'], 'l:\n    -\n        '],
  ['a.nt', 'x‸x:\n  - a', ['l', 'e'], 'l:\n  - a'],
  ['a.nt', '# ‸', [], '# '],
  ['a.keytree', 'l:\n    kind: disk\n    ‸', ['path'], 'l:\n    kind: disk\n    path: '],
  ['a.scfg', 'e x ‸', ['x', 'y'], 'e x x'],
  ['a.scfg', 'l {\n\tki‸', ['kind', 'path', 'url'], 'l {\n\tkind '],
  ['a.nf', 'l = [{ kind = "net", u‸ }]', ['url'], 'l = [{ kind = "net", url = "" }]'],
  ['a.nf', 'l = [\n  {\n    ‸', ['kind', 'path', 'url'], 'l = [\n  {\n    kind = "disk"'],
  ['a.nf', 'e = ["x", ‸]', ['x', 'y'], 'e = ["x", "x"]'],
])('completion in %s %j', async ([file, text, wanted, result]) => {
  const document = (await editor(LISTS)).open(file, text)
  const items = await document.ask('completion')
  expect(labels(items)).toEqual(wanted)
  expect(document.edited(items.slice(0, 1).map(({ textEdit }) => textEdit))).toBe(result)
})
