import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { parseArgs } from 'node:util'
import { CfgError, formats } from '@cfg/all'
import { loadConfig, loadConfigSync } from '@cfg/all/node'
import { scratch } from '@cfg/testkit'
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { env, failure, load, places } from './config-helpers.js'

const service = z.object({
  port: z.number().default(80),
  hosts: z.array(z.string()),
  db: z.object({ host: z.string(), port: z.number(), tls: z.boolean().default(false) }),
})
const BASE = 'hosts:\n  - a\n  - b\ndb:\n  host: h\n  port: 1\n'

describe('merging', () => {
  const names = Object.keys(formats)
  const flat = z.object({ a: z.number(), b: z.number(), c: z.boolean(), list: z.array(z.number()) })
  const fileOf = (name, stem, data) => {
    const wrapped = name === 'lqf' ? { s: data } : name === 'mico' ? data : { s: data }
    return [stem + formats[name].extensions[0], formats[name].stringify(wrapped)]
  }
  const nesting = names.filter((name) => name !== 'mico')
  test.each(nesting.flatMap((one) => nesting.map((other) => [one, other])))(
    '%s under %s',
    (one, other) => {
      const files = Object.fromEntries([
        fileOf(one, 'base', { a: 1, b: 2, c: true, list: [1, 2, 3] }),
        fileOf(other, 'local', { b: 5, list: [7, 8] }),
      ])
      const config = load(z.object({ s: flat }), files)
      expect(config.value).toEqual({ s: { a: 1, b: 5, c: true, list: [7, 8] } })
      const sources = [['a'], ['b'], ['list', 1]].map(
        (path) => config.origin(['s', ...path]).source,
      )
      expect(sources).toEqual([0, 1, 1].map((index) => Object.keys(files)[index]))
    },
  )

  test('mico takes part too', () => {
    const files = { 'a.nt': 'a: 1\nb: 2\nc: yes\nlist:\n  - 1', 'b.mico': 'b: 3\nlist: 4\n' }
    expect(load(flat, files).value).toEqual({ a: 1, b: 3, c: true, list: [4] })
  })

  test.each([
    [
      'a key that a layer lacks stays',
      'l.scfg',
      'db {\n port 2\n}',
      { hosts: ['a', 'b'], db: { host: 'h', port: 2 } },
    ],
    ['a lone value replaces a list', 'l.scfg', 'hosts c', { hosts: ['c'] }],
    ['a bare directive switches on', 'l.scfg', 'db {\n tls\n}', { db: { tls: true, port: 1 } }],
    ['an empty file says nothing', 'l.nt', '# later\n', { hosts: ['a', 'b'] }],
    [
      'an empty section erases nothing',
      'l.nt',
      'db:\n  # port: 3\n',
      { db: { host: 'h', port: 1 } },
    ],
    ['an empty list replaces', 'l.nt', 'hosts:\n  []', { hosts: [] }],
  ])('%s', (_, name, text, expected) => {
    expect(load(service, { 'base.nt': BASE, [name]: text }).value).toMatchObject(expected)
  })

  test('text is converted by the rules of its own format', () => {
    const typed = failure(() => load(service, { 'base.nt': BASE, 'l.nf': 'db.port = "2"' }))
    expect(places(typed)).toEqual([['l.nf', 1, 'db.port']])
    const lone = failure(() =>
      load(service, { 'a.scfg': 'db {\nhost h\nport 1\n}', 'l.nt': 'hosts: c' }),
    )
    expect(places(lone)).toEqual([['l.nt', 1, 'hosts']])
  })

  test('one block for a list replaces another, and does not merge with it', () => {
    const schema = z.object({
      route: z.array(z.object({ to: z.string(), tls: z.boolean().optional() })),
    })
    const files = { 'a.scfg': 'route {\nto a\ntls on\n}', 'b.scfg': 'route {\nto b\n}' }
    expect(load(schema, files).value).toEqual({ route: [{ to: 'b' }] })
  })

  test('null replaces, and undefined is absent', () => {
    const schema = z.object({ a: z.object({ b: z.number() }).nullable(), c: z.number() })
    const data = { a: null, c: undefined }
    expect(
      load(schema, { 'a.nt': 'a:\n  b: 1\nc: 2' }, { data }, { data: undefined }).value,
    ).toEqual({ a: null, c: 2 })
  })

  test('flags are converted, keep their own type, and may have keys of their own', () => {
    const { values } = parseArgs({
      args: ['--port', '81', '--help'],
      options: { port: { type: 'string' }, help: { type: 'boolean' } },
    })
    const config = load(
      service,
      { 'base.nt': BASE },
      { data: values, name: 'flags' },
      { data: { db: { port: 9 } } },
    )
    expect(config.value).toMatchObject({ port: 81, db: { port: 9 } })
    expect([config.origin(['port']), config.origin(['db', 'port'])]).toEqual([
      { source: 'flags' },
      { source: 'data' },
    ])
    expect(
      failure(() => load(service, { 'base.nt': BASE }, { data: { db: { host: 5 } } })).message,
    ).toMatch(/^data: db.host: .*expected string/)
  })

  test('a data layer is never changed', () => {
    const data = Object.freeze({ db: Object.freeze({ port: '3' }) })
    expect(
      load(service, { 'base.nt': BASE }, { data }, env({ APP_DB_HOST: 'x' })).value.db,
    ).toMatchObject({ host: 'x', port: 3 })
  })

  test('a later layer may choose another branch of a union', () => {
    const store = z.discriminatedUnion('type', [
      z.object({ type: z.literal('s3'), bucket: z.string() }),
      z.object({ type: z.literal('disk'), size: z.number() }),
    ])
    const base = { 'a.nt': 'store:\n  type: s3\n  bucket: b' }
    const config = load(
      z.object({ store }),
      base,
      env({ APP_STORE_TYPE: 'disk', APP_STORE_SIZE: '4' }),
    )
    expect(config.value).toEqual({ store: { type: 'disk', size: 4 } })
  })

  test('__proto__ is plain data in every layer', () => {
    const schema = { '~standard': { version: 1, vendor: 'test', validate: (value) => ({ value }) } }
    const folder = scratch({
      'a.nt': '__proto__:\n  a: 1\nconstructor:\n  prototype:\n    x: 1\nr:\n  k: 1',
      'b.nf': '__proto__.b = 2',
    })
    const { value, origin } = loadConfigSync({
      schema,
      jsonSchema: { properties: { r: { type: 'object' } }, additionalProperties: true },
      layers: [
        join(folder, 'a.nt'),
        join(folder, 'b.nf'),
        env({ APP_R: '{"__proto__": {"d": 4}}' }),
        { data: JSON.parse('{"__proto__": {"c": 3}, "constructor": {"prototype": {"y": 2}}}') },
      ],
    })
    expect(JSON.stringify(value)).toBe(
      '{"__proto__":{"a":"1","b":2,"c":3},"constructor":{"prototype":{"x":"1","y":2}},"r":{"k":"1","__proto__":{"d":4}}}',
    )
    expect([
      Object.getPrototypeOf(value) === Object.prototype,
      Object.keys(Object.prototype),
    ]).toEqual([true, []])
    expect([origin(['__proto__', 'c']), origin(['toString'])]).toEqual([
      { source: 'data' },
      undefined,
    ])
  })
})

