import { CfgError } from '@cfg/core'
import { convert, FORMATS, hasComments, loadSchemaFile, NAMES } from '@cfg/interop/internal'
import { RUN } from '@cfg/testkit'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { compile, twins, update } from './update'

const NT = 'nestedtext'

describe('after migrate', () => {
  test.for([
    [
      'yaml',
      '---\nversion: 1.4.0 # x-release-please-version\nport: "${PORT}"\nwipe: no\ncontent: !!binary aGk=\n',
    ],
    ['yaml', 'a: &a {x: 0x1F, y: ~}\nb: *a\nc:\n  <<: *a\n  x: 1 # own\nd: >-\n  folded\n  text\n'],
    ['yaml', '- "on": a\n- on: b\n'],
    ['yaml', '{} # c\n'],
    ['yaml', '\ufeffa: [1, "1"]\r\n# end'],
    ['yaml', 'a: 1\n---\n# Second.\nb: "1"\n...\n'],
    [
      'toml',
      '#:schema own.json\nmode = 0o644\nx = { v = "1" } # c\n[t.a]\n[u]\n[t.b]\nd = 1979-05-27 07:32\n',
    ],
    ['toml', 'a = ["x", [1.0]]\nb = -0\nc = 1_000\n'],
    ['jsonc', '/* one\n * two */\n{\n\t// c\n}'],
    ['jsonc', '{ "a": /* in */ 1e3, "b": [1, 2,], } // end\n'],
  ])('%s %j comes back byte for byte', async ([format, original]) => {
    const { text, back, forth } = await twins(format, original)
    expect(await back(text)).toEqual({ text: original, changes: [], warnings: [] })
    expect(await forth(original)).toEqual({ text, changes: [], warnings: [] })
  })

  test.for([
    ['yaml', 'tag: "1.9" # pinned\n', '1.9', '1.10', 'tag: "1.10" # pinned\n'],
    ['yaml', 'wipe: no\n', 'no', 'yes', 'wipe: yes\n'],
    ['yaml', 'wipe: False\n', 'false', 'on', 'wipe: True\n'],
    ['yaml', 'r: 1.0\n', '1.0', '2', 'r: 2.0\n'],
    ['yaml', 'b: !!binary aGk=\n', 'aGk=', 'aG8=', 'b: !!binary aG8=\n'],
    ['yaml', 'b: !!binary aGk=\n', 'aGk=', 'h i', 'b: h i\n', /was !!binary/],
    ['yaml', 'cpu: 1\n', ': 1', ': 500m', 'cpu: 500m\n', /was a number.*s\.json:\d+/],
    ['yaml', 'cpu: 1\n', ': 1', ': 1.5', 'cpu: 1.5\n', /whole number.*s\.json:\d+/],
    ['yaml', 'v: 1.9\n', '1.9', '1.10', 'v: 1.10\n', /reads as 1\.1/],
    ['yaml', 'd: 2026-01-31\n', '01-31', '02-01', 'd: 2026-02-01\n'],
    ['yaml', 'p: ~\n', 'p:', 'p: 8', 'p: 8\n'],
    ['yaml', 'a:\n  b: 1\n', '\n    b: 1', '', 'a: {}\n'],
    ['toml', 'mode = 0o644\n', '420', '0600', 'mode = 0o600\n'],
    ['toml', 'mode = 0o644\n', '420', '384', 'mode = 0o600\n'],
    ['toml', 'n = 1\n', ': 1', ': 0600', 'n = 600\n', /reads as 600/],
    ['toml', 'd = 2026-01-31\n', '2026-01-31', 'soon', 'd = "soon"\n', /was a date/],
    // Items keep their types, wherever they now stand.
    ['yaml', 'l: [1, "1", 2, "3"]\n', 'l:\n', 'l:\n    - a\n', 'l: [a, 1, "1", 2, "3"]\n', /widen/],
    ['yaml', 'l: [5, 1, "1", no]\n', '    - 5\n', '', 'l: [1, "1", no]\n'],
    // So does what is renamed or moved.
    ['yaml', 'a: ~ # c\nz: 1\n', 'a:', 'b:', 'b: ~ # c\nz: 1\n'],
    ['toml', 'a = 0.50\nd = 2026-01-31\n', /a:(.*\n)d:/, 'b:$1e:', 'b = 0.50\ne = 2026-01-31\n'],
    [
      'yaml',
      'a:\n  x: 1\n  w: no\n  l: [ 0x1F ]\nb:\n  y: 2\n',
      /( {4}w.*\n.*\n.*\n)(b:\n)/,
      '$2$1',
      'a:\n  x: 1\nb:\n  w: no\n  l: [ 0x1F ]\n  y: 2\n',
    ],
    [
      'toml',
      '[a]\nx = 1\nm = 0o644\n[b]\ny = 2\n',
      /( {4}m.*\n)(b:\n)/,
      '$2$1',
      '[a]\nx = 1\n[b]\nm = 0o644\ny = 2\n',
    ],
    // What is new has no type to keep.
    ['yaml', 'a: 1\n', 'a: 1', 'a: 1\nb: 0x10', 'a: 1\nb: "0x10"\n', /b: written as text/],
    ['yaml', 'a: 1\n', 'a: 1', 'a: 1\nb:', 'a: 1\nb: ""\n', /b: written as text/],
    ['yaml', 'l: [1]\n', '- 1', '- 1\n    - 2', 'l: [1, 2]\n'],
    [
      'yaml',
      'l: []\n',
      '[]',
      '- name: regcred',
      'l:\n  - "name: regcred"\n',
      /not a key.*Write - alone, and name: regcred indented/,
    ],
    ['yaml', 'cpu: a\n', ': a', ': "1"', `cpu: '"1"'\n`, /quotes are part.*Write cpu: 1/],
    ['yaml', 'a: b\n', 'a: b', 'a: b\nr: {}', 'a: b\nr: "{}"\n', /not a mapping.*Write r: alone/],
    [
      'yaml',
      't: a\n',
      ': a',
      ': "1.12" # pinned',
      `t: '"1.12" # pinned'\n`,
      /Write t: 1.12, with # pinned on the line above/,
    ],
    ['yaml', 'a: &x 1\nb: *x\n', 'a: 1', 'a: 2', 'a: &x 2\nb: 1\n', /alias \*x becomes a copy/],
    ['yaml', 'a: &x 1\nb: *x\n', /: 1/g, ': 2', 'a: &x 2\nb: *x\n'],
    // An order that TOML cannot have is no difference.
    ['toml', 'a = 1\n[t]\nb = 2\n', /$/, 'c: x\n', 'a = 1\nc = "x"\n[t]\nb = 2\n'],
    // Comments
    ['yaml', 'a: 1 # old\n', 'old', 'new', 'a: 1 # new\n'],
    ['yaml', 'a: 1 # old\n', '# old\n', '', 'a: 1\n'],
    ['yaml', 'a: 1 # old\n', '# old\n', '# more\n# old\n', '# more\na: 1 # old\n'],
    [
      'yaml',
      'a:\n  # one\n  # two\n  b: 1\n',
      '# two',
      '# 2\n    # two',
      'a:\n  # one\n  # 2\n  # two\n  b: 1\n',
    ],
    [
      'yaml',
      'l:\n- a: 1\n  b: 2\n',
      '        a:',
      '        # c\n        a:',
      'l:\n# c\n- a: 1\n  b: 2\n',
    ],
    ['yaml', 'l: [a, b]\n', '    - b', '    # c\n    - b', '# c\nl: [a, b]\n'],
    ['yaml', 'a: |\n  text\n', /$/, '# end\n', 'a: |\n  text\n# end\n'],
    ['yaml', '# moves\na: 1\nb: 2\n', /(# moves\n)(a: 1\n)/, '$2$1', 'a: 1\n# moves\nb: 2\n'],
    ['toml', '#:schema own.json\na = 1\n', 'a:', '# c\na:', '#:schema own.json\n# c\na = 1\n'],
    [
      'jsonc',
      '{\n  /* one\n     two */\n  "a": 1\n}\n',
      'two',
      'three',
      '{\n  // one\n  // three\n  "a": 1\n}\n',
    ],
  ])('%s %j: %s → %j', async ([format, original, from, to, wanted, warning]) => {
    const { text, back, forth } = await twins(format, original)
    const edited = text.replace(from, to)
    const { text: after, warnings } = await back(
      edited,
      original,
      original.includes('~\n') ? { inferTypes: true } : {},
    )
    expect(after).toBe(wanted)
    expect(warnings).toEqual(warning ? [expect.stringMatching(warning)] : [])
    expect(await back(edited, after)).toMatchObject({ text: after, changes: [] })
    expect(await forth(after, edited)).toMatchObject({ text: edited, changes: [] })
  })

  test("a bot's change goes into the other file, which keeps its schema line", async () => {
    const { text, forth } = await twins('yaml', 'a: 0x1F\nv: 1.4.0 # bot\n')
    expect(await forth('a: 0x1F\nv: 1.5.0 # bot\nn: 0x10 # new\n')).toEqual({
      text: `${text.replace('1.4', '1.5')}# new\nn: 16\n`,
      changes: ['changed v', 'added n'],
      warnings: [],
    })
  })

  test('YAML 1.1 keeps its octals and its repeated keys', async () => {
    const original = 'mode: 0755\na: 1\nb: yes\na: 2\n'
    const { text, back } = await twins('yaml', original, { yamlVersion: '1.1' })
    expect((await back(text.replace('493', '420').replace('true', 'false'))).text).toBe(
      'mode: 0644\na: 1\nb: no\na: 2\n',
    )
  })
})

test('without --comments, those of the output stay', async () => {
  const { text } = await update(NT, '# other\na: 2\n', 'yaml', '# own\na: 1\n', { comments: false })
  expect(text).toBe('# own\na: 2\n')
  expect((await update('json', '{"a": 2}', 'yaml', '# own\na: 1\n')).text).toBe('# own\na: 2\n')
})

test('a source that has types keeps them', async () => {
  const { text, changes } = await update(
    'json',
    '{"a": "1", "b": 1.0, "c": 31, "d": "no"}',
    'yaml',
    'a: 1\nb: 1\nc: 0x1F\nd: no\n',
  )
  expect([text, changes]).toEqual(['a: "1"\nb: 1.0\nc: 0x1F\nd: no\n', ['changed a', 'changed b']])
})

test('what the output cannot hold is shown in the source', async () => {
  await expect(update('yaml', 'a: 1\nb: ~\n', 'toml', 'a = 1\n')).rejects.toMatchObject({
    code: 'unrepresentable',
    location: { line: 2 },
  })
})

describe("the user's own schema", () => {
  const own = {
    properties: {
      port: { type: 'integer', maximum: 99 },
      tag: { type: 'string' },
      any: { type: ['string', 'integer'] },
    },
  }
  const [input, output] = ['port: 80\ntag: 1\nany: 1\n', 'port: "80"\ntag: 1\nany: 1\n']

  test('wins, and is enforced', async () => {
    const schema = await compile(JSON.stringify(own))
    expect((await update(NT, input, 'yaml', output, { schema })).text).toBe(
      'port: 80\ntag: "1"\nany: 1\n',
    )
    await expect(update(NT, 'port: 100\n', 'yaml', output, { schema })).rejects.toThrow(
      /at most 99/,
    )
  })

  test('does so through a marked one too', async () => {
    const marked = {
      $comment: 'Written by cfg migrate.',
      $ref: 'own.json',
      properties: { n: { type: 'integer' } },
    }
    const { schema } = await loadSchemaFile('s.json', async (name) =>
      JSON.stringify(name === 's.json' ? marked : own),
    )
    expect((await update(NT, 'port: 80\nn: x\n', 'yaml', 'port: "80"\n', { schema })).text).toBe(
      'port: 80\n"n": x\n',
    )
    await expect(update(NT, 'port: 100\n', 'yaml', output, { schema })).rejects.toThrow(
      /at most 99/,
    )
  })

  test('gives its defaults and its own steps, as it does without --update', async () => {
    const schema = z.object({
      wait: z.string().transform((text) => text.length),
      on: z.boolean().default(true),
    })
    const first = await update(NT, 'wait: abc\n', 'json', '{"wait": "abc"}', { schema })
    expect(JSON.parse(first.text)).toEqual({ wait: 3, on: true })
    expect((await update(NT, 'wait: abc\n', 'json', first.text, { schema })).changes).toEqual([])
  })
})

const { table } = fc.letrec((tie) => ({
  scalar: fc.constantFrom('a', 'b c', '1', '', 'true', 1, 2.5, true, false),
  value: fc.oneof(
    { maxDepth: 3 },
    tie('scalar'),
    fc.array(tie('value'), { maxLength: 3 }),
    tie('table'),
  ),
  table: fc.dictionary(fc.constantFrom('a', 'b', 'c', 'd'), tie('value'), {
    noNullPrototype: true,
  }),
}))

const unlessRefused = (promise) =>
  promise.catch((error) =>
    error instanceof CfgError && error.code === 'unrepresentable'
      ? undefined
      : Promise.reject(error),
  )

test('between any two formats, a conversion is up to date, and an update says what the source does', async () => {
  const name = fc.constantFrom(...NAMES)
  // Types, lists of one and what is empty may follow the old output.
  const wordsIn = (value, keys = '') =>
    typeof value === 'object' && value !== null
      ? Object.entries(value).flatMap(([key, child]) =>
          wordsIn(child, Array.isArray(value) ? keys : `${keys}.${key}`),
        )
      : `${value ?? ''}`.replace(/^true$/, '')
        ? `${keys}=${value}`
        : []
  await fc.assert(
    fc.asyncProperty(name, name, table, table, async (from, to, first, second) => {
      const write = (format, data) =>
        unlessRefused(Promise.resolve().then(() => FORMATS[format].stringify(data)))
      const [old, input] = [await write(to, first), await write(from, second)]
      const converted =
        input && (await unlessRefused(convert(FORMATS[from], input, FORMATS[to], {})))
      fc.pre(!!old && !!converted)
      expect((await update(from, input, to, converted.text)).changes).toEqual([])
      const marker = hasComments(FORMATS[from])
        ? `${FORMATS[from].syntax.comments.markers[0]} note\n`
        : ''
      const updated = await unlessRefused(update(from, marker + input, to, old))
      fc.pre(!!updated)
      expect((await update(from, marker + input, to, updated.text)).changes).toEqual([])
      const isLost = updated.warnings.some((warning) => warning.includes('no place'))
      expect(updated.text.includes('note')).toBe(!!marker && !isLost)
      const [have, want] = [updated, converted].map(({ text }) =>
        wordsIn(FORMATS[to].parse(text)).sort(),
      )
      expect(have).toEqual(want)
    }),
    RUN,
  )
})

test('a schema changes the types of scalars, and never a shape that it does not ask for', async () => {
  const shapeOf = (text) =>
    JSON.stringify(JSON.parse(text), (_, value) => (typeof value === 'object' && value ? value : 0))
  const schemas = [
    undefined,
    await compile('{}'),
    await compile('{"additionalProperties": {"items": {}}}'),
  ]
  const lists = { l: ['lint', { token: 'abc' }, ['publish', { tag: 'next' }]] }
  await fc.assert(
    fc.asyncProperty(table, fc.constantFrom(...schemas.slice(0, 2)), async (data, schema) => {
      const text = FORMATS.nestedtext.stringify(data)
      const converted = await convert(FORMATS.nestedtext, text, FORMATS.json, {
        schema,
        inferTypes: true,
      })
      expect(shapeOf(converted.text)).toBe(shapeOf(JSON.stringify(data)))
    }),
    {
      ...RUN,
      examples: [
        [lists, undefined],
        [lists, schemas[2]],
      ],
    },
  )
})

test('a value that gains lines leaves the comment below it in step with the source', async () => {
  const { text, back, forth } = await twins('yaml', 'a:\n  v: 1.2.3\n    # below\nb: 1\n')
  const edited = `${FORMATS[NT].parseDocument(text).set(['a', 'v'], 'one\ntwo\n')}`
  const { text: output } = await back(edited)
  expect(output).toMatch(/two\n +# below\n/)
  expect((await back(edited, output)).changes).toEqual([])
  expect((await forth(output, edited)).changes).toEqual([])
})

test('comments that can get no nearer to a merged key are no change', async () => {
  const original = 'a: &a\n  k: 1\n  l: 2\nc:\n  <<: *a\n      # below\n  z: 1\n'
  const { text, back } = await twins('yaml', original)
  const edited = `${FORMATS[NT].parseDocument(text).setComment(['c', 'l'], 'New.')}`
  const { text: output } = await back(edited)
  expect(output).toMatch(/# below\n +# New\./)
  expect(await back(edited, output)).toEqual({ text: output, changes: [], warnings: [] })
})
