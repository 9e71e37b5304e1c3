import { formats, keytree, lqf, mico, nestedtext, onefig, scfg, sml } from '@cfg/all'
import { errorOf, placeOf } from '@cfg/testkit'
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import fc from 'fast-check'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'

const TEXT_FORMATS = ['sml', 'keytree', 'nestedtext', 'mico', 'scfg']
const REPEATING = ['sml', 'keytree', 'mico', 'scfg']
const NESTING = ['sml', 'keytree', 'nestedtext', 'scfg']

/** Decodes fields, inside the block that SML needs around them. */
function decodeFields(name, fields, shape) {
  const { stringify, decode } = formats[name]
  if (name !== 'sml') return decode(stringify(fields), z.object(shape))
  return decode(stringify({ top: fields }), z.object({ top: z.object(shape) })).top
}

const decodeValue = (name, value, schema) => decodeFields(name, { v: value }, { v: schema }).v

/** A key with nothing after it. */
const blankIn = (name) => ({ sml: {}, scfg: [] })[name] ?? ''

describe.for(TEXT_FORMATS)('%s', (name) => {
  test.for([
    ['007', z.string(), '007'],
    ['no', z.string(), 'no'],
    ['1.10', z.string(), '1.10'],
    ['-1.5e2', z.number(), -150],
    ['+080', z.int(), 80],
    ['YES', z.boolean(), true],
    ['Off', z.boolean(), false],
    ['', z.null(), null],
    ['', z.number().nullable(), null],
    ['', z.string().nullable(), ''],
    ['5', z.union([z.number(), z.string()]), '5'],
    ['5', z.union([z.boolean(), z.number()]), 5],
    ['5', z.union([z.literal('auto'), z.number()]), 5],
    ['2', z.literal([1, 2]), 2],
    ['b', z.enum(['a', 'b']), 'b'],
    [['1', 'on'], z.tuple([z.number(), z.boolean()]), [1, true]],
    ['4', z.number().transform((n) => n * 2), 8],
    [undefined, z.number().default(3), 3],
    ['9007199254740993', z.coerce.bigint(), 9007199254740993n],
    ['true', z.preprocess((s) => s === 'true', z.boolean()), true],
    ['4', z.preprocess((n) => (typeof n === 'number' ? n * 2 : n), z.number()), 8],
    ['4', z.preprocess((n) => Number(n.toFixed()), z.number()).optional(), 4],
    ['a;b', z.preprocess((s) => s.split(';'), z.array(z.string())), ['a', 'b']],
    ['5', z.union([z.number(), z.date()]), 5],
    ['5', z.union([z.number(), z.coerce.date()]), 5],
    ['5', z.union([z.instanceof(URL), z.number()]), 5],
    ['', z.coerce.bigint().nullable(), null],
    ['1E3', z.union([z.string().regex(/^1e3$/i), z.number()]), '1E3'],
    ['9007199254740993', z.bigint().default(1n), 9007199254740993n],
    ['2020-01-02', z.date(), new Date('2020-01-02')],
    ['2020-01-02T03:04:05+01:00', z.date(), new Date('2020-01-02T02:04:05Z')],
    ['1', z.int().meta({ examples: [1n] }), 1],
  ])('%j converts', ([text, schema, value]) => {
    expect(decodeValue(name, text, schema)).toStrictEqual(value)
  })

  test.for([
    ['', z.number()],
    ['1,5', z.number()],
    ['0x10', z.number()],
    ['9007199254740993', z.number()],
    ['9007199254740993', z.union([z.number(), z.boolean()])],
    ['1.5', z.int()],
    ['maybe', z.boolean()],
    ['x', z.null()],
    ['May 5', z.date()],
    ['2020-02-30', z.date()],
    ['1.5', z.bigint()],
  ])('%j is an issue', ([text, schema]) => {
    const error = errorOf(() => decodeValue(name, text, schema))
    expect([error.code, error.path.at(-1), error.issues.length]).toEqual(['schema', 'v', 1])
  })

  test('a key with nothing after it is an empty list or object', () => {
    expect(decodeValue(name, blankIn(name), z.array(z.string()))).toEqual([])
    expect(decodeValue(name, blankIn(name), z.object({}))).toEqual({})
  })

  test('a field that JSON Schema cannot describe gets its text', () => {
    const shape = { at: z.coerce.date(), n: z.number() }
    expect(decodeFields(name, { at: '1970-01-01', n: 1 }, shape)).toEqual({ at: new Date(0), n: 1 })
  })

  test('a schema undoes the losses of writing', () => {
    const shape = {
      n: z.number(),
      b: z.boolean(),
      list: z.array(z.int()),
      none: z.int().nullable(),
    }
    const data = fc.record(
      {
        n: fc.double({ noNaN: true, noDefaultInfinity: true }),
        b: fc.boolean(),
        list: fc.array(fc.integer(), { maxLength: 3 }),
        none: fc.option(fc.integer()),
      },
      { noNullPrototype: true },
    )
    fc.assert(
      fc.property(data, (fields) => void expect(decodeFields(name, fields, shape)).toEqual(fields)),
      { seed: 1, numRuns: 60 },
    )
  })
})