describe('variables', () => {
  const one = (schema, text) => load(z.object({ x: schema }), {}, env({ APP_X: text })).value.x

  test.each([
    ['maxConnections', 'MAX_CONNECTIONS'],
    ['max_connections', 'MAX_CONNECTIONS'],
    ['max-connections', 'MAX_CONNECTIONS'],
    ['max connections', 'MAX_CONNECTIONS'],
    ['baseURL', 'BASE_URL'],
    ['URLPrefix', 'URL_PREFIX'],
    ['allowedIPs', 'ALLOWED_IPS'],
    ['s3Bucket', 'S3_BUCKET'],
    ['oauth2', 'OAUTH2'],
  ])('db.%s is APP_DB_%s', (key, name) => {
    const schema = z.object({ db: z.object({ [key]: z.number() }).optional() })
    const config = load(schema, {}, env({ [`APP_DB_${name}`]: '5' }))
    expect([config.value, config.origin(['db', key])]).toEqual([
      { db: { [key]: 5 } },
      { source: `APP_DB_${name}` },
    ])
  })

  test.each([
    [z.boolean(), 'on', true],
    [z.string(), '007', '007'],
    [z.string(), '[a, b]', '[a, b]'],
    [z.string(), '', ''],
    [z.number().default(3), '', 3],
    [z.enum(['a', 'b']).default('b'), '', 'b'],
    [z.array(z.string()).default(['d']), '', ['d']],
    [z.array(z.number()), '1, 2,3', [1, 2, 3]],
    [z.array(z.string()), 'a', ['a']],
    [z.array(z.string()), '["a,b", "c"]', ['a,b', 'c']],
    [z.array(z.string()), '[]', []],
    [z.array(z.object({ a: z.number() })), '[{"a": 1}]', [{ a: 1 }]],
    [z.array(z.bigint()), '[9007199254740993]', [9007199254740993n]],
    [z.record(z.string(), z.number()), '{"a": 1}', { a: 1 }],
    [z.object({ a: z.number() }).nullable(), 'null', null],
    [z.union([z.boolean(), z.array(z.string())]), 'no', false],
    [z.union([z.boolean(), z.array(z.string())]), 'a,b', ['a', 'b']],
    [z.union([z.literal('*'), z.array(z.string())]), '*', '*'],
    [z.union([z.literal('*'), z.array(z.string())]), 'a', ['a']],
    [z.preprocess((text) => text.split(';'), z.array(z.string())), 'a,b;c', ['a,b', 'c']],
    [z.date(), '2026-01-02', new Date('2026-01-02')],
  ])('value %#', (schema, text, expected) => {
    expect(one(schema, text)).toEqual(expected)
  })

  test.each([
    [z.array(z.string()), '["a"', /not valid JSON/],
    [z.record(z.string(), z.string()), 'a=b', /expected nested keys/],
    [z.array(z.number()), '[9007199254740993]', /too large/],
    [z.array(z.number()), '1,x', /^APP_X: x\[1\]: expected a number/],
  ])('bad value %#', (schema, text, message) => {
    const error = failure(() => one(schema, text))
    expect([error.message, error.issues.length]).toEqual([expect.stringMatching(message), 1])
  })

  test("a key's variable wins over its object's", () => {
    const vars = { APP_DB_PORT: '3', APP_DB: '{"port": 2, "host": "j"}' }
    expect(load(service, { 'base.nt': BASE }, env(vars)).value.db).toMatchObject({
      host: 'j',
      port: 3,
    })
  })

  test('a name that fits two paths is an issue only once it is set', () => {
    const schema = z.object({
      db: z.object({ port: z.number() }).optional(),
      dbPort: z.number().optional(),
    })
    expect(load(schema, {}, env({})).value).toEqual({})
    expect(failure(() => load(schema, {}, env({ APP_DB_PORT: '1' }))).message).toBe(
      'APP_DB_PORT: this name fits db.port and dbPort.',
    )
  })

  test('an unknown variable is a warning, and none without a prefix', () => {
    const vars = { APP_DB_PROT: '1', APP_SERVICE_HOST: 'x', APPLE: '1', PORT: '9' }
    expect(load(service, { 'base.nt': BASE }, env(vars)).warnings).toEqual([
      {
        code: 'schema',
        reason: 'unknown variable.',
        source: 'APP_DB_PROT',
        hint: 'Did you mean APP_DB_PORT?',
      },
      { code: 'schema', reason: 'unknown variable.', source: 'APP_SERVICE_HOST' },
    ])
    const bare = load(service, { 'base.nt': BASE }, { env: '', vars })
    expect([bare.warnings, bare.value.port]).toEqual([[], 9])
  })

  test('a schema that refers to itself has names at any depth', () => {
    const node = z.object({
      n: z.number().optional(),
      get next() {
        return node.optional()
      },
    })
    const config = load(node, {}, env({ APP_NEXT_NEXT_NEXT_N: '1', APP_NEXT_X: '1' }))
    expect([config.value, config.warnings.length]).toEqual([
      { next: { next: { next: { n: 1 } } } },
      1,
    ])
  })

  test.each([
    ['ArkType', type({ db: { maxIdle: 'number' } })],
    ['Valibot', toStandardJsonSchema(v.object({ db: v.object({ maxIdle: v.number() }) }))],
  ])('%s names variables too', (_, schema) => {
    expect(load(schema, {}, env({ APP_DB_MAX_IDLE: '2' })).value).toEqual({ db: { maxIdle: 2 } })
  })

  test('a schema that cannot be described says why it has no variables', () => {
    expect(failure(() => load(v.object({}), {}, env({}))).message).toMatch(/toStandardJsonSchema/)
  })
})

