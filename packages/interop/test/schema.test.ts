import { formats, nestedtext } from '@cfg/all'
import { FORMATS, loadSchemaFile } from '@cfg/interop/internal'
import { fromJsonSchema } from '@cfg/interop/json-schema'
import { errorOf, placeOf } from '@cfg/testkit'
import { expect, test } from 'vitest'

const draft = (name) =>
  `http://json-schema.org/${name.length > 2 ? `draft/${name}` : `draft-${name}`}/schema#`

/** Schemas are JSON text here, since the linter takes an object with `then` for a promise. */
function load(schema, others = {}) {
  const files = { ...others, 'dir/s.json': schema }
  return loadSchemaFile('dir/s.json', async (path) =>
    typeof files[path] === 'object' ? JSON.stringify(files[path]) : files[path],
  )
}

const INTEGER = '{"properties": {"n": {"type": "integer"}}}'
const under = (schema) => ({ properties: { n: schema } })

test.for([
  [`{"if": {"required": ["n"]}, "then": ${INTEGER}}`, '1', 1],
  [`{"if": {"required": ["x"]}, "else": ${INTEGER}}`, '1', 1],
  [`{"dependentSchemas": {"n": ${INTEGER}}}`, '1', 1],
  [{ $schema: draft('07'), dependencies: { n: JSON.parse(INTEGER) } }, '1', 1],
  [{ unevaluatedProperties: { type: 'integer' } }, '1', 1],
  [{ patternProperties: { n: { minimum: 1 }, '.': { type: 'string' } } }, '01', '01'],
  [under({ type: 'integer', nullable: true }), '', null],
  [under({ minimum: 10 }), '11', 11],
  [under({ minimum: 10 }), 'text', 'text'],
  [under({ const: 1 }), '1', 1],
  [under({ enum: [[1, true], 'x'] }), ['1', 'yes'], [1, true]],
  [under({ type: 'array', contains: { const: 1 } }), ['a', '1'], ['a', 1]],
  [under({ type: 'number', multipleOf: 0.01 }), '19.99', 19.99],
  [under({ pattern: '^\\p{L}\\_$' }), 'é_', 'é_'],
  [under({ type: 'integer' }), '9007199254740993', 9007199254740993n],
  [
    under({ type: ['string', 'integer'], anyOf: [{ enum: ['auto'] }, { type: 'integer' }] }),
    '5',
    5,
  ],
  [under({ oneOf: [{ type: 'string', format: 'uri' }, { type: 'boolean' }] }), 'true', true],
  [under({ type: ['string', 'integer'], not: { type: 'string' } }), '5', 5],
])('%j takes %j', async ([description, text, value]) => {
  const { schema } = await load(description)
  for (const name of ['nestedtext', 'keytree', 'mico', 'scfg']) {
    expect(formats[name].decode(formats[name].stringify({ n: text }), schema), name).toEqual({
      n: value,
    })
  }
})

