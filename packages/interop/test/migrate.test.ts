import { formats } from '@cfg/all'
import { CfgError } from '@cfg/core'
import { convert, FORMATS, migrate } from '@cfg/interop/internal'
import { RUN } from '@cfg/testkit'
import { Ajv2020 } from 'ajv/dist/2020.js'
import fc from 'fast-check'
import { parse as parseJsonc } from 'jsonc-parser'
import { parse as parseToml } from 'smol-toml'
import { expect, test } from 'vitest'
import YAML from 'yaml'
import { commented } from './commented'
import { compile, twins } from './update'

async function move(text, from = 'yaml', to = 'nestedtext', options = {}) {
  const [source, target] = [FORMATS[from], FORMATS[to]]
  const moved = await migrate(source, text, target, { schemaName: 's.json', compile, ...options })
  // The way back, to a file that does not exist.
  const { text: back } = await convert(target, moved.text, source, {
    ...options,
    schema: moved.schema && (await compile(moved.schema)),
    documents: moved.hasDocuments,
    comments: true,
  })
  expect(moved.warnings.map(({ reason }) => reason).join()).not.toContain('the way back will')
  return { ...moved, back }
}

const lines = (...all) => `${all.join('\n')}\n`

test.for([
  'replicas: 2\nenabled: "false"\ntoken: ""\nratio: 3.10\nwhole: 1.0\nmode: 0644\n',
  'big: 123456789012345678901234567890\nnone: []\nempty: {}\n',
  'ports:\n  - 80\n  - http\n  - "443"\n  - true\n  - null\n',
  'clash:\n  - 1\n  - "1"\n  - ""\n  - null\n  - a\n',
  'env:\n  - value: "5"\n  - value: 5\n',
  'on: push\n200: ok\n"no": quoted\nday: 2026-01-31\ntext: "2026-01-31"\n',
  '__proto__:\n  constructor: 1\n',
  '- a\n- - b\n  - c\n',
  'a: 1\n---\n# Second.\nb: "1"\n',
  '# Nothing but comments.\n\n#a: 1\n',
  lines(
    '#cloud-config',
    '## Server',
    'server:',
    '  ingress:',
    '    host: a',
    '    # tls:',
    '    #   - secret: x',
    '',
    '#debug: true',
  ),
  lines(
    'resources: {}',
    '  # limits:',
    '  #   cpu: 1',
    '',
    '',
    'b:',
    '# c: 1',
    '  d: 1',
    '    # deep',
    '  # end of b',
    '',
    'e: 1',
  ),
  lines('run: |', '  # text', '', '  more', ' # comment', '', 'next: 1'),
  lines(
    'list:',
    '  # first',
    '  - a: 1',
    '    # b: 2',
    '',
    '  # second',
    '  - a: 2',
    '#trailing  ',
  ),
])('%j comes back byte for byte', async (text) => {
  const { back, schema } = await move(text)
  expect(back).toBe(text)
  const documents = YAML.parseAllDocuments(text).map((one) => one.toJS())
  const data = documents.length > 1 ? documents : (documents[0] ?? null)
  expect(
    new Ajv2020({ strictTypes: false, strictTuples: false }).validate(JSON.parse(schema), data),
  ).toBe(true)
})

test.for([
  ['a: 0x1F\nb: 0o640\n', {}, 'a: 31\nb: 416\n'],
  [
    'a: 0755\nb: 10_000\nc: yes\nd: 1:30\ne: .\n',
    { yamlVersion: '1.1' },
    'a: 493\nb: 10000\nc: true\nd: 1:30\ne: "."\n',
  ],
  ['a:\nb: [1] # end\n', {}, 'a: null\n# end\nb:\n  - 1\n'],
  ['a: |+\n  x\n\n# c\nb: 1\n', {}, 'a: |+\n  x\n\n# c\nb: 1\n'],
  ['l:\n- a\n# - b\nc: 1\r\n', {}, 'l:\n  - a\n  # - b\nc: 1\n'],
])('%j with %j comes back as %j', async ([text, options, back]) => {
  expect((await move(text, 'yaml', 'nestedtext', options)).back).toBe(back)
})

test('the schema line follows the lines that must be first', async () => {
  expect((await move('## template: jinja\n#cloud-config\n# About a.\na: 1\n')).text).toBe(
    '## template: jinja\n#cloud-config\n#:schema s.json\n# About a.\na: 1\n',
  )
})