describe('errors and origins', () => {
  test('one error has every issue, each where its value came from', () => {
    const files = {
      'base.nt': 'port: x\nhosts:\n  - a\ndb:\n  port: 1\n',
      'l.scfg': '\ndb {\n  prot 2\n}',
    }
    const error = failure(() => load(service, files, env({ APP_DB_TLS: 'maybe' })))
    expect(error).toBeInstanceOf(CfgError)
    expect(places(error)).toEqual([
      ['base.nt', 1, 'port'],
      ['base.nt', 4, 'db.host'],
      ['l.scfg', 3, 'db.prot'],
      ['APP_DB_TLS', undefined, 'db.tls'],
    ])
    expect(error.issues[1].hint).toBe('Add the key host. Or set APP_DB_HOST.')
  })

  test('a misspelled key gets the nearest name, even if another layer has that', () => {
    const error = failure(() => load(service, { 'base.nt': BASE, 'l.nt': 'db:\n  prot: 2' }))
    expect([error.message, error.hint]).toEqual([
      'l.nt:2:3: db.prot: unknown key.',
      'Did you mean port?',
    ])
  })

  test('unknown keys can be let through', () => {
    const layers = [join(scratch({ 'a.nt': `${BASE}x: 1` }), 'a.nt')]
    expect(loadConfigSync({ schema: service, layers, unknownKeys: 'ignore' }).value.port).toBe(80)
  })

  test('a missing object names the variables of its keys', () => {
    const error = failure(() => load(service, {}, env({ APP_HOSTS: 'a' })))
    expect(error.hint).toBe('Add the key db. Or set APP_DB_HOST and APP_DB_PORT.')
  })

  test('a bad value that a later layer replaces is no issue', () => {
    expect(load(service, { 'base.nt': `${BASE}port: x` }, env({ APP_PORT: '1' })).value.port).toBe(
      1,
    )
  })

  test('the mistakes of all files come at once', () => {
    const error = failure(() =>
      load(service, { 'a.nt': 'a\nb: 1\nc', 'b.scfg': 'a "' }, 'no-such.nt'),
    )
    expect(error.issues.map(({ source, code }) => [source, code])).toEqual([
      ['a.nt', 'syntax'],
      ['a.nt', 'syntax'],
      ['b.scfg', 'syntax'],
      ['no-such.nt', 'not-found'],
    ])
  })

  test('an optional file may be missing, but not broken', () => {
    const folder = scratch({
      'a.conf': 'hosts a\ndb {\nhost h\nport 1\n}',
      'b.nf': 'import "gone.nf"',
    })
    const layers = [
      { file: pathToFileURL(join(folder, 'a.conf')), format: 'scfg' },
      { file: join(folder, 'x/y.nt'), optional: true },
    ]
    expect(loadConfigSync({ schema: service, layers }).value.hosts).toEqual(['a'])
    layers.push({ file: join(folder, 'b.nf'), optional: true })
    expect(failure(() => loadConfigSync({ schema: service, layers })).code).toBe('import')
  })

  test('an origin is a place, also in an import, and a default has none', () => {
    const folder = scratch({ 'a.nt': BASE, 'b.nf': 'import "db.nf"', 'db.nf': '\ndb.port = 7' })
    const { origin } = loadConfigSync({
      schema: service,
      layers: [join(folder, 'a.nt'), join(folder, 'b.nf')],
    })
    expect(origin(['hosts', 1])).toEqual({
      source: join(folder, 'a.nt'),
      location: { line: 3, column: 5, offset: 17 },
    })
    expect(origin(['db', 'port'])).toMatchObject({
      source: join(folder, 'db.nf'),
      location: { line: 2 },
    })
    expect([['port'], ['db', 'tls'], ['nothing'], ['hosts', 5]].map(origin)).toEqual(
      Array(4).fill(undefined),
    )
  })

  test('a schema that awaits needs loadConfig', async () => {
    const options = {
      schema: z.object({ a: z.number().refine(async (a) => a > 0) }),
      layers: [{ data: { a: '1' } }],
    }
    expect((await loadConfig(options)).value).toEqual({ a: 1 })
    expect(failure(() => loadConfigSync(options)).message).toMatch(/use loadConfig/)
  })

  test.each([[undefined], [[5]], [[{ file: undefined }]], [[true]]])(
    'layers %j are refused',
    (layers) => {
      expect(failure(() => loadConfigSync({ schema: service, layers })).code).toBe(
        'invalid-argument',
      )
    },
  )
})