describe.for(REPEATING)('%s repeats', (name) => {
  test('a single value is a list of one, and a list of one is its item', () => {
    expect(decodeValue(name, '1', z.array(z.number()))).toEqual([1])
    expect(decodeValue(name, ['1'], z.number())).toBe(1)
  })

  test('a missing required list is empty, except in mico', () => {
    const decode = () => decodeFields(name, {}, { v: z.array(z.string()) })
    if (name === 'mico') expect(errorOf(decode).path).toEqual(['v'])
    else expect(decode()).toEqual({ v: [] })
  })
})

test.for([
  [sml, 't:\n    v: "1"\n    v: "2"', z.object({ t: z.object({ v: z.int() }) }), '3:5'],
  [keytree, 'v: 1\nv: 2', z.object({ v: z.string() }), '2:1'],
  [mico, 'v: 1\nv: 2', z.object({ v: z.int() }), '2:1'],
  [scfg, 'v 1\nv 2', z.object({ v: z.int() }), '2:1'],
])('a key given twice is an issue at its second place: %$', ([format, text, schema, place]) => {
  expect(errorOf(() => format.decode(text, schema)).issues.map(placeOf)).toEqual([place])
})

test.for([
  [sml, 't:\n    v: ""', z.object({ t: z.object({ v: z.array(z.string()) }) }), { t: { v: [''] } }],
  [scfg, 'v ""', z.object({ v: z.array(z.string()) }), { v: [''] }],
  [scfg, 'v', z.object({ v: z.boolean() }), { v: true }],
  [scfg, 'v 1 2', z.object({ v: z.array(z.array(z.int())) }), { v: [[1, 2]] }],
  [scfg, 'v 1', z.object({ v: z.array(z.array(z.int())) }), { v: [[1]] }],
  [scfg, 'v 1\nv 2', z.object({ v: z.array(z.int()) }), { v: [1, 2] }],
  [mico, 'v', z.object({ v: z.array(z.int()) }), { v: [] }],
  [nestedtext, '', z.object({ v: z.int().default(1) }), { v: 1 }],
])('a spelling of its own: %$', ([format, text, schema, data]) => {
  expect(format.decode(text, schema)).toEqual(data)
})

describe.for([...NESTING, 'onefig'])('%s nests', (name) => {
  test('a recursive hobbit', () => {
    const hobbit = z.object({
      age: z.int(),
      get friends() {
        return z.array(hobbit)
      },
    })
    const sam = { age: 38, friends: [] }
    const frodo = { age: 50, friends: [{ age: 111, friends: [sam, sam] }] }
    expect(decodeValue(name, frodo, hobbit)).toEqual(frodo)
  })

  test('a discriminated union picks by its tag', () => {
    const store = z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('disk'), at: z.string() }),
      z.object({ kind: z.literal('net'), at: z.number() }),
    ])
    const stores = [
      { kind: 'net', at: 7 },
      { kind: 'disk', at: '007' },
    ]
    expect(decodeValue(name, stores, z.array(store))).toEqual(stores)
  })

  test('a record', () => {
    expect(decodeValue(name, { a: 1, b: 2 }, z.record(z.string(), z.int()))).toEqual({ a: 1, b: 2 })
  })
})