test('items share one schema, and a null may become anything', async () => {
  const { schema } = await move('l: [{a: 1}, {a: 2, b: x}]\nproxy:\n')
  expect(JSON.parse(schema).properties.l).toEqual({
    type: 'array',
    items: { type: 'object', properties: { a: { type: 'integer' }, b: { type: 'string' } } },
  })
  const read = async (text) =>
    formats.nestedtext.decode(text, await compile(schema), { inferTypes: true }).proxy
  expect(await Promise.all(['proxy:', 'proxy: a', 'proxy: 1', 'proxy:\n  - a'].map(read))).toEqual([
    null,
    'a',
    1,
    ['a'],
  ])
})

test('a TOML date and float come back as such', async () => {
  const text =
    '# Top.\nday = 1979-05-27\nlike = "1979-05-27"\nf = 1.0\n\n# T.\n[t]\na = 1\n# b = 2\n'
  expect((await move(text, 'toml')).back).toBe(text)
})

test('what cannot come back is refused at its place', async () => {
  await expect(move('a:\n  b: .inf\n')).rejects.toMatchObject({
    path: ['a', 'b'],
    location: { line: 2, column: 6 },
  })
})

test('a blank line after kept line breaks does not join them', async () => {
  const [source, target] = [FORMATS.nestedtext, FORMATS.yaml]
  const { text } = await convert(source, 'a:\n  > x\n  >\n  >\n\nb: c\n', target, {
    comments: true,
  })
  expect(text).toBe('a: "x\\n\\n"\n\nb: c\n')
})

const READERS = {
  yaml: (text) => YAML.parse(text),
  toml: (text) => JSON.parse(JSON.stringify(parseToml(text))),
  jsonc: (text) => parseJsonc(text),
}

/** The generated comments, and an empty text for each blank line. No generated value has either. */
const marksIn = (text) =>
  text
    .split('\n')
    .slice(0, -1)
    .flatMap((line) => (line ? (/(?:#|\/\/)([-# ]*remark\d+.*)/.exec(line)?.[1] ?? []) : ''))

const TARGETS = [...Object.keys(formats), 'yaml', 'toml', 'jsonc']

test.for(Object.keys(READERS).flatMap((from) => TARGETS.map((to) => [from, to])))(
  'generated %s comes back equal from %s, or is refused with its place',
  async ([from, to]) => {
    let returned = 0
    const law = fc.asyncProperty(commented(from, to), async (text) => {
      const data = READERS[from](text)
      const moved = await move(text, from, to).catch((error) => {
        expect(error).toBeInstanceOf(CfgError)
        expect(error).toMatchObject({ code: 'unrepresentable', location: expect.any(Object) })
        // These two hold anything.
        expect(['nestedtext', 'yaml']).not.toContain(to)
      })
      if (!moved) return
      returned++
      expect(READERS[from](moved.back)).toEqual(data)
      const isTold = moved.warnings.some(({ reason }) => reason.includes('no place'))
      expect(isTold).toBe(to === 'mico' && text.includes('remark'))
      if (to === 'mico') return
      // TOML puts tables last.
      const ordered = (marks) => (to === 'toml' || from === 'toml' ? marks.sort() : marks)
      expect(ordered(marksIn(moved.back)), moved.text).toEqual(ordered(marksIn(text)))
    })
    await fc.assert(law, RUN)
    expect(returned).toBeGreaterThan(0)
  },
)

test.for([
  ['', 'additionalProperties'],
  ['odd: {n: x}\n', 'properties'],
])('a thousand and one like entries, and %j, are described under %s', async ([more, keyword]) => {
  const original = Array.from({ length: 1001 }, (_, at) => `k${at}: {n: ${at}}\n`).join('') + more
  const options = { schemaName: 's.json', compile }
  const { schema } = await migrate(FORMATS.yaml, original, FORMATS.nestedtext, options)
  expect(Object.keys(JSON.parse(schema)).at(-1)).toBe(keyword)
  const { text, back } = await twins('yaml', original)
  const { text: output, warnings } = await back(text.replace('n: 7\n', 'n: many\n'))
  expect(output).toBe(original.replace('{n: 7}', '{n: many}'))
  expect(warnings).toEqual([expect.stringMatching(/widen the rule at s\.json:\d+/)])
})