test.for([
  [
    '{"if": {"properties": {"tls": {"const": true}}}, "then": {"required": ["cert"]}}',
    'tls: true',
    '1:1 cert: this is missing.',
  ],
  [under({ minimum: 10 }), 'n: 1', '1:4 n: must be at least 10.'],
  [under({ not: { const: 0 } }), 'n: 0', '1:4 n: this is not allowed here.'],
  [under({ multipleOf: 0.01 }), 'n: 19.999', '1:4 n: must be a multiple of 0.01.'],
  [
    { propertyNames: { maxLength: 2 } },
    'ok: 1\nlong: 2',
    '2:1 long: this key must have at most 2 characters.',
  ],
  [{ $async: true, required: ['a'] }, 'b: 1', '1:1 a: this is missing.'],
  [
    under({ anyOf: [{ type: 'boolean' }, { enum: ['auto'] }] }),
    'n: x',
    '1:4 n: must be boolean or "auto".',
  ],
  [
    {
      oneOf: ['a', 'b'].map((kind) => ({
        properties: { kind: { const: kind }, [kind]: { type: 'integer' } },
        required: [kind],
      })),
    },
    'kind: b\nb: x',
    '2:4 b: expected a number.',
  ],
  [
    { oneOf: ['a', 'b'].map((kind) => ({ properties: { kind: { const: kind } } })) },
    'kind: c',
    '1:7 kind: must be "a" or "b".',
  ],
  [
    { $schema: draft('04'), ...under({ maximum: 1, exclusiveMaximum: true }) },
    'n: 1',
    '1:4 n: must be less than 1.',
  ],
  [
    {
      $schema: draft('04'),
      definitions: { a: { id: '#a', maximum: 0 } },
      ...under({ $ref: '#a' }),
    },
    'n: 1',
    '1:4 n: must be at most 0.',
  ],
  [
    { $schema: draft('2019-09'), items: [{}], additionalItems: { maximum: 0 } },
    '[1, 1]',
    '1:5 [1]: must be at most 0.',
  ],
  [
    { $schema: draft('2020-12'), $defs: { a: {} }, ...under({ $ref: '#/$defs/a', maximum: 0 }) },
    'n: 1',
    '1:4 n: must be at most 0.',
  ],
  [
    {
      $id: 'https://example.org/a',
      $dynamicAnchor: 'node',
      $ref: 'tree',
      required: ['id'],
      $defs: { tree: { $id: 'tree', $dynamicAnchor: 'node', ...under({ $dynamicRef: '#node' }) } },
    },
    'id: 1\nn:\n  x: 1',
    '2:1 n.id: this is missing.',
  ],
])('%j refuses %j', async ([description, text, issue]) => {
  const { schema } = await load(description)
  expect(
    errorOf(() => nestedtext.decode(text, schema)).issues.map(
      (one) => `${placeOf(one)} ${one.reason}`,
    ),
  ).toEqual([issue])
})

test('draft 7 knows no later keyword, and nothing beside a reference', async () => {
  const { schema } = await load({
    $schema: draft('07'),
    definitions: { a: {} },
    ...under({ $ref: '#/definitions/a', maximum: 0 }),
    unevaluatedProperties: false,
  })
  expect(FORMATS.json.decode('{"n": 1, "x": 1}', schema, {})).toEqual({ n: 1, x: 1 })
})

test('a reference to a file beside the schema is followed, and a URL is not', async () => {
  const properties = {
    a: { $ref: 'sub/old.json#/definitions/n' },
    b: { $ref: 'https://example.org/s/n.yaml' },
    c: { $ref: 'https://elsewhere.example/x.json' },
  }
  const { schema, notices } = await load(
    { $id: 'https://example.org/s/s.json', properties },
    {
      'dir/sub/old.json': { $schema: draft('04'), definitions: { n: { $ref: '../n.yaml' } } },
      'dir/n.yaml': 'type: integer',
    },
  )
  expect(nestedtext.decode('a: 1\nb: 2\nc: 3', schema)).toEqual({ a: 1, b: 2, c: '3' })
  expect(notices).toMatchObject([{ reason: expect.stringMatching(/elsewhere.* is not fetched/) }])
})

test.for([
  [{ $ref: 'gone.json' }],
  [{ $ref: '#/nowhere' }],
  [{ type: 'strnig' }],
  [{ properties: { a: 5 } }],
  ['[]'],
])('%j is no usable schema', async ([description]) => {
  await expect(load(description)).rejects.toMatchObject({ code: 'schema', source: 'dir/s.json' })
})

test("references that go round in a circle are the schema's fault", async () => {
  const { schema } = await load({ $ref: '#/$defs/a', $defs: { a: { allOf: [{ $ref: '#' }] } } })
  expect(errorOf(() => nestedtext.decode('a: 1', schema))).toMatchObject({
    code: 'schema',
    source: 'dir/s.json',
    reason: expect.stringContaining('go round in a circle'),
  })
})

test('a key whose value is undefined is not there, and checkFormats enforces a format', () => {
  const fits = (schema, value, options) =>
    !fromJsonSchema(schema, options)['~standard'].validate(value).issues
  expect(fits({ required: ['a'] }, { a: undefined })).toBe(false)
  expect(fits({ additionalProperties: false, maxProperties: 0 }, { a: undefined })).toBe(true)
  const email = { $schema: 'https://json-schema.org/draft/2020-12/schema', format: 'email' }
  expect([fits(email, 'x'), fits(email, 'x', { checkFormats: true })]).toEqual([true, false])
})