test.for([
  [lqf, '> t v >> "1"'],
  [onefig, 't.v = "1"'],
  [lqf, '> t v >> 9007199254740993'],
  [onefig, 't.v = 9007199254740993'],
])('typed values are not converted: %$', ([format, text]) => {
  const schema = z.object({ t: z.object({ v: z.number() }) })
  const { column } = errorOf(() => format.decode(text, schema)).location
  expect(column).toBe(text.lastIndexOf(' ') + 2)
  expect(format.decode(text.replace(/\S+$/, '1'), schema)).toEqual({ t: { v: 1 } })
})

describe.for([
  ['zod', z.strictObject({ db: z.strictObject({ port: z.number(), tls: z.boolean() }) })],
  ['ArkType', type({ '+': 'reject', db: { '+': 'reject', port: 'number', tls: 'boolean' } })],
  [
    'Valibot',
    toStandardJsonSchema(
      v.strictObject({ db: v.strictObject({ port: v.number(), tls: v.boolean() }) }),
    ),
  ],
])('%s', ([, schema]) => {
  test.for(['sml', 'keytree', 'nestedtext', 'scfg', 'lqf', 'onefig'])('decodes %s', (name) => {
    const data = { db: { port: 5432, tls: true } }
    expect(formats[name].decode(formats[name].stringify(data), schema)).toEqual(data)
  })

  test('reports three mistakes: at the value, the parent and the key', () => {
    const error = errorOf(() => nestedtext.decode('db:\n    port: many\n    tsl: on', schema))
    expect(error.issues.map((issue) => `${issue.path.join('.')} ${placeOf(issue)}`)).toEqual([
      'db.tls 1:1',
      'db.port 2:11',
      'db.tsl 3:5',
    ])
    expect(error.message).toContain('2:11: db.port: expected a number.')
  })
})

test('without a JSON Schema values come as read, and the hint says how to get conversion', () => {
  const schema = v.object({ port: v.number() })
  expect(errorOf(() => nestedtext.decode('port: 1', schema)).hint).toMatch(/toStandardJsonSchema/)
  const jsonSchema = { properties: { port: { type: 'number' } } }
  expect(nestedtext.decode('port: 1', schema, { jsonSchema })).toEqual({ port: 1 })
})

test('an inline list after a key gets a hint', () => {
  const schema = z.object({ ports: z.array(z.int()) })
  expect(errorOf(() => nestedtext.decode('ports: [1, 2]', schema)).hint).toMatch(/its own line/)
})

test.for([
  ['v two words', /Put quotes/],
  ['v “two words”', /curly quote “/],
])('scfg: %j where one word is wanted gets a hint', ([text, hint]) => {
  expect(errorOf(() => scfg.decode(text, z.object({ v: z.string() }))).hint).toMatch(hint)
})

test('a schema that awaits needs decodeAsync', async () => {
  const schema = z.object({ n: z.int().refine(async (n) => n > 0) })
  expect(errorOf(() => mico.decode('n: 1', schema)).message).toMatch(/decodeAsync/)
  expect(await mico.decodeAsync('n: 1', schema)).toEqual({ n: 1 })
  await expect(mico.decodeAsync('n: 0', schema)).rejects.toMatchObject({ location: { column: 4 } })
})

test('__proto__ reaches a schema as an own key, converted', () => {
  const schema = { '~standard': { version: 1, vendor: 'test', validate: (value) => ({ value }) } }
  const jsonSchema = { additionalProperties: { type: 'number' } }
  const data = nestedtext.decode('__proto__: 1\nconstructor: 2', schema, { jsonSchema })
  expect(Object.entries(data)).toEqual([
    ['__proto__', 1],
    ['constructor', 2],
  ])
})

test.for([
  [
    'ArkType',
    type({ n: 'bigint', at: 'Date', either: 'number | Date', text: type(/^1e3$/i).or('number') }),
  ],
  [
    'Valibot',
    toStandardJsonSchema(
      v.object({
        n: v.bigint(),
        at: v.date(),
        either: v.union([v.date(), v.number()]),
        text: v.union([v.pipe(v.string(), v.regex(/^1e3$/i)), v.number()]),
      }),
    ),
  ],
])('%s gets bigints, dates and text that a pattern with flags takes', ([, schema]) => {
  expect(nestedtext.decode('n: 12\nat: 2020-01-02\neither: 5\ntext: 1E3', schema)).toEqual({
    n: 12n,
    at: new Date('2020-01-02'),
    either: 5,
    text: '1E3',
  })
})

test('a step that awaits gets the text first, too', async () => {
  const asText = z.object({ v: z.preprocess(async (s) => s === 'true', z.boolean()) })
  const asNumber = z.object({ v: z.preprocess(async (n) => n, z.number()) })
  expect([
    await mico.decodeAsync('v: true', asText),
    await mico.decodeAsync('v: 1', asNumber),
  ]).toEqual([{ v: true }, { v: 1 }])
})

test('a function that throws is reported as that, with its cause', async () => {
  const cause = new Error('no way')
  const fail = () => {
    throw cause
  }
  const thrown = { code: 'schema', cause, message: expect.stringMatching(/threw: no way/) }
  for (const schema of [
    z.object({ v: z.string().transform(fail) }),
    type({ v: type('string').pipe(fail) }),
  ]) {
    expect(errorOf(() => mico.decode('v: 1', schema))).toMatchObject(thrown)
    await expect(mico.decodeAsync('v: 1', schema)).rejects.toMatchObject(thrown)
  }
  expect(
    errorOf(() => mico.decode('v: 1', z.object({ v: z.preprocess(fail, z.int()) }))),
  ).toMatchObject({ ...thrown, path: ['v'] })
})

test('when describing a schema fails, the issue says so', () => {
  const { validate } = z.object({ n: z.number() })['~standard']
  const input = () => {
    throw new Error('too odd')
  }
  const schema = { '~standard': { version: 1, vendor: 'test', validate, jsonSchema: { input } } }
  expect(errorOf(() => mico.decode('n: 1', schema)).hint).toMatch(/Conversion was off.*too odd/)
})

describe.for(Object.keys(formats))('%s suggests the nearest name', (name) => {
  const hintsFor = (fields, shape, unknownKeys) => {
    const { stringify, decode } = formats[name]
    const [data, schema] =
      name === 'mico'
        ? [fields, z.object(shape)]
        : [{ top: fields }, z.object({ top: z.object(shape) })]
    try {
      return decode(stringify(data), schema, { unknownKeys }) && []
    } catch ({ issues }) {
      return issues.map(({ path, hint }) => `${path.at(-1)}: ${hint}`)
    }
  }

  test('for an unknown key, if those are errors', () => {
    const shape = { port: z.string().optional() }
    expect(hintsFor({ prot: '1' }, shape)).toEqual([])
    expect(hintsFor({ prot: '1' }, shape, 'error')).toEqual(['prot: Did you mean port?'])
  })

  test('for a missing key, and for a value', () => {
    expect(hintsFor({ prot: '1' }, { port: z.string() })).toEqual([
      expect.stringMatching(/^port: .*rename prot/),
    ])
    expect(hintsFor({ level: 'dbeug' }, { level: z.enum(['info', 'debug']) })).toEqual([
      'level: Did you mean debug?',
    ])
  })
})

test('a key that the schema expressly allows is not unknown', () => {
  const schema = z.object({
    loose: z.looseObject({}),
    record: z.record(z.string(), z.int()),
    any: z.unknown(),
  })
  const text = 'loose:\n  a: 1\nrecord:\n  b: 2\nany:\n  c: 3'
  expect(nestedtext.decode(text, schema, { unknownKeys: 'error' })).toEqual({
    loose: { a: '1' },
    record: { b: 2 },
    any: { c: '3' },
  })
})

test.for([
  ['8080', 8080],
  ['2.5', 2.5],
  ['-1e-7', -1e-7],
  ['false', false],
  ['null', null],
  ...['2.50', '007', 'no', '', '-0', '1e3', 'NaN', 'Infinity', '9007199254740993'].map((text) => [
    text,
    text,
  ]),
])('inferTypes reads %j as %j, wherever the schema leaves it open', ([text, value]) => {
  const any = z.union([z.string(), z.number(), z.boolean(), z.null()])
  const schema = z.looseObject({
    any,
    deep: z.unknown(),
    text: z.string(),
    own: z.preprocess((one) => one, z.any()),
  })
  const data = { any: text, deep: { l: [text] }, other: text, text, own: text }
  const { stringify, decode } = formats.nestedtext
  expect(decode(stringify(data), schema, { inferTypes: true })).toEqual({
    ...data,
    any: value,
    deep: { l: [value] },
    other: value,
  })
  expect(decode(stringify(data), schema)).toEqual(data)
})
